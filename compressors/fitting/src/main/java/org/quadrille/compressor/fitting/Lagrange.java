package org.quadrille.compressor.fitting;

import org.quadrille.api.Matrix;

/** Polynomial interpolation of the rows of a table. */
final class Lagrange {
  private Lagrange() {}

  /** The row at x, given that the rows from {@code first} on belong to {@code points}. */
  static double[] at(double x, double[] points, Matrix table, int first) {
    double[] row = new double[table.columns()];
    for (int k = 0; k < points.length; k++) {
      double factor = 1;
      for (int l = 0; l < points.length; l++) {
        factor *= l == k ? 1 : (x - points[l]) / (points[k] - points[l]);
      }
      for (int at = 0; at < row.length; at++) {
        row[at] += factor * table.array()[(first + k) * row.length + at];
      }
    }
    return row;
  }
}
