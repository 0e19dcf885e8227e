package org.quadrille.modal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/**
 * Factors on the error: one for each sample, one for each entry of each sample, or a matrix on
 * either side of each sample.
 */
public final class Weights {
  /** N × 1 or N × pm. Beside matrices it is a bound on them, for work that needs scalars. */
  final Matrix factors;

  private final List<ComplexMatrix> left;
  private final List<ComplexMatrix> right;

  private final boolean allOnes;

  private Weights(Matrix factors, List<ComplexMatrix> left, List<ComplexMatrix> right) {
    allOnes = left.isEmpty() && Arrays.stream(factors.array()).allMatch(factor -> factor == 1);
    this.factors = factors;
    this.left = left;
    this.right = right;
  }

  /** Positive factors, with a row for each sample, and one column or one for each entry. */
  public static Weights of(Matrix factors) {
    int width = factors.columns();
    double[] x = factors.array();
    for (int at = 0; at < x.length; at++) {
      if (x[at] != x[at - at % width]) {
        return new Weights(factors, List.of(), List.of());
      }
    }
    return new Weights(Dense.block(factors, 0, 0, factors.rows(), 1), List.of(), List.of());
  }

  /**
   * The error at a frequency counts as left·error·right.
   *
   * @param bounds about the product of the two matrices' norms, for each sample
   */
  public static Weights of(List<ComplexMatrix> left, List<ComplexMatrix> right, double[] bounds) {
    return new Weights(Matrix.wrap(bounds.length, 1, bounds), left, right);
  }

  /** Whether there is one factor for each sample, and no more. */
  boolean isScalar() {
    return factors.columns() == 1 && !hasMatrices();
  }

  /** Whether the weights are matrices. */
  public boolean hasMatrices() {
    return !left.isEmpty();
  }

  /** The matrix on the left of sample k, or on its right. */
  public ComplexMatrix matrix(int k, boolean onLeft) {
    return (onLeft ? left : right).get(k);
  }

  /** One factor for each sample: the bound on matrices, or the harmonic mean over the entries. */
  public double[] scalars() {
    double[] scalars = new double[factors.rows()];
    for (int k = 0; k < scalars.length; k++) {
      double sum = 0;
      for (int e = 0; e < factors.columns(); e++) {
        sum += 1 / factors.get(k, e);
      }
      scalars[k] = factors.columns() == 1 ? factors.get(k, 0) : factors.columns() / sum;
    }
    return scalars;
  }

  /** For each sample, a factor that no error's exceeds. */
  public double[] bounds() {
    double[] bounds = new double[factors.rows()];
    for (int at = 0; at < factors.array().length; at++) {
      int k = at / factors.columns();
      bounds[k] = Math.max(bounds[k], factors.array()[at]);
    }
    return bounds;
  }

  /** These weights, and then one factor for each further sample. */
  Weights followedBy(double[] more) {
    Matrix rows = Matrix.zeros(more.length, factors.columns());
    Arrays.setAll(rows.array(), at -> more[at / factors.columns()]);
    List<ComplexMatrix> lefts = new ArrayList<>(left);
    List<ComplexMatrix> rights = new ArrayList<>(right);
    for (int k = 0; k < more.length && hasMatrices(); k++) {
      lefts.add(ComplexMatrix.ofReal(Dense.scale(more[k], Matrix.identity(left.get(0).rows()))));
      rights.add(ComplexMatrix.ofReal(Matrix.identity(right.get(0).rows())));
    }
    return new Weights(Dense.above(factors, rows), lefts, rights);
  }

