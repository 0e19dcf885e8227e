package org.quadrille.modal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Parallel;

/**
 * The weighted inner products of the modes' columns, once the parts that D and K can take over are
 * removed from them. A closed form makes the cost O(Nn + n²) where the basis has one.
 */
final class Gram {
  /** Fewer modes than this do not repay waking another thread. */
  private static final int MODES_A_TASK = 64;

  private final Columns columns;
  private final Basis basis;
  private final Poles poles;
  private final boolean slopes;
  private final double[] squares;
  private final int size;

  /** The inner products of all columns with those of D and K. */
  private final Matrix sums;

  /** The multiples of the columns of D and K that are nearest to each other column, as rows. */
  final Matrix means;

  /** The sums of the columns less their means. */
  final Matrix centredSums;

  /**
   * Prepares the products.
   *
   * @param squares each sample's squared weight
   * @param terms the powers of s to remove
   */
  Gram(Columns columns, double[] squares, int[] terms) {
    this(columns, squares, sums(columns, squares), terms);
  }

  /** The same, given the columns' weighted inner products with those of D and K. */
  Gram(Columns columns, double[] squares, Matrix sums, int[] terms) {
    this(columns, squares, sums, nearest(sums, terms));
  }

  /** The same with given means, which need not be the nearest. */
  Gram(Columns columns, double[] squares, Matrix means) {
    this(columns, squares, sums(columns, squares), means);
  }

  private Gram(Columns columns, double[] squares, Matrix sums, Matrix means) {
    this.columns = columns;
    this.basis = columns.basis;
    this.poles = columns.poles;
    this.slopes = columns.slopes;
    this.squares = squares;
    this.size = columns.width - 2;
    this.sums = sums;
    this.means = means;
    this.centredSums =
        Dense.minus(
            Dense.block(sums, 0, 0, size, 2), Dense.times(means, Dense.block(sums, size, 0, 2, 2)));
  }

  private static Matrix sums(Columns columns, double[] squares) {
    return columns.moments(Polynomial.weighted(columns.basis, squares));
  }

  private static Matrix nearest(Matrix sums, int[] terms) {
    int size = sums.rows() - 2;
    Matrix inverse = Polynomial.inverse(Dense.block(sums, size, 0, 2, 2), terms);
    return Dense.times(Dense.block(sums, 0, 0, size, 2), inverse);
  }

  /** The inner product of D's column with itself. */
  double totalWeight() {
    return sums.get(size, 0);
  }

  /** The columns of a block of samples less their means, with those of D and K still last. */
  Matrix centred(int from, int to) {
    Matrix block = columns.block(from, to);
    double[] x = block.array();
    double[] mean = means.array();
    for (int start = 0; start < x.length; start += size + 2) {
      double constant = x[start + size];
      double proportional = x[start + size + 1];
      for (int l = 0; l < size; l++) {
        x[start + l] -= constant * mean[2 * l] + proportional * mean[2 * l + 1];
      }
    }
    return block;
  }

  /**
   * The n × n matrices of products: of the columns with each other, and if there are slopes, of the
   * columns with the slopes, and of the slopes with each other.
   */
  Matrix[] blocks() {
    int n = poles.order();
    Matrix[] blocks = new Matrix[slopes ? 3 : 1];
    Optional<Kernel> kernel = basis.kernel(poles, squares, sums);
    List<Integer> inaccurate = new ArrayList<>();
    for (int at = 0; kernel.isPresent() && at < size; at++) {
      if (!kernel.get().isAccurate(poles.mode(at % poles.order()))) {
        inaccurate.add(at);
      }
    }
    if (kernel.isEmpty() || 2 * inaccurate.size() > size) {
      Matrix gram = columns.sum(size, (from, to) -> Dense.gram(weighted(from, to)));
      Arrays.setAll(blocks, at -> Dense.block(gram, at / 2 * n, (at + 1) / 2 * n, n, n));
      return blocks;
    }
    Arrays.setAll(blocks, at -> Matrix.zeros(n, n));
    int parts = (poles.count + MODES_A_TASK - 1) / MODES_A_TASK;
    Parallel.forEach(
        parts,
        part -> {
          for (int k = part; k < poles.count; k += parts) {
            fillRows(kernel.get(), k, blocks);
          }
        });
    if (!inaccurate.isEmpty()) {
      patch(blocks, inaccurate);
    }
    return blocks;
  }

