package org.quadrille.builder.statespace;

import org.quadrille.api.Matrix;
import org.quadrille.api.Operator;

/** The permutation that lists {@code rows} states backwards. */
record Reversal(@Override int rows) implements Operator {
  @Override
  public int columns() {
    return rows;
  }

  @Override
  public Matrix times(Matrix x) {
    int width = x.columns();
    Matrix reversed = Matrix.zeros(rows, width);
    for (int i = 0; i < rows; i++) {
      System.arraycopy(x.array(), i * width, reversed.array(), (rows - 1 - i) * width, width);
    }
    return reversed;
  }

  @Override
  public Matrix transposeTimes(Matrix x) {
    return times(x);
  }
}
