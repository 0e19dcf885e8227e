package org.quadrille.numerics;

import org.netlib.lapack.Dgeqrf;
import org.netlib.lapack.Dorgqr;
import org.netlib.util.intW;
import org.quadrille.api.Matrix;

/** A thin decomposition A = QR of a matrix with at least as many rows as columns. */
public final class Qr {
  private final Matrix q;
  private final Matrix r;

  private Qr(Matrix q, Matrix r) {
    this.q = q;
    this.r = r;
  }

  /** Decomposes a tall matrix of any rank. */
  public static Qr of(Matrix a) {
    int m = a.rows();
    int n = a.columns();
    if (m < n) {
      throw new IllegalArgumentException("a " + m + "x" + n + " matrix is not tall");
    }
    double[] entries = Lapack.columnMajor(a);
    Matrix r = Matrix.zeros(n, n);
    if (n > 0) {
      double[] tau = new double[n];
      double[] work = new double[64 * n];
      intW status = Lapack.status();
      Dgeqrf.dgeqrf(m, n, entries, 0, m, tau, 0, work, 0, work.length, status);
      for (int i = 0; i < n; i++) {
        for (int j = i; j < n; j++) {
          r.set(i, j, entries[j * m + i]);
        }
      }
      Dorgqr.dorgqr(m, n, n, entries, 0, m, tau, 0, work, 0, work.length, status);
    }
    return new Qr(Lapack.fromColumnMajor(m, n, entries), r);
  }

  /** The orthonormal columns. */
  public Matrix q() {
    return q;
  }

  /** The upper triangular factor. */
  public Matrix r() {
    return r;
  }
}