  private Matrix weighted(int from, int to) {
    Matrix block = centred(from, to);
    double[] x = block.array();
    int run = basis.parts() * block.columns();
    for (int k = from; k < to; k++) {
      double weight = Math.sqrt(squares[k]);
      for (int at = (k - from) * run; at < (k - from + 1) * run; at++) {
        x[at] *= weight;
      }
    }
    return block;
  }

  private void fillRows(Kernel kernel, int k, Matrix[] blocks) {
    double[] plain = new double[8 * poles.count];
    double[] conjugated = new double[plain.length];
    kernel.sums(k, 1, plain);
    kernel.sums(k, -1, conjugated);
    for (int block = 0; block < blocks.length; block++) {
      // The kernel's third sum is the transpose of its second.
      int at = block == 2 ? 6 : 2 * block;
      fillRow(blocks[block].array(), block, k, plain, 1, conjugated, at, at + 1, -1);
      if (k < poles.pairs) {
        fillRow(
            blocks[block].array(), block, poles.count + k, plain, -1, conjugated, at + 1, at, 1);
      }
    }
  }

  /**
   * One row of a block, from the means of ±plain and conjugated sums: the parts at {@code first}
   * for the modes' first columns, and those at {@code second}, with a sign, for their second ones.
   */
  private void fillRow(
      double[] target,
      int block,
      int row,
      double[] plain,
      double plainSign,
      double[] conjugated,
      int first,
      int second,
      double secondSign) {
    int n = poles.order();
    double constant = means.get(block / 2 * n + row, 0);
    double proportional = means.get(block / 2 * n + row, 1);
    double[] sum = centredSums.array();
    double[] mean = means.array();
    double own = sums.get(block / 2 * n + row, 0);
    double ownProportional = sums.get(block / 2 * n + row, 1);
    int column = (block + 1) / 2 * n;
    for (int l = 0; l < n; l++) {
      int at = l < poles.count ? 8 * l + first : 8 * (l - poles.count) + second;
      double half = l < poles.count ? 0.5 : 0.5 * secondSign;
      target[row * n + l] =
          half * (conjugated[at] + plainSign * plain[at])
              - constant * sum[2 * (column + l)]
              - proportional * sum[2 * (column + l) + 1]
              - own * mean[2 * (column + l)]
              - ownProportional * mean[2 * (column + l) + 1];
    }
  }

  /** Replaces these rows and columns by direct sums. */
  private void patch(Matrix[] blocks, List<Integer> places) {
    Matrix exact =
        columns.sum(
            places.size(),
            (from, to) -> {
              Matrix block = weighted(from, to);
              Matrix picked = Matrix.zeros(block.rows(), places.size());
              for (int j = 0; j < places.size(); j++) {
                for (int row = 0, place = places.get(j); row < block.rows(); row++) {
                  picked.set(row, j, block.get(row, place));
                }
              }
              return Dense.transposeTimes(block, picked);
            });
    for (int j = 0; j < places.size(); j++) {
      for (int i = 0; i < size; i++) {
        set(blocks, i, places.get(j), exact.get(i, j));
        set(blocks, places.get(j), i, exact.get(i, j));
      }
    }
  }

  private void set(Matrix[] blocks, int row, int column, double value) {
    int n = poles.order();
    if (row / n <= column / n) {
      blocks[row / n + column / n].set(row % n, column % n, value);
    }
  }
}
