package org.quadrille.numerics;

import java.util.Arrays;

/**
 * Products on row-major blocks of arrays, for code that must not copy. See {@link Dense} for
 * matrices.
 */
public final class Blas {
  private Blas() {}

  /**
   * C ← alpha·op(A)·op(B) + beta·C, where C is m×n and the inner dimension is k. Each block starts
   * at its offset and has its stride between rows, as stored. Only C is modified.
   */
  public static void gemm(
      boolean transposeA,
      boolean transposeB,
      int m,
      int n,
      int k,
      double alpha,
      double[] a,
      int aOffset,
      int aStride,
      double[] b,
      int bOffset,
      int bStride,
      double beta,
      double[] c,
      int cOffset,
      int cStride) {
    double[][] rows = new double[k][n];
    for (int l = 0; l < k; l++) {
      for (int j = 0; j < n; j++) {
        rows[l][j] = b[bOffset + (transposeB ? j * bStride + l : l * bStride + j)];
      }
    }
    double[] sum = new double[n];
    for (int i = 0; i < m; i++) {
      Arrays.fill(sum, 0);
      for (int l = 0; l < k; l++) {
        double factor = a[aOffset + (transposeA ? l * aStride + i : i * aStride + l)];
        double[] row = rows[l];
        for (int j = 0; j < n; j++) {
          sum[j] += factor * row[j];
        }
      }
      for (int j = 0; j < n; j++) {
        int at = cOffset + i * cStride + j;
        c[at] = alpha * sum[j] + (beta == 0 ? 0 : beta * c[at]);
      }
    }
  }
}
