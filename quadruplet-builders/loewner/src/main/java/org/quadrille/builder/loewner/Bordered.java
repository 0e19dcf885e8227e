package org.quadrille.builder.loewner;

import org.quadrille.api.Matrix;
import org.quadrille.api.Operator;
import org.quadrille.numerics.Dense;

/** The operator [core, beside; below, corner]. */
record Bordered(Operator core, Matrix beside, Matrix below, Matrix corner) implements Operator {
  @Override
  public int rows() {
    return core.rows() + corner.rows();
  }

  @Override
  public int columns() {
    return core.columns() + corner.columns();
  }

  @Override
  public Matrix times(Matrix x) {
    Matrix head = Dense.block(x, 0, 0, core.columns(), x.columns());
    Matrix tail = Dense.block(x, core.columns(), 0, corner.columns(), x.columns());
    return Dense.above(
        Dense.plus(core.times(head), Dense.times(beside, tail)),
        Dense.plus(Dense.times(below, head), Dense.times(corner, tail)));
  }

  @Override
  public Matrix transposeTimes(Matrix x) {
    Matrix head = Dense.block(x, 0, 0, core.rows(), x.columns());
    Matrix tail = Dense.block(x, core.rows(), 0, corner.rows(), x.columns());
    return Dense.above(
        Dense.plus(core.transposeTimes(head), Dense.transposeTimes(below, tail)),
        Dense.plus(Dense.transposeTimes(beside, head), Dense.transposeTimes(corner, tail)));
  }
}
