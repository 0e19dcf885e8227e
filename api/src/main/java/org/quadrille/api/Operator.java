package org.quadrille.api;

/** A real matrix that is known by its products with blocks of column vectors. */
public interface Operator {
  /** The number of rows. */
  int rows();

  /** The number of columns. */
  int columns();

  /** This times x, as a new matrix. Leaves x as it is. */
  Matrix times(Matrix x);

  /** The transpose of this times x, as a new matrix. Leaves x as it is. */
  Matrix transposeTimes(Matrix x);
}
