package org.quadrille.modal;

import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/** Linear least squares on D and K alone, under weights that are not matrices. */
final class Polynomial {
  private final Basis basis;

  /** For each column of the weights, those of D and K times its squares. */
  private final Matrix[] weighted;

  private final Matrix[] inverses;

  Polynomial(Problem problem) {
    basis = problem.basis();
    weighted = new Matrix[problem.weights().factors.columns()];
    inverses = new Matrix[weighted.length];
    for (int group = 0; group < weighted.length; group++) {
      weighted[group] = weighted(basis, problem.weights().squares(group));
      inverses[group] =
          inverse(Dense.transposeTimes(weighted[group], basis.polynomial()), problem.terms());
    }
  }

  /** The columns of D and K, times each sample's squared weight. */
  static Matrix weighted(Basis basis, double[] squares) {
    Matrix weighted = basis.polynomial().copy();
    double[] x = weighted.array();
    for (int k = 0, run = 2 * basis.parts(); k < basis.count(); k++) {
      for (int at = k * run; at < (k + 1) * run; at++) {
        x[at] *= squares[k];
      }
    }
    return weighted;
  }

  /** The same for one column of the problem's weights. It must not be changed. */
  Matrix weighted(int group) {
    return weighted[group];
  }

  /**
   * Takes what D and K can cover out of a residual, which is modified, and returns their change.
   */
  Matrix remove(Matrix residual) {
    int entries = residual.columns();
    Matrix change = Matrix.zeros(2, entries);
    for (int group = 0; group < weighted.length; group++) {
      Matrix part =
          weighted.length == 1 ? residual : Dense.block(residual, 0, group, residual.rows(), 1);
      Dense.insert(
          Dense.times(inverses[group], Dense.transposeTimes(weighted[group], part)),
          change,
          0,
          group);
    }
    double[] x = residual.array();
    double[] columns = basis.polynomial().array();
    double[] terms = change.array();
    for (int at = 0, row = 0; at < x.length; row += 2) {
      double constant = columns[row];
      double proportional = columns[row + 1];
      for (int e = 0; e < entries; e++, at++) {
        x[at] -= constant * terms[e] + proportional * terms[entries + e];
      }
    }
    return change;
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
