package org.quadrille.numerics.dense;

import java.util.SplittableRandom;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.parallel.Tasks;

/**
 * Random matrices with a few entries ±1 in each row. They find a matrix's range as well as dense
 * noise does (Martinsson and Tropp, 2020), for a product whose cost does not grow with the rank.
 */
public final class SparseSigns {
  /** With fewer entries a row, a range that rests on a few coordinates can lose a direction. */
  private static final int ENTRIES = 8;

  private static final int ROWS_A_TASK = 64;

  private SparseSigns() {}

  /** AS, for such an S with this many columns, which must be at least eight. */
  public static Matrix sketch(Matrix a, int columns, long seed) {
    // A place past the columns stands for the sign −1. Each entry has its own range of columns.
    SplittableRandom random = new SplittableRandom(seed);
    int[] places = new int[ENTRIES * a.columns()];
    for (int at = 0; at < places.length; at++) {
      int part = at % ENTRIES;
      places[at] =
          random.nextInt(Rows.cut(columns, ENTRIES, part), Rows.cut(columns, ENTRIES, part + 1))
              + (random.nextBoolean() ? columns : 0);
    }
    Matrix sketch = Matrix.zeros(a.rows(), columns);
    Tasks.forEach(
        Rows.pieces(a.rows(), ROWS_A_TASK),
        task -> {
          for (int i = task * ROWS_A_TASK; i < Math.min(a.rows(), (task + 1) * ROWS_A_TASK); i++) {
            sketchRow(a, i, places, sketch);
          }
        });
    return sketch;
  }

  private static void sketchRow(Matrix a, int i, int[] places, Matrix sketch) {
    int columns = sketch.columns();
    double[] entries = a.array();
    double[] sums = new double[2 * columns];
    int first = i * a.columns();
    for (int at = 0, j = first; at < places.length; at += ENTRIES, j++) {
      double entry = entries[j];
      for (int part = 0; part < ENTRIES; part++) {
        sums[places[at + part]] += entry;
      }
    }
    for (int j = 0; j < columns; j++) {
      sketch.array()[i * columns + j] = sums[j] - sums[columns + j];
    }
  }
}
