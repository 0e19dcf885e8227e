package org.quadrille.modal;

import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/** The weighted inner products of some modes' columns with each entry of a fit's residual. */
final class Moments {
  private final Problem problem;
  private final Columns columns;
  private final Poles poles;
  private final int outputs;
  private final int inputs;
  private final Entries entries;

  /** A column for each distinct entry, and then the products with the columns of D and K. */
  private final Matrix products;

  Moments(Columns columns, Fit fit) {
    problem = fit.problem();
    this.columns = columns;
    poles = columns.poles;
    outputs = problem.outputs();
    inputs = problem.inputs();
    boolean symmetric = problem.has(Structure.RECIPROCAL) && fit.model().isSymmetric();
    entries = new Entries(outputs, inputs, symmetric);
    Weights weights = problem.weights();
    products =
        columns.moments(
            weights.isScalar()
                ? weights.applyTwice(entries.packed(fit.residual()))
                : entries.packed(weights.applyTwice(fit.residual())),
            problem.polynomial().weighted(0));
  }

  /** The columns' products under one column of the weights. The first needs no further pass. */
  Gram gram(int weightColumn) {
    double[] squares = problem.weights().squares(weightColumn);
    Matrix sums = Dense.block(products, 0, entries.distinct.length, products.rows(), 2);
    return weightColumn == 0
        ? new Gram(columns, squares, sums, problem.terms())
        : new Gram(columns, squares, problem.terms());
  }

  /** Makes them those of the columns less these multiples of D's. */
  void centre(Matrix means) {
    double[] x = products.array();
    int width = products.columns();
    int constant = (products.rows() - 2) * width;
    for (int row = 0; row < means.rows(); row++) {
      for (int e = 0; e < entries.distinct.length; e++) {
        x[row * width + e] -= means.get(row, 0) * x[constant + e];
      }
    }
  }

  /** Those of D's column, shaped like D. */
  Matrix ofConstant() {
    Matrix row =
        entries.unpacked(Dense.block(products, products.rows() - 2, 0, 1, entries.distinct.length));
    return Matrix.wrap(outputs, inputs, row.array());
  }

  /**
   * For each mode and each port of one side, the sum over the other side's ports with that mode's
   * conjugate direction there. Both the directions and the sums are in real form.
   *
   * @param byOutput whether the sums are for the outputs, and so over the inputs
   * @param slopes whether to take the columns' derivatives by the poles
   */
  Matrix along(Matrix directions, boolean byOutput, boolean slopes) {
    Matrix sums = Matrix.zeros(poles.order(), byOutput ? outputs : inputs);
    for (int k = 0; k < poles.count; k++) {
      for (int i = 0; i < sums.columns(); i++) {
        int first = byOutput ? i * inputs : i;
        sum(directions, k, slopes ? poles.order() : 0, first, byOutput ? 1 : inputs, sums, i);
      }
    }
    return sums;
  }

  private void sum(Matrix directions, int k, int row, int first, int stride, Matrix sums, int i) {
    int held = directions.columns();
    int second = k < poles.pairs ? poles.count : 0;
    double[] x = directions.array();
    double[] y = products.array();
    int xShift = second * held;
    int yShift = second * products.columns();
    double re = 0;
    double im = 0;
    for (int j = 0; j < held; j++) {
      int a = k * held + j;
      int b = (row + k) * products.columns() + entries.places[first + j * stride];
      re += x[a] * y[b] + x[a + xShift] * y[b + yShift];
      im += x[a] * y[b + yShift] - x[a + xShift] * y[b];
    }
    // A real mode has one row, which was taken twice.
    sums.set(k + second, i, im);
    sums.set(k, i, second > 0 ? re : re / 2);
  }
}
