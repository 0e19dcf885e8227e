package org.quadrille.benchmarks;

import java.util.SplittableRandom;
import org.quadrille.api.Matrix;

/** Seeded inputs. */
final class RandomMatrices {
  private RandomMatrices() {}

  /** Entries between −1 and 1. */
  static Matrix uniform(int rows, int columns) {
    SplittableRandom random = new SplittableRandom(31L * rows + columns);
    return Matrix.wrap(rows, columns, random.doubles((long) rows * columns, -1, 1).toArray());
  }
}
