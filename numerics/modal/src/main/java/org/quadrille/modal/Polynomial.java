package org.quadrille.modal;

import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/** Linear least squares on D and K alone, under weights that are not matrices. */
final class Polynomial {
  private Polynomial() {}

  /**
   * Takes what D and K can cover out of a residual, which is modified, and returns their change.
   */
  static Matrix remove(Problem problem, Matrix residual) {
    Matrix factors = problem.weights().factors;
    int groups = factors.columns();
    int entries = residual.columns();
    double[] columns = problem.basis().polynomial().array();
    Matrix change = Matrix.zeros(2, entries);
    for (int group = 0; group < groups; group++) {
      int end = groups == 1 ? entries : group + 1;
      double[] gram = new double[4];
      double[] sums = change.array();
      for (int row = 0, parts = problem.basis().parts(); row < residual.rows(); row++) {
        double factor = factors.array()[row / parts * groups + group];
        double constant = factor * factor * columns[2 * row];
        double proportional = factor * factor * columns[2 * row + 1];
        gram[0] += constant * columns[2 * row];
        gram[1] += constant * columns[2 * row + 1];
        gram[3] += proportional * columns[2 * row + 1];
        add(residual.array(), row * entries, constant, proportional, sums, group, end);
      }
      gram[2] = gram[1];
      double[] inverse = inverse(Matrix.wrap(2, 2, gram), problem.terms()).array();
      for (int e = group; e < end; e++) {
        double first = sums[e];
        sums[e] = inverse[0] * first + inverse[1] * sums[entries + e];
        sums[entries + e] = inverse[2] * first + inverse[3] * sums[entries + e];
      }
    }
    for (int row = 0; row < residual.rows(); row++) {
      subtract(residual.array(), row * entries, columns[2 * row], columns[2 * row + 1], change);
    }
    return change;
  }

  private static void add(double[] x, int at, double a, double b, double[] sums, int from, int to) {
    int second = sums.length / 2;
    for (int e = from; e < to; e++) {
      sums[e] += a * x[at + e];
      sums[second + e] += b * x[at + e];
    }
  }

  private static void subtract(double[] x, int at, double a, double b, Matrix change) {
    double[] terms = change.array();
    int entries = change.columns();
    for (int e = 0; e < entries; e++) {
      x[at + e] -= a * terms[e] + b * terms[entries + e];
    }
  }

  /** The inverse of the part of a 2 × 2 Gram matrix that these terms pick, and zero elsewhere. */
  static Matrix inverse(Matrix gram, int[] terms) {
    Matrix inverse = Matrix.zeros(2, 2);
    if (terms.length == 2) {
      double scale = 1 / (gram.get(0, 0) * gram.get(1, 1) - gram.get(0, 1) * gram.get(1, 0));
      double[] adjugate = {gram.get(1, 1), -gram.get(0, 1), -gram.get(1, 0), gram.get(0, 0)};
      return Dense.scale(scale, Matrix.wrap(2, 2, adjugate));
    }
    if (terms.length == 1 && gram.get(terms[0], terms[0]) > 0) {
      inverse.set(terms[0], terms[0], 1 / gram.get(terms[0], terms[0]));
    }
    return inverse;
  }
}
