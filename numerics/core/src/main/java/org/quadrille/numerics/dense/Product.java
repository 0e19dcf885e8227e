package org.quadrille.numerics.dense;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.quadrille.numerics.parallel.CancellationScope;
import org.quadrille.numerics.parallel.Tasks;

/** C ← alpha·AB + beta·C, cut into tiles of C that are summed in cache, each by one thread. */
public final class Product implements IntConsumer {
  private static final int TILE_ROWS = 16 * Rows.STRIP;
  private static final int DEPTH = 96;

  /** Rows shorter than this gain little from vector instructions. */
  private static final int NARROW = 12;

  /** Rows shorter than this spend half of their time in the scalar ends of the vector loops. */
  private static final int SHORT = 40;

  /** A long inner dimension is shared among threads in pieces of at least this length. */
  private static final int LONG = 2048;

  /** Each thread's sums, factors from A and rows of B: about 1 MB, kept to stay in cache. */
  private static final ThreadLocal<double[][][]> SCRATCH = new ThreadLocal<>();

  private final int m;
  private final int n;
  private final int k;
  private final double alpha;
  private final Block a;
  private final Block b;
  private final double beta;
  private final Block c;
  private final boolean lower;

  /** C is m×n and the inner dimension is k. If {@code lower}, only C's lower triangle is set. */
  public Product(
      int m, int n, int k, double alpha, Block a, Block b, double beta, Block c, boolean lower) {
    this.m = m;
    this.n = n;
    this.k = k;
    this.alpha = alpha;
    this.a = a;
    this.b = b;
    this.beta = beta;
    this.c = c;
    this.lower = lower;
  }

  public void compute() {
    if (m == 0 || n == 0) {
      return;
    }
    if (isFasterTransposed()) {
      new Product(n, m, k, alpha, b.transposed(), a.transposed(), beta, c.transposed(), false)
          .compute();
    } else if (tiles() <= 4 && k >= 2 * LONG) {
      sumPieces(Math.min(k / LONG, 16));
    } else {
      Tasks.forEach(tiles(), isLarge(), this);
    }
  }

  /**
   * Cᵀ = BᵀAᵀ has longer rows. It needs enough terms to repay transposing the result, and gains
   * most if A is stored transposed. Up to four columns take one pass over the rows of A anyway.
   */
  private boolean isFasterTransposed() {
    int shortest = a.rowStep == 1 ? 2 * SHORT : SHORT;
    boolean onePass = n <= 4 && a.columnStep == 1;
    return !lower
        && !onePass
        && m > n
        && (n < NARROW || (n < shortest && m >= 2 * shortest && k > n));
  }

  private boolean isLarge() {
    return Tasks.repays(2.0 * Math.max(m, 8) * n * k);
  }

  private int tiles() {
    return rowTiles() * Rows.pieces(n, Rows.PANEL);
  }

  private int rowTiles() {
    return Math.max(Rows.pieces(m, TILE_ROWS), m >= 4 * Rows.STRIP && k < 2 * LONG ? 2 : 1);
  }

