package org.quadrille.compressor.fitting;

import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/**
 * Real matrices in which each mode has two neighbouring slots, for the real and imaginary part of a
 * complex coefficient.
 *
 * <p>A product with a complex u is then a 2×2 block R(u). Any real 2×2 block acts as z ↦ αz + βz̄,
 * so Σ R(u)ᵀ·block·R(v) over all ports is the block with α·Σūv and β·Σūv̄. That is why the normal
 * equations come from small Gram matrices, at a cost that does not grow with the number of outputs.
 */
final class Slots {
  private Slots() {}

  static Complex get(Matrix x, int row, int mode) {
    return new Complex(x.get(row, 2 * mode), x.get(row, 2 * mode + 1));
  }

  static void set(Matrix x, int row, int mode, Complex value) {
    x.set(row, 2 * mode, value.re());
    x.set(row, 2 * mode + 1, value.im());
  }

  /**
   * Adds Σ R(u)ᵀ·block·R(v) to {@code sum}, block by block. The sums over the ports are given as
   * {@code outer} = UᵀV. Each mode has {@code width} pairs of slots in {@code blocks} and {@code
   * sum}. With {@code lowerOnly}, blocks of modes above the diagonal are left out.
   */
  static void couple(Matrix outer, Matrix blocks, int width, boolean lowerOnly, Matrix sum) {
    double[] o = outer.array();
    int n = outer.columns();
    int stride = blocks.columns();
    for (int k = 0; k < outer.rows(); k += 2) {
      for (int l = 0; l < (lowerOnly ? k + 2 : n); l += 2) {
        double rr = o[k * n + l];
        double ri = o[k * n + l + 1];
        double ir = o[k * n + n + l];
        double ii = o[k * n + n + l + 1];
        for (int t = 0; t < 2 * width; t += 2) {
          int from = (k * width + t) * stride + l * width;
          for (int at = from; at < from + 2 * width; at += 2) {
            add(blocks.array(), at, stride, rr, ri, ir, ii, sum.array(), at, stride);
          }
        }
      }
    }
  }

  /**
   * Adds R(u)ᵀ·block·R(v), for block (k, l) of {@code blocks}, to block (row, column) of {@code
   * sum}.
   */
  static void add(
      Complex u, Matrix blocks, int k, int l, Complex v, Matrix sum, int row, int column) {
    add(
        blocks.array(),
        2 * (k * blocks.columns() + l),
        blocks.columns(),
        u.re() * v.re(),
        u.re() * v.im(),
        u.im() * v.re(),
        u.im() * v.im(),
        sum.array(),
        2 * (row * sum.columns() + column),
        sum.columns());
  }

  private static void add(
      double[] block,
      int from,
      int stride,
      double rr,
      double ri,
      double ir,
      double ii,
      double[] sum,
      int to,
      int sumStride) {
    double a = block[from];
    double b = block[from + 1];
    double c = block[from + stride];
    double d = block[from + stride + 1];
    sum[to] += rr * a + ri * b + ir * c + ii * d;
    sum[to + 1] += rr * b - ri * a + ir * d - ii * c;
    sum[to + sumStride] += rr * c + ri * d - ir * a - ii * b;
    sum[to + sumStride + 1] += rr * d - ri * c - ir * b + ii * a;
  }

  /**
   * Adds R(u)ᵀ·blockᵀ, for block (k, l) of {@code blocks}, to block (row, column) of {@code sum}.
   */
  static void addTransposed(
      Complex u, Matrix blocks, int k, int l, Matrix sum, int row, int column) {
    double[] entries = sum.array();
    int stride = sum.columns();
    for (int side = 0; side < 2; side++) {
      double x = blocks.get(2 * k + side, 2 * l);
      double y = blocks.get(2 * k + side, 2 * l + 1);
      int at = 2 * (row * stride + column) + side;
      entries[at] += u.re() * x + u.im() * y;
      entries[at + stride] += u.re() * y - u.im() * x;
    }
  }

  /** The residues c_i·b_j, one row an entry (i, j). */
  static Matrix residues(Matrix c, Matrix b) {
    int n = c.columns();
    double[] left = c.array();
    double[] right = b.array();
    double[] r = new double[c.rows() * b.rows() * n];
    int at = 0;
    for (int i = 0; i < c.rows() * n; i += n) {
      for (int j = 0; j < b.rows() * n; j += n) {
        for (int k = 0; k < n; k += 2) {
          r[at++] = left[i + k] * right[j + k] - left[i + k + 1] * right[j + k + 1];
          r[at++] = left[i + k] * right[j + k + 1] + left[i + k + 1] * right[j + k];
        }
      }
    }
    return Matrix.wrap(c.rows() * b.rows(), n, r);
  }

  /** Σ_j conj(b_j)·x_ij, one row an output i, from x with one row an entry (i, j). */
  static Matrix sumOverInputs(Matrix x, Matrix b) {
    Matrix sum = Matrix.zeros(x.rows() / b.rows(), x.columns());
    for (int e = 0; e < x.rows(); e++) {
      addProjection(b, e % b.rows(), x, e, sum, e / b.rows());
    }
    return sum;
  }

  /** Σ_i conj(c_i)·x_ij, one row an input j, from x with one row an entry (i, j). */
  static Matrix sumOverOutputs(Matrix x, Matrix c) {
    int inputs = x.rows() / c.rows();
    Matrix sum = Matrix.zeros(inputs, x.columns());
    for (int e = 0; e < x.rows(); e++) {
      addProjection(c, e / inputs, x, e, sum, e % inputs);
    }
    return sum;
  }

  private static void addProjection(
      Matrix u, int uRow, Matrix x, int xRow, Matrix sum, int sumRow) {
    int n = x.columns();
    for (int k = 0; k < n; k += 2) {
      double ur = u.array()[uRow * n + k];
      double ui = u.array()[uRow * n + k + 1];
      double xr = x.array()[xRow * n + k];
      double xi = x.array()[xRow * n + k + 1];
      sum.array()[sumRow * n + k] += ur * xr + ui * xi;
      sum.array()[sumRow * n + k + 1] += ur * xi - ui * xr;
    }
  }

  /** Some whole rows of x. */
  static Matrix rows(Matrix x, int from, int count) {
    return count == x.rows() ? x : Dense.block(x, from, 0, count, x.columns());
  }
}
