package org.quadrille.modal;

import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;

/** The poles of some modes, conjugate pairs first, and complex arithmetic in their real form. */
final class Poles {
  /** The number of modes. */
  final int count;

  /** The number of modes that are conjugate pairs. */
  final int pairs;

  final double[] re;

  /** Zero for a real pole. A pair's may have either sign. */
  final double[] im;

  Poles(int pairs, double[] re, double[] im) {
    this.count = re.length;
    this.pairs = pairs;
    this.re = re;
    this.im = im;
  }

  static Poles of(int pairs, List<Complex> values) {
    double[] re = new double[values.size()];
    double[] im = new double[values.size()];
    for (int k = 0; k < re.length; k++) {
      re[k] = values.get(k).re();
      im[k] = k < pairs ? values.get(k).im() : 0;
    }
    return new Poles(pairs, re, im);
  }

  /** The number of states, and the length of the real form. */
  int order() {
    return count + pairs;
  }

  /** The mode that this place of the real form belongs to. */
  int mode(int place) {
    return place < count ? place : place - count;
  }

  Complex get(int k) {
    return new Complex(re[k], im[k]);
  }

  /** The poles themselves in real form, as a column. */
  Matrix column() {
    Matrix column = Matrix.zeros(order(), 1);
    System.arraycopy(re, 0, column.array(), 0, count);
    System.arraycopy(im, 0, column.array(), count, pairs);
    return column;
  }

  /** Mode k's number in one column of a matrix whose rows are in real form. */
  Complex read(Matrix x, int k, int column) {
    return new Complex(x.get(k, column), k < pairs ? x.get(count + k, column) : 0);
  }

  void write(Matrix x, int k, int column, Complex value) {
    x.set(k, column, value.re());
    if (k < pairs) {
      x.set(count + k, column, value.im());
    }
  }

  /** Each mode's row of x times that mode's factor. */
  Matrix times(Matrix factors, Matrix x) {
    int width = x.columns();
    Matrix product = Matrix.zeros(x.rows(), width);
    double[] from = x.array();
    double[] to = product.array();
    for (int k = 0; k < count; k++) {
      double a = factors.get(k, 0);
      double b = k < pairs ? factors.get(count + k, 0) : 0;
      int shift = k < pairs ? count * width : 0;
      for (int at = k * width; at < (k + 1) * width; at++) {
        to[at + shift] = a * from[at + shift] + b * from[at];
        to[at] = a * from[at] - b * from[at + shift];
      }
    }
    return product;
  }

  /** For each mode, Σ conj(xⱼ)·yⱼ along its rows, as a column. */
  Matrix inner(Matrix x, Matrix y) {
    int width = x.columns();
    Matrix sums = Matrix.zeros(order(), 1);
    double[] a = x.array();
    double[] b = y.array();
    for (int k = 0; k < count; k++) {
      double real = 0;
      double imaginary = 0;
      for (int at = k * width; at < (k + 1) * width; at++) {
        real += a[at] * b[at];
        if (k < pairs) {
          int other = at + count * width;
          real += a[other] * b[other];
          imaginary += a[at] * b[other] - a[other] * b[at];
        }
      }
      write(sums, k, 0, new Complex(real, imaginary));
    }
    return sums;
  }

  Matrix conjugate(Matrix x) {
    Matrix conjugate = x.copy();
    double[] entries = conjugate.array();
    for (int at = count * x.columns(); at < entries.length; at++) {
      entries[at] = -entries[at];
    }
    return conjugate;
  }

  /**
   * The Gram matrix of the functions uₖxₖⱼ and vₗyₗⱼ, summed over j, from that of uₖ and vₗ. In
   * complex numbers this is an elementwise product.
   *
   * @param gram is overwritten with the result
   * @param overlap XYᵀ, with the rows of X and Y in real form
   */
  Matrix hadamard(Matrix gram, Matrix overlap) {
    for (int k = 0; k < count; k++) {
      hadamard(gram.array(), overlap.array(), k);
    }
    return gram;
  }

  private void hadamard(double[] g, double[] z, int k) {
    int n = order();
    int both = k < pairs ? pairs : 0;
    for (int xx = k * n; xx < k * n + both; xx++) {
      int yx = xx + count * n;
      double a = g[xx];
      double b = g[xx + count];
      double c = g[yx];
      double d = g[yx + count];
      double p = z[xx];
      double q = z[xx + count];
      double r = z[yx];
      double s = z[yx + count];
      g[xx] = a * p + b * q + c * r + d * s;
      g[xx + count] = b * p - a * q + d * r - c * s;
      g[yx] = c * p + d * q - a * r - b * s;
      g[yx + count] = d * p - c * q - b * r + a * s;
    }
    for (int l = both; l < count; l++) {
      int xx = k * n + l;
      double a = g[xx];
      g[xx] = a * z[xx];
      if (k < pairs || l < pairs) {
        int y = xx + (k < pairs ? count * n : count);
        g[xx] += g[y] * z[y];
        g[y] = g[y] * z[xx] - a * z[y];
      }
    }
  }
}
