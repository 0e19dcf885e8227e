package org.quadrille.compressor.passivity;

import java.util.Arrays;
import java.util.Optional;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Cholesky;
import org.quadrille.numerics.Dense;

/** Coordinates y = Lᵀx in which the quadratic form xᵀHx, with H = LLᵀ, is the plain ‖y‖². */
final class Whitening {
  private static final double LEAST_RIDGE = 1e-14;

  private final double[] scales;
  private final Cholesky factor;

  /** Adds {@code damping} times H's diagonal, or more if a singular H needs that. */
  Whitening(Matrix h, double damping) {
    scales = new double[h.rows()];
    Arrays.setAll(scales, k -> h.get(k, k) > 0 ? 1 / Math.sqrt(h.get(k, k)) : 0);
    factor = ridged(Dense.scaleRows(scales, Dense.scaleColumns(h, scales)), damping);
  }

  private static Cholesky ridged(Matrix h, double damping) {
    for (double ridge = damping + LEAST_RIDGE * h.rows(); ridge < 1 + 100 * damping; ridge *= 100) {
      Optional<Cholesky> factor =
          Cholesky.of(Dense.plusScaled(h, ridge, Matrix.identity(h.rows())));
      if (factor.isPresent()) {
        return factor.get();
      }
    }
    throw new ArithmeticException("the normal equations are not finite");
  }

  /** Linear forms in x, a row each, as forms in y. */
  Matrix forms(Matrix rows) {
    return Dense.transpose(factor.solveLower(Dense.scaleRows(scales, Dense.transpose(rows))));
  }

  /** The row x of a row y. */
  Matrix point(Matrix y) {
    return Dense.transpose(Dense.scaleRows(scales, factor.solveUpper(Dense.transpose(y))));
  }
}