  /** Cuts the inner dimension, and adds the partial products in order. */
  private void sumPieces(int pieces) {
    double[][] partial = new double[pieces][m * n];
    Tasks.forEach(
        pieces,
        isLarge(),
        piece -> {
          int first = Rows.cut(k, pieces, piece);
          int length = Rows.cut(k, pieces, piece + 1) - first;
          Block sum = new Block(partial[piece], 0, n, 1);
          Product part =
              new Product(m, n, length, 1, a.from(0, first), b.from(first, 0), 0, sum, lower);
          Tasks.forEach(part.tiles(), false, part);
        });
    for (int piece = 1; piece < pieces; piece++) {
      Rows.add(partial[0], 1, partial[piece], 0, m * n);
    }
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < (lower ? i + 1 : n); j++) {
        c.update(c.index(i, j), alpha * partial[0][i * n + j], beta);
      }
    }
  }

  /** Computes one tile. The last rows come first, since a triangle has most of its work there. */
  @Override
  public void accept(int tile) {
    int panels = Rows.pieces(n, Rows.PANEL);
    int down = rowTiles() - 1 - tile / panels;
    int row = evenCut(down);
    int rows = evenCut(down + 1) - row;
    int column = Rows.cut(n, panels, tile % panels);
    int columns = Rows.cut(n, panels, tile % panels + 1) - column;
    int diagonal = lower ? row - column : columns;
    columns = Math.min(columns, diagonal + rows);
    if (columns <= 0) {
      return;
    }
    Block left = a.from(row, 0);
    Block right = b.from(0, column);
    Block target = c.from(row, column);
    if (columns < NARROW || (long) rows * k < 24 || (rows <= 2 && right.columnStep != 1)) {
      for (int i = 0; i < rows; i++) {
        innerProducts(left, right, target, i, Math.min(columns, diagonal + i + 1));
      }
    } else {
      double[][] sums = sumRows(left, right, rows, columns, diagonal);
      for (int i = Math.max(0, -diagonal); i < rows; i++) {
        target.updateRow(i, Math.min(columns, diagonal + i + 1), alpha, sums[i], beta);
      }
    }
  }

  /** The first row of a tile. It is even, because the kernel takes rows in pairs. */
  private int evenCut(int down) {
    return Math.min(m, 2 * Rows.cut(Rows.pieces(m, 2), rowTiles(), down));
  }

  /** A tile of left·right, whose row i is needed as far as column diagonal + i. */
  private double[][] sumRows(Block left, Block right, int rows, int columns, int diagonal) {
    double[][][] scratch = scratch();
    double[][] sums = scratch[0];
    double[][] factors = scratch[1];
    double[][] terms = scratch[2];
    for (int i = 0; i < rows; i++) {
      Arrays.fill(sums[i], 0, columns, 0);
    }
    boolean transposed = left.columnStep != 1;
    for (int l = 0; l < k; l += DEPTH) {
      CancellationScope.check();
      int depth = Math.min(DEPTH, k - l);
      if (transposed) {
        left.from(0, l).transposed().copyTo(factors, depth, rows);
      } else {
        left.from(0, l).copyTo(factors, rows, depth);
      }
      right.from(l, 0).copyTo(terms, depth, columns);
      for (int i = 0; i < rows; i += Rows.STRIP) {
        int end = Math.min(i + Rows.STRIP, rows);
        int width = Math.min(columns, diagonal + end);
        if (width > 0) {
          Rows.addProduct(sums, i, end, 1, factors, transposed, terms, 0, depth, 0, width);
        }
      }
    }
    return sums;
  }

  private static double[][][] scratch() {
    double[][][] scratch = SCRATCH.get();
    if (scratch == null) {
      scratch =
          new double[][][] {
            Rows.zeros(TILE_ROWS, Rows.PANEL),
            Rows.zeros(TILE_ROWS, TILE_ROWS),
            Rows.zeros(DEPTH, Rows.PANEL)
          };
      SCRATCH.set(scratch);
    }
    return scratch;
  }

  /** One row of a tile with no copies, four entries at a time. */
  private void innerProducts(Block left, Block right, Block target, int i, int columns) {
    double[] x = left.array;
    double[] y = right.array;
    int step = right.columnStep;
    for (int j = 0; j < columns; j += 4) {
      // Past the last column, the last is summed again and dropped.
      int spare = columns - 1 - j;
      int second = Math.min(1, spare) * step;
      int third = Math.min(2, spare) * step;
      int fourth = Math.min(3, spare) * step;
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      int p = left.index(i, 0);
      int q = right.index(0, j);
      for (int l = 0; l < k; l++, p += left.columnStep, q += right.rowStep) {
        s0 += x[p] * y[q];
        s1 += x[p] * y[q + second];
        s2 += x[p] * y[q + third];
        s3 += x[p] * y[q + fourth];
      }
      target.update(target.index(i, j), alpha * s0, beta);
      if (spare >= 1) {
        target.update(target.index(i, j + 1), alpha * s1, beta);
      }
      if (spare >= 2) {
        target.update(target.index(i, j + 2), alpha * s2, beta);
      }
      if (spare >= 3) {
        target.update(target.index(i, j + 3), alpha * s3, beta);
      }
    }
  }
}
