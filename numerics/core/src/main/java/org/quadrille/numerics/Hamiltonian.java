package org.quadrille.numerics;

import java.util.Arrays;
import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;

/**
 * The frequencies where a continuous-time network's {@link PortActivity} can cross a level.
 *
 * <p>They are the imaginary eigenvalues of the pencil M − s·diag(I, I, 0), which is the Hamiltonian
 * before u is eliminated. It is solved by shift and inversion, so D may be singular or lie on the
 * level.
 */
final class Hamiltonian {
  private static final double[] SHIFTS = {1.1371, 0.5923, 2.7143, 0.2357};
  private static final int BALANCING_SWEEPS = 20;

  private Hamiltonian() {}

  /**
   * The imaginary parts of all eigenvalues near the axis. Rounding moves a crossing off the axis,
   * so this is generous: the caller looks at the response to tell which are real crossings.
   *
   * @param centre a frequency amid the model's poles
   * @param size the typical norm of the response
   */
  static double[] candidates(
      StateSpace model, boolean scattering, double level, double centre, double size) {
    double gain = scattering ? level : size;
    Matrix a = Dense.scale(1 / centre, model.a());
    Matrix b = Dense.scale(1 / centre, model.b());
    Matrix c = Dense.scale(1 / gain, model.c());
    Matrix d = Dense.scale(1 / gain, model.d());
    balance(a, b, c);
    Matrix pencil = scattering ? boundedReal(a, b, c, d) : positiveReal(a, b, c, d, level / gain);
    for (int attempt = 0; ; attempt++) {
      try {
        return nearAxis(pencil, 2 * model.order(), SHIFTS[attempt], centre);
      } catch (ArithmeticException shiftIsAnEigenvalue) {
        if (attempt == SHIFTS.length - 1) {
          throw shiftIsAnEigenvalue;
        }
      }
    }
  }

  /** The pencil whose eigenvalues are the zeros of G(−s)ᵀG(s) − I. */
  private static Matrix boundedReal(Matrix a, Matrix b, Matrix c, Matrix d) {
    Matrix corner = Dense.minus(Dense.gram(d), Matrix.identity(d.rows()));
    return pencil(a, b, Dense.gram(c), Dense.transposeTimes(d, c), corner);
  }

  /** The pencil whose eigenvalues are the zeros of G(s) + G(−s)ᵀ + 2·level·I. */
  private static Matrix positiveReal(Matrix a, Matrix b, Matrix c, Matrix d, double level) {
    Matrix corner =
        Dense.plusScaled(Dense.plus(d, Dense.transpose(d)), 2 * level, Matrix.identity(d.rows()));
    return pencil(a, b, Matrix.zeros(a.rows(), a.rows()), c, corner);
  }

  /** [A 0 B; −Q −Aᵀ −Sᵀ; S Bᵀ R]. */
  private static Matrix pencil(Matrix a, Matrix b, Matrix q, Matrix s, Matrix r) {
    int n = a.rows();
    Matrix pencil = Matrix.zeros(2 * n + r.rows(), 2 * n + r.rows());
    Dense.insert(a, pencil, 0, 0);
    Dense.insert(b, pencil, 0, 2 * n);
    Dense.insert(Dense.scale(-1, q), pencil, n, 0);
    Dense.insert(Dense.scale(-1, Dense.transpose(a)), pencil, n, n);
    Dense.insert(Dense.scale(-1, Dense.transpose(s)), pencil, n, 2 * n);
    Dense.insert(s, pencil, 2 * n, 0);
    Dense.insert(Dense.transpose(b), pencil, 2 * n, n);
    Dense.insert(r, pencil, 2 * n, 2 * n);
    return pencil;
  }

  private static double[] nearAxis(Matrix pencil, int dynamic, double shift, double unit) {
    Matrix selector = Dense.block(Matrix.identity(pencil.rows()), 0, 0, pencil.rows(), dynamic);
    Matrix shifted = pencil.copy();
    for (int i = 0; i < dynamic; i++) {
      shifted.set(i, i, shifted.get(i, i) - shift);
    }
    List<Complex> inverses =
        Eigen.valuesOf(Dense.block(Dense.solve(shifted, selector), 0, 0, dynamic, dynamic));
    double[] frequencies = new double[dynamic];
    int count = 0;
    for (Complex inverse : inverses) {
      Complex value = Complex.ONE.dividedBy(inverse);
      if (value.im() > Math.abs(value.re() + shift) && Double.isFinite(unit * value.im())) {
        frequencies[count++] = unit * value.im();
      }
    }
    return Arrays.copyOf(frequencies, count);
  }

  /**
   * Scales the states, in place and by powers of two, until each one's row of [A B] is about as
   * long as its column of [A; C].
   */
  private static void balance(Matrix a, Matrix b, Matrix c) {
    int n = a.rows();
    double common = Math.sqrt(Dense.norm(c) / Dense.norm(b));
    for (int i = 0; i < n && common > 0 && Double.isFinite(common); i++) {
      scaleRow(b, i, common);
      scaleColumn(c, i, 1 / common);
    }
    boolean changed = true;
    for (int sweep = 0; sweep < BALANCING_SWEEPS && changed; sweep++) {
      changed = false;
      for (int i = 0; i < n; i++) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < n; j++) {
          row += j == i ? 0 : Math.abs(a.get(i, j));
          column += j == i ? 0 : Math.abs(a.get(j, i));
        }
        for (int j = 0; j < b.columns(); j++) {
          row += Math.abs(b.get(i, j));
          column += Math.abs(c.get(j, i));
        }
        if (row > 0 && column > 0 && (row > 4 * column || column > 4 * row)) {
          double factor = Math.scalb(1.0, Math.getExponent(column / row) / 2);
          scaleRow(a, i, factor);
          scaleRow(b, i, factor);
          scaleColumn(a, i, 1 / factor);
          scaleColumn(c, i, 1 / factor);
          changed = true;
        }
      }
    }
  }

  private static void scaleRow(Matrix matrix, int row, double factor) {
    for (int j = 0; j < matrix.columns(); j++) {
      matrix.set(row, j, matrix.get(row, j) * factor);
    }
  }

  private static void scaleColumn(Matrix matrix, int column, double factor) {
    for (int i = 0; i < matrix.rows(); i++) {
      matrix.set(i, column, matrix.get(i, column) * factor);
    }
  }
}