  /** The weights of these samples, each times a factor. */
  public Weights subset(int[] samples, double[] scales) {
    Matrix kept = Matrix.zeros(samples.length, factors.columns());
    List<ComplexMatrix> lefts = new ArrayList<>();
    List<ComplexMatrix> rights = new ArrayList<>();
    for (int k = 0; k < samples.length; k++) {
      for (int e = 0; e < factors.columns(); e++) {
        kept.set(k, e, scales[k] * factors.get(samples[k], e));
      }
      if (hasMatrices()) {
        ComplexMatrix matrix = left.get(samples[k]);
        lefts.add(
            new ComplexMatrix(
                Dense.scale(scales[k], matrix.re()), Dense.scale(scales[k], matrix.im())));
        rights.add(right.get(samples[k]));
      }
    }
    return new Weights(kept, lefts, rights);
  }

  /** The squares of one column of the factors. */
  double[] squares(int column) {
    double[] squares = new double[factors.rows()];
    double[] x = factors.array();
    for (int k = 0, at = column, width = factors.columns(); k < squares.length; k++, at += width) {
      squares[k] = x[at] * x[at];
    }
    return squares;
  }

  /** The weighted table. It may be the table itself, and so must not be changed. */
  public Matrix apply(Matrix table) {
    if (allOnes) {
      return table;
    }
    Matrix weighted = table.copy();
    apply(weighted.array(), 0, factors.rows(), table.columns(), 1, false);
    return weighted;
  }

  /** The norm of the weighted table. */
  double norm(Matrix table) {
    if (allOnes || !isScalar()) {
      return Dense.norm(apply(table));
    }
    double[] lengths = new double[factors.rows()];
    double[] x = table.array();
    for (int k = 0, size = x.length / lengths.length; k < lengths.length; k++) {
      double sum = 0;
      double factor = factors.array()[k];
      for (int at = k * size; at < (k + 1) * size; at++) {
        sum += (factor * x[at]) * (factor * x[at]);
      }
      lengths[k] = Math.sqrt(sum);
    }
    return Roughness.length(lengths);
  }

  /** The weights and then their adjoint: half the gradient of the weighted sum of squares. */
  Matrix applyTwice(Matrix table) {
    Matrix weighted = apply(table);
    apply(weighted.array(), 0, factors.rows(), table.columns(), 1, true);
    return weighted;
  }

  /**
   * Weighs, in place, the part of a table for samples {@code from} to {@code to}, in which each
   * number is replaced by {@code depth} of them.
   */
  void apply(double[] x, int from, int to, int entries, int depth, boolean adjoint) {
    int size = to == from ? 0 : x.length / (to - from);
    double[] work = new double[hasMatrices() ? size : 0];
    for (int k = from; k < to && !allOnes; k++) {
      int start = (k - from) * size;
      if (hasMatrices()) {
        int inputs = right.get(k).rows();
        multiply(left.get(k), false, adjoint, x, start, work, 0, size / 2, inputs * depth);
        multiply(right.get(k), true, adjoint, work, 0, x, start, size / 2, depth);
      } else {
        int run = factors.columns() == 1 ? size : depth;
        for (int at = 0, e = 0; at < size; at += run, e = e + 1 == entries ? 0 : e + 1) {
          double factor = factors.get(k, e);
          for (int i = start + at; i < start + at + run; i++) {
            x[i] *= factor;
          }
        }
      }
    }
  }

  /** Applies a matrix to the index with this stride. Imaginary parts lie {@code half} further. */
  private static void multiply(
      ComplexMatrix matrix,
      boolean onRight,
      boolean adjoint,
      double[] x,
      int source,
      double[] y,
      int target,
      int half,
      int stride) {
    int n = matrix.rows();
    Arrays.fill(y, target, target + 2 * half, 0);
    for (int group = 0; group < half; group += n * stride) {
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          int at = onRight == adjoint ? i * n + j : j * n + i;
          double re = matrix.re().array()[at];
          double im = adjoint ? -matrix.im().array()[at] : matrix.im().array()[at];
          int in = source + group + j * stride;
          int out = target + group + i * stride;
          for (int t = 0; t < stride; t++) {
            y[out + t] += re * x[in + t] - im * x[in + half + t];
            y[out + half + t] += re * x[in + half + t] + im * x[in + t];
          }
        }
      }
    }
  }
}
