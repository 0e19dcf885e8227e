package org.quadrille.modal;

import java.util.Optional;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Cholesky;

/**
 * A ridge penalty on the size of each mode, which keeps modes from growing large only to cancel
 * each other on the samples. It is that of a Gaussian prior, so it falls with the error and does
 * not bias exact data.
 *
 * @param share the penalty on each unknown of a mode, as a share of its column's squared length
 */
record Ridge(double share) {
  static final Ridge NONE = new Ridge(0);

  /** The share of the diagonal that covers the rounding in a Gram matrix. */
  static final double ROUNDING = 1e-14;

  /** The prior's standard deviation for a mode's size, over the size of the data. */
  private static final double SIZE = 10;

  /** The penalty that suits the error of a fit. */
  static Ridge of(Fit fit) {
    return new Ridge(fit.variance() / Math.pow(SIZE * fit.problem().norm(), 2));
  }

  /** The factor of normal equations with no penalty. */
  static Cholesky factor(Matrix normal) {
    return NONE.factor(normal, 0);
  }

  /**
   * The Cholesky factor, once the first {@code order} diagonal entries have grown by the share, and
   * all by more if rounding has made the matrix indefinite. Unknowns that have no column are held.
   * The matrix is modified meanwhile, and restored.
   */
  Cholesky factor(Matrix normal, int order) {
    double[] diagonal = new double[normal.rows()];
    for (int i = 0; i < diagonal.length; i++) {
      diagonal[i] = normal.get(i, i);
    }
    Optional<Cholesky> factor = Optional.empty();
    for (double rounding = ROUNDING; factor.isEmpty() && rounding < 1e3; rounding *= 100) {
      for (int i = 0; i < diagonal.length; i++) {
        double growth = rounding + (i < order ? share : 0);
        normal.set(i, i, diagonal[i] > 1e-290 ? diagonal[i] * (1 + growth) : 1e290);
      }
      factor = Cholesky.of(normal);
    }
    for (int i = 0; i < diagonal.length; i++) {
      normal.set(i, i, diagonal[i]);
    }
    // Only numbers that are not finite fail. Holding every unknown leaves the fit as it is.
    return factor.isPresent() ? factor.get() : factor(Matrix.zeros(normal.rows(), normal.rows()));
  }

  /** The right side for a change of {@code current}, less the pull of the penalty toward zero. */
  Matrix rightSide(Matrix moments, Matrix normal, Matrix current) {
    Matrix side = moments.copy();
    for (int i = 0; i < current.rows(); i++) {
      for (int j = 0; j < current.columns(); j++) {
        side.set(i, j, side.get(i, j) - share * normal.get(i, i) * current.get(i, j));
      }
    }
    return side;
  }
}
