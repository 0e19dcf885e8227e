package org.quadrille.modal;

import java.util.function.UnaryOperator;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Cholesky;
import org.quadrille.numerics.Dense;

/**
 * Corrects a one-sided step for a reciprocal model. Such a model takes only the symmetric part of a
 * change xbᵀ, so the one-sided normal matrix M overstates its true one, M − N. Where modes overlap,
 * steps from M alone gain little each. Conjugate gradients, with M as the preconditioner, find a
 * better one with no further factorization.
 *
 * @param gram the products of the columns
 * @param values those of the columns times b: the block of M for x, without damping
 * @param cross those with the slopes
 * @param factor that of the damped block for x
 * @param b the directions
 * @param residues the directions times the amplitudes
 */
record SymmetricStep(
    Poles poles,
    Matrix gram,
    Matrix values,
    Matrix cross,
    Cholesky factor,
    Matrix b,
    Matrix residues) {
  /** Further iterations gain little, since the step is right only to first order anyway. */
  private static final int ITERATIONS = 3;

  /**
   * A solution.
   *
   * @param poles the step of the poles
   * @param side the right side for x with which M gives it
   */
  record Solution(Matrix poles, Matrix side) {}

  /**
   * Improves the solution with M.
   *
   * @param solve solves for the poles, with x eliminated
   */
  Solution from(Solution oneSided, UnaryOperator<Matrix> solve) {
    Matrix step = oneSided.poles;
    Matrix side = oneSided.side;
    // N acts on x alone, so every residual, and M times every direction, has no part for the poles.
    Matrix residual = excess(change(side, step));
    Matrix direction = Matrix.zeros(residual.rows(), residual.columns());
    Matrix image = direction;
    Matrix poleDirection = Matrix.zeros(step.rows(), 1);
    double before = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      Matrix pull = poles.inner(residues, Dense.transposeTimes(cross, factor.solve(residual)));
      Matrix ofPoles = solve.apply(Dense.scale(-1, pull));
      Matrix ofChange = change(residual, ofPoles);
      double square = dot(residual, ofChange);
      direction = Dense.plusScaled(ofChange, square / before, direction);
      poleDirection = Dense.plusScaled(ofPoles, square / before, poleDirection);
      image = Dense.plusScaled(residual, square / before, image);
      Matrix product = Dense.minus(image, excess(direction));
      double length = square / dot(direction, product);
      if (!(square > 0 && length > 0 && Double.isFinite(length))) {
        break;
      }
      step = Dense.plusScaled(step, length, poleDirection);
      side = Dense.plusScaled(side, length, image);
      residual = Dense.plusScaled(residual, -length, product);
      before = square;
    }
    return new Solution(step, side);
  }

  /** The x that goes with a right side and a step of the poles. */
  private Matrix change(Matrix side, Matrix step) {
    return factor.solve(Dense.minus(side, Dense.times(cross, poles.times(step, residues))));
  }

  /** Nx: the share of the part of xbᵀ that is not symmetric. */
  private Matrix excess(Matrix x) {
    Matrix mirrored = Dense.times(poles.hadamard(gram.copy(), Dense.timesTranspose(b, x)), b);
    return Dense.scale(0.5, Dense.minus(Dense.times(values, x), mirrored));
  }

  private static double dot(Matrix x, Matrix y) {
    double sum = 0;
    for (int at = 0; at < x.array().length; at++) {
      sum += x.array()[at] * y.array()[at];
    }
    return sum;
  }
}
