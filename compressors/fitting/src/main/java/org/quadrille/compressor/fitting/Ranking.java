package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/**
 * Takes modes one by one by what each is worth to the cost, given those taken before.
 *
 * <p>For matrices A and rows t, a mode is worth Σ t_k A_kk⁻¹ t_kᵀ, and taking it is a step of block
 * elimination. With the projected Gram matrix of candidates and their moments, that is the gain
 * from adding it. With the inverse Gram matrix of a fit and its coefficients, it is the loss from
 * dropping it.
 */
final class Ranking {
  private final List<Matrix> tables = new ArrayList<>();
  private final int size;

  Ranking(int modes) {
    this.size = 2 * modes;
  }

  /** Adds a group of outputs, with its A and one row t an output. */
  void add(Matrix a, Matrix rows) {
    tables.add(Dense.above(a, rows));
  }

  double worth(int mode) {
    double worth = 0;
    for (Matrix table : tables) {
      double[] inverse = inversePivot(table, mode);
      for (int row = size; row < table.rows(); row++) {
        double x = table.get(row, 2 * mode);
        double y = table.get(row, 2 * mode + 1);
        worth += inverse[0] * x * x + 2 * inverse[1] * x * y + inverse[2] * y * y;
      }
    }
    return worth;
  }

  void take(int mode) {
    for (Matrix table : tables) {
      double[] inverse = inversePivot(table, mode);
      double[] pivotRows = Slots.rows(table, 2 * mode, 2).copy().array();
      double[] entries = table.array();
      for (int row = 0; row < table.rows(); row++) {
        double x = table.get(row, 2 * mode);
        double y = table.get(row, 2 * mode + 1);
        double first = inverse[0] * x + inverse[1] * y;
        double second = inverse[1] * x + inverse[2] * y;
        for (int column = 0; column < size; column++) {
          entries[row * size + column] -=
              first * pivotRows[column] + second * pivotRows[size + column];
        }
      }
    }
  }

  /** The three distinct entries of A_kk⁻¹; zeros if rounding has left nothing of the mode. */
  private static double[] inversePivot(Matrix table, int mode) {
    double a = table.get(2 * mode, 2 * mode);
    double b = table.get(2 * mode + 1, 2 * mode);
    double d = table.get(2 * mode + 1, 2 * mode + 1);
    double rest = d - b * (b / a);
    return a > 0 && rest > 0
        ? new double[] {1 / a + (b / a) * (b / a) / rest, -b / a / rest, 1 / rest}
        : new double[3];
  }
}
