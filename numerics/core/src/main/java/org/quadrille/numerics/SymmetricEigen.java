package org.quadrille.numerics;

import org.netlib.lapack.Dsyev;
import org.netlib.util.intW;
import org.quadrille.api.Matrix;

/** The decomposition A = X·diag(λ)·Xᵀ of a symmetric matrix, least value first. */
public final class SymmetricEigen {
  private final double[] values;
  private final Matrix vectors;

  private SymmetricEigen(double[] values, Matrix vectors) {
    this.values = values;
    this.vectors = vectors;
  }

  /** Decomposes a symmetric matrix. */
  public static SymmetricEigen of(Matrix a) {
    int n = a.rows();
    double[] entries = Lapack.columnMajor(a);
    double[] values = new double[n];
    if (n > 0) {
      double[] work = new double[66 * n];
      intW status = Lapack.status();
      Dsyev.dsyev("V", "L", n, entries, 0, n, values, 0, work, 0, work.length, status);
      Lapack.check(status, "a symmetric eigenvalue problem");
    }
    return new SymmetricEigen(values, Lapack.fromColumnMajor(n, n, entries));
  }

  /** A copy of the eigenvalues. */
  public double[] values() {
    return values.clone();
  }

  /** The orthonormal eigenvectors, as columns. */
  public Matrix vectors() {
    return vectors;
  }
}
