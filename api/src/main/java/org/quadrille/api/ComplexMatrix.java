package org.quadrille.api;

/**
 * A complex matrix, as two real ones of one shape.
 *
 * @param re the real parts
 * @param im the imaginary parts
 */
public record ComplexMatrix(Matrix re, Matrix im) {
  /** Checks that the shapes agree. */
  public ComplexMatrix {
    if (re.rows() != im.rows() || re.columns() != im.columns()) {
      throw new IllegalArgumentException("the real and imaginary parts differ in shape");
    }
  }

  /** A new matrix of zeros. */
  public static ComplexMatrix zeros(int rows, int columns) {
    return new ComplexMatrix(Matrix.zeros(rows, columns), Matrix.zeros(rows, columns));
  }

  /** The matrix with this real part, which is not copied, and no imaginary part. */
  public static ComplexMatrix ofReal(Matrix re) {
    return new ComplexMatrix(re, Matrix.zeros(re.rows(), re.columns()));
  }

  /** The number of rows. */
  public int rows() {
    return re.rows();
  }

  /** The number of columns. */
  public int columns() {
    return re.columns();
  }

  /** An entry, counted from zero. */
  public Complex get(int row, int column) {
    return new Complex(re.get(row, column), im.get(row, column));
  }

  /** Writes an entry. Only for a matrix that the caller made and has not yet handed on. */
  public void set(int row, int column, Complex value) {
    re.set(row, column, value.re());
    im.set(row, column, value.im());
  }
}
