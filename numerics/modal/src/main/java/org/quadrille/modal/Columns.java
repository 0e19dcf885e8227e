package org.quadrille.modal;

import org.jspecify.annotations.Nullable;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Parallel;

/**
 * The columns that some poles have in a basis: the modes', perhaps their derivatives by the poles,
 * and last those of D and K. Few columns are kept. Many are made for a block of samples at a time,
 * so that memory does not grow with the samples times the order.
 */
final class Columns {
  /** About the numbers in a block of columns, which then stays in the processor's cache. */
  private static final int BLOCK = 1 << 16;

  /** The blocks are summed in this many parts on any machine, so that results do not vary. */
  private static final int LANES = 4;

  /** Work on the samples from one index to another. */
  interface Range {
    Matrix apply(int from, int to);
  }

  final Basis basis;
  final Poles poles;
  final boolean slopes;
  final int width;
  private final @Nullable Matrix kept;

  Columns(Basis basis, Poles poles, boolean slopes) {
    this.basis = basis;
    this.poles = poles;
    this.slopes = slopes;
    width = (slopes ? 2 : 1) * poles.order() + 2;
    boolean few = (long) width * basis.rows() < LANES * BLOCK;
    kept = few ? basis.columns(poles, slopes, 0, basis.count()) : null;
  }

  /** The rows of some samples, in a matrix of the caller's own. */
  Matrix block(int from, int to) {
    return kept == null ? basis.columns(poles, slopes, from, to) : rows(kept, from, to);
  }

  /** The sum of {@code range} over blocks of at least this many samples. */
  Matrix sum(int leastBlock, Range range) {
    return sum(basis.count(), (long) width * basis.parts(), leastBlock, range);
  }

  /** The sum of {@code range} over blocks of samples that have this many numbers each. */
  static Matrix sum(int count, long numbers, int leastBlock, Range range) {
    int size = (int) Math.max(leastBlock, BLOCK / numbers + 1);
    int blocks = (count + size - 1) / size;
    Matrix[] sums = new Matrix[blocks < LANES ? 1 : LANES];
    Parallel.forEach(
        sums.length,
        lane -> {
          for (int block = lane; block < blocks; block += sums.length) {
            Matrix part = range.apply(block * size, Math.min(count, (block + 1) * size));
            sums[lane] = block == lane ? part : add(sums[lane], part);
          }
        });
    for (int lane = 1; lane < sums.length; lane++) {
      sums[0] = add(sums[0], sums[lane]);
    }
    return sums[0];
  }

  private static Matrix add(Matrix sum, Matrix part) {
    double[] x = sum.array();
    double[] y = part.array();
    for (int at = 0; at < x.length; at++) {
      x[at] += y[at];
    }
    return sum;
  }

  /** The table that these coefficients of the modes, D and K give. */
  Matrix times(Matrix coefficients) {
    if (kept != null) {
      return Dense.times(kept, coefficients);
    }
    if (basis.count() <= coefficients.columns()) {
      return Dense.times(block(0, basis.count()), coefficients);
    }
    Matrix table = Matrix.zeros(basis.rows(), coefficients.columns());
    Matrix nothing = Matrix.zeros(0, 0);
    sum(
        coefficients.columns(),
        (from, to) -> {
          Dense.insert(Dense.times(block(from, to), coefficients), table, from * basis.parts(), 0);
          return nothing;
        });
    return table;
  }

  /** The inner products of the columns with those of a table, and then of a second. */
  Matrix moments(Matrix table, Matrix more) {
    return kept != null
        ? Dense.transposeTimes(kept, Dense.beside(table, more))
        : sum(
            table.columns(),
            (from, to) ->
                Dense.transposeTimes(
                    block(from, to), Dense.beside(rows(table, from, to), rows(more, from, to))));
  }

  /** The same for one table. */
  Matrix moments(Matrix table) {
    return moments(table, Matrix.zeros(table.rows(), 0));
  }

  private Matrix rows(Matrix table, int from, int to) {
    return Dense.block(
        table, from * basis.parts(), 0, (to - from) * basis.parts(), table.columns());
  }
}
