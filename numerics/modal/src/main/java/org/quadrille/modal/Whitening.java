package org.quadrille.modal;

import org.quadrille.api.Matrix;
import org.quadrille.numerics.Cholesky;
import org.quadrille.numerics.Dense;

/** Coordinates y = Lᵀx in which the quadratic form xᵀHx, with H = LLᵀ, is the plain ‖y‖². */
record Whitening(Cholesky factor) {
  /** Adds {@code damping} times H's diagonal, or more if a singular H needs that. */
  Whitening(Matrix h, double damping) {
    this(new Ridge(damping + Ridge.ROUNDING * h.rows()).factor(h, h.rows()));
  }

  /** Linear forms in x, a row each, as forms in y. */
  Matrix forms(Matrix rows) {
    return Dense.transpose(factor.solveLower(Dense.transpose(rows)));
  }

  /** The row x of a row y. */
  Matrix point(Matrix y) {
    return Dense.transpose(factor.solveUpper(Dense.transpose(y)));
  }
}
