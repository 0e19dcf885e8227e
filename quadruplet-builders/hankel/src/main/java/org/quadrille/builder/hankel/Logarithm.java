package org.quadrille.builder.hankel;

import java.util.List;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Eigen;

/**
 * A real logarithm of a transition matrix, by inverse scaling and squaring, which needs no
 * eigenvectors and so takes repeated poles.
 *
 * <p>A real eigenvalue that is not positive has no real logarithm. It is first moved to a small
 * positive value, which keeps its share of the first sample and drops the alternating rest.
 *
 * @param matrix the logarithm
 * @param moved the projector on the eigenvectors whose values were moved
 * @param hadAlternatingPole whether one of them was clearly negative
 */
record Logarithm(Matrix matrix, Matrix moved, boolean hadAlternatingPole) {
  private static final double VANISHING = 1e-10;
  private static final double FAST_DECAY = 1e-3;

  /** This near the identity, the series reaches rounding within its terms. */
  private static final double NEAR_IDENTITY = 0.5;

  private static final int TERMS = 17;
  private static final int MOST_STEPS = 100;

  static Logarithm of(Matrix transition) {
    try {
      for (Complex value : Eigen.valuesOf(transition)) {
        if (needsMoving(value)) {
          return afterMoving(transition);
        }
      }
      return new Logarithm(
          principal(transition), Matrix.zeros(transition.rows(), transition.rows()), false);
    } catch (ArithmeticException singular) {
      throw new BadInputException(
          "At order "
              + transition.rows()
              + " the samples have no model in continuous time. Try"
              + " another order, or give --sample-time for a discrete model.",
          singular);
    }
  }

  private static boolean needsMoving(Complex value) {
    return value.abs() < VANISHING || (value.re() < 0 && Math.abs(value.im()) < 1e-7 * -value.re());
  }

  private static Logarithm afterMoving(Matrix transition) {
    Eigen eigen = Eigen.of(transition);
    List<Complex> values = eigen.values();
    double[] chosen = new double[values.size()];
    double[] targets = new double[values.size()];
    boolean alternating = false;
    for (int k = 0; k < chosen.length; k++) {
      if (needsMoving(values.get(k))) {
        chosen[k] = 1;
        targets[k] = Math.max(1e-8, Math.min(FAST_DECAY, values.get(k).abs()));
        alternating |= values.get(k).re() < -FAST_DECAY;
      }
    }
    Matrix x = eigen.realVectors();
    Matrix inverse = Dense.solve(x, Matrix.identity(chosen.length));
    Matrix moved = Dense.times(Dense.scaleColumns(x, chosen), inverse);
    Matrix rest = Dense.minus(transition, Dense.times(transition, moved));
    Matrix mended = Dense.plus(rest, Dense.times(Dense.scaleColumns(x, targets), inverse));
    return new Logarithm(principal(mended), moved, alternating);
  }

  /** log X = 2·artanh((X − I)(X + I)⁻¹), after square roots have brought X near I. */
  private static Matrix principal(Matrix a) {
    Matrix identity = Matrix.identity(a.rows());
    Matrix x = a;
    int roots = 0;
    for (; Dense.norm(Dense.minus(x, identity)) > NEAR_IDENTITY && roots < MOST_STEPS; roots++) {
      x = squareRoot(x, identity);
    }
    Matrix z = Dense.solve(Dense.plus(x, identity), Dense.minus(x, identity));
    Matrix square = Dense.times(z, z);
    Matrix sum = Matrix.zeros(a.rows(), a.rows());
    for (int k = TERMS - 1; k >= 0; k--) {
      sum = Dense.plusScaled(Dense.times(square, sum), 1.0 / (2 * k + 1), identity);
    }
    return Dense.scale(Math.scalb(2.0, roots), Dense.times(z, sum));
  }

  /** The iteration of Denman and Beavers: Y tends to the root, and Z to its inverse. */
  private static Matrix squareRoot(Matrix a, Matrix identity) {
    Matrix y = a;
    Matrix z = identity;
    for (int step = 0; step < MOST_STEPS; step++) {
      Matrix next = Dense.scale(0.5, Dense.plus(y, Dense.solve(z, identity)));
      z = Dense.scale(0.5, Dense.plus(z, Dense.solve(y, identity)));
      double change = Dense.norm(Dense.minus(next, y)) / Dense.norm(next);
      y = next;
      // Convergence is quadratic, so what is left is the square of this.
      if (change < 1e-9) {
        break;
      }
    }
    return y;
  }
}
