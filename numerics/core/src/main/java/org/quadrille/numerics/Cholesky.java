package org.quadrille.numerics;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.quadrille.api.Matrix;

/** The factor L of a symmetric positive definite matrix A = LLᵀ. */
public final class Cholesky {
  private final Matrix lower;

  private Cholesky(Matrix lower) {
    this.lower = lower;
  }

  /**
   * Factors a matrix, of which only the lower triangle is read. Empty if it is not positive
   * definite.
   */
  public static Optional<Cholesky> of(Matrix a) {
    DMatrixRMaj entries = Dense.ejml(a.copy());
    var decomposition = org.ejml.dense.row.factory.DecompositionFactory_DDRM.chol(1, true);
    for (int i = 0; i < a.rows(); i++) {
      for (int j = 0; j < i; j++) {
        entries.set(j, i, entries.get(i, j));
      }
    }
    Matrix lower = Matrix.zeros(a.rows(), a.rows());
    if (!decomposition.decompose(entries)) {
      return Optional.empty();
    }
    decomposition.getT(Dense.ejml(lower));
    return lower.isFinite() ? Optional.of(new Cholesky(lower)) : Optional.empty();
  }

  /** L, with zeros above its diagonal. */
  public Matrix lower() {
    return lower;
  }

  /** A⁻¹B. */
  public Matrix solve(Matrix b) {
    return solveUpper(solveLower(b));
  }

  /** L⁻¹B. */
  public Matrix solveLower(Matrix b) {
    Matrix x = b.copy();
    org.ejml.dense.row.decomposition.TriangularSolver_DDRM.solveL(
        lower.array(), x.array(), x.rows(), x.columns());
    return x;
  }

  /** L⁻ᵀB. */
  public Matrix solveUpper(Matrix b) {
    Matrix x = b.copy();
    int n = x.rows();
    org.ejml.dense.row.decomposition.TriangularSolver_DDRM.solveU(
        Dense.transpose(lower).array(), 0, n, n, x.array(), 0, x.columns(), x.columns());
    return x;
  }
}
