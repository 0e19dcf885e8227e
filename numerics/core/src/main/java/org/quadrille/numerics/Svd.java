package org.quadrille.numerics;

import org.netlib.util.intW;
import org.quadrille.api.Matrix;

/** A thin singular value decomposition A = U·diag(σ)·Vᵀ, largest value first. */
public final class Svd {
  private final Matrix u;
  private final double[] values;
  private final Matrix v;

  Svd(Matrix u, double[] values, Matrix v) {
    this.u = u;
    this.values = values;
    this.v = v;
  }

  /** Decomposes a matrix of any shape. */
  public static Svd of(Matrix a) {
    int m = a.rows();
    int n = a.columns();
    int k = Math.min(m, n);
    double[] u = new double[m * k];
    double[] values = new double[k];
    double[] vt = new double[k * n];
    if (k > 0) {
      double[] work = new double[64 * (m + n) + 4 * k * k];
      intW status = Lapack.status();
      org.netlib.lapack.Dgesvd.dgesvd(
          "S",
          "S",
          m,
          n,
          Lapack.columnMajor(a),
          0,
          m,
          values,
          0,
          u,
          0,
          m,
          vt,
          0,
          k,
          work,
          0,
          work.length,
          status);
      Lapack.check(status, "a singular value decomposition");
    }
    return new Svd(Lapack.fromColumnMajor(m, k, u), values, Matrix.wrap(n, k, vt));
  }

  /** The left singular vectors, as columns. */
  public Matrix u() {
    return u;
  }

  /** A copy of the singular values. */
  public double[] values() {
    return values.clone();
  }

  /** The right singular vectors, as columns. */
  public Matrix v() {
    return v;
  }

  /**
   * The shortest X that minimises ‖AX − B‖, with values under {@code cutoff} times the largest
   * taken as zero.
   */
  public Matrix solve(Matrix b, double cutoff) {
    double[] inverse = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      inverse[i] = values[i] > cutoff * values[0] ? 1 / values[i] : 0;
    }
    return Dense.times(v, Dense.scaleRows(inverse, Dense.transposeTimes(u, b)));
  }
}
