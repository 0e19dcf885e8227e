package org.quadrille.numerics;

import java.util.ArrayList;
import java.util.List;
import org.netlib.lapack.Dgeev;
import org.netlib.util.intW;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;

/**
 * Eigenvalues and right eigenvectors of a real matrix. A real value has an imaginary part of
 * exactly zero. Conjugates are neighbours, the one in the upper half plane first.
 */
public final class Eigen {
  private final List<Complex> values;
  private final Matrix vectors;

  private Eigen(List<Complex> values, Matrix vectors) {
    this.values = values;
    this.vectors = vectors;
  }

  /** The values and vectors of a square matrix. */
  public static Eigen of(Matrix a) {
    return decompose(a, true);
  }

  /** The values alone, which costs less. */
  public static List<Complex> valuesOf(Matrix a) {
    return decompose(a, false).values;
  }

  private static Eigen decompose(Matrix a, boolean withVectors) {
    int n = a.rows();
    int kept = withVectors ? n : 0;
    double[] re = new double[n];
    double[] im = new double[n];
    double[] vectors = new double[kept * kept];
    if (n > 0) {
      double[] work = new double[80 * n + 64];
      intW status = Lapack.status();
      Dgeev.dgeev(
          "N",
          withVectors ? "V" : "N",
          n,
          Lapack.columnMajor(a),
          0,
          n,
          re,
          0,
          im,
          0,
          new double[1],
          0,
          1,
          vectors,
          0,
          n,
          work,
          0,
          work.length,
          status);
      Lapack.check(status, "an eigenvalue problem");
    }
    List<Complex> values = new ArrayList<>(n);
    for (int k = 0; k < n; k++) {
      values.add(new Complex(re[k], im[k]));
    }
    return new Eigen(List.copyOf(values), Lapack.fromColumnMajor(kept, kept, vectors));
  }

  /** The eigenvalues. */
  public List<Complex> values() {
    return values;
  }

  /**
   * The eigenvectors as real columns X. A pair's two columns are the real and imaginary parts of
   * the vector of its first value σ + iω, so X⁻¹AX has blocks [σ, ω; −ω, σ] on its diagonal.
   */
  public Matrix realVectors() {
    return vectors;
  }
}
