package org.quadrille.compressor.passivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The factor L of a positive definite K = LLᵀ that gains and loses rows, each at quadratic cost.
 */
final class GrowingCholesky {
  private final List<double[]> rows = new ArrayList<>();

  /**
   * Gives K a last row and column.
   *
   * @param products its entries before the diagonal
   * @param leastPivot a floor under the square of L's new diagonal entry
   */
  void append(double[] products, double diagonal, double leastPivot) {
    double[] row = Arrays.copyOf(solveLower(products), products.length + 1);
    row[products.length] =
        Math.sqrt(Math.max(leastPivot, diagonal - dot(row, row, products.length)));
    rows.add(row);
  }

  /** Takes a row and column out of K; Givens rotations make L triangular again. */
  void remove(int index) {
    rows.remove(index);
    double[] cosines = new double[rows.size()];
    double[] sines = new double[rows.size()];
    for (int i = index; i < rows.size(); i++) {
      double[] row = rows.get(i);
      double carried = row[index];
      for (int j = index; j < i; j++) {
        row[j] = cosines[j] * carried + sines[j] * row[j + 1];
        carried = cosines[j] * row[j + 1] - sines[j] * carried;
      }
      row[i] = Math.sqrt(carried * carried + row[i + 1] * row[i + 1]);
      cosines[i] = carried / row[i];
      sines[i] = row[i + 1] / row[i];
    }
  }

  /** K⁻¹b. */
  double[] solve(double[] b) {
    double[] x = solveLower(b);
    for (int i = x.length - 1; i >= 0; i--) {
      double[] row = rows.get(i);
      x[i] /= row[i];
      double value = x[i];
      for (int j = 0; j < i; j++) {
        x[j] -= value * row[j];
      }
    }
    return x;
  }

  private double[] solveLower(double[] b) {
    double[] x = new double[b.length];
    for (int i = 0; i < x.length; i++) {
      double[] row = rows.get(i);
      x[i] = (b[i] - dot(row, x, i)) / row[i];
    }
    return x;
  }

  private static double dot(double[] a, double[] b, int length) {
    double even = 0;
    double odd = 0;
    for (int j = 1; j < length; j += 2) {
      even += a[j - 1] * b[j - 1];
      odd += a[j] * b[j];
    }
    return even + odd + (length % 2 == 1 ? a[length - 1] * b[length - 1] : 0);
  }
}
