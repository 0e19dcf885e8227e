package org.quadrille.api;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A real matrix, held row by row in one array.
 *
 * <p>{@link #wrap} and {@link #array} share that array, so that a matrix library can work on it
 * without a copy. Only the code that made a matrix may write to it, and only until it hands the
 * matrix on.
 */
public final class Matrix {
  private final int rows;
  private final int columns;
  private final double[] entries;

  private Matrix(int rows, int columns, double[] entries) {
    this.rows = rows;
    this.columns = columns;
    this.entries = entries;
  }

  /** The matrix whose entry (i, j) is {@code entries[i * columns + j]}. The array is not copied. */
  public static Matrix wrap(int rows, int columns, double[] entries) {
    if (rows < 0 || columns < 0 || (long) rows * columns != entries.length) {
      throw new IllegalArgumentException(
          entries.length + " entries do not make a " + rows + "x" + columns + " matrix");
    }
    return new Matrix(rows, columns, entries);
  }

  /** A copy of these rows, which must be equally long. */
  public static Matrix ofRows(double[]... rows) {
    Matrix matrix = zeros(rows.length, rows.length == 0 ? 0 : rows[0].length);
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != matrix.columns) {
        throw new IllegalArgumentException(
            "row " + i + " has " + rows[i].length + " entries, not " + matrix.columns);
      }
      System.arraycopy(rows[i], 0, matrix.entries, i * matrix.columns, matrix.columns);
    }
    return matrix;
  }

  /** A new matrix of zeros. */
  public static Matrix zeros(int rows, int columns) {
    return wrap(rows, columns, new double[Math.multiplyExact(rows, columns)]);
  }

  /** A new identity matrix. */
  public static Matrix identity(int size) {
    Matrix matrix = zeros(size, size);
    for (int i = 0; i < size; i++) {
      matrix.set(i, i, 1);
    }
    return matrix;
  }

  /** The number of rows. */
  public int rows() {
    return rows;
  }

  /** The number of columns. */
  public int columns() {
    return columns;
  }

  /** An entry, counted from zero. */
  public double get(int row, int column) {
    return entries[row * columns + Objects.checkIndex(column, columns)];
  }

  /** Writes an entry. Only for a matrix that the caller made and has not yet handed on. */
  public void set(int row, int column, double value) {
    entries[row * columns + Objects.checkIndex(column, columns)] = value;
  }

  /** The entries row by row: the matrix's own array, not a copy. */
  public double[] array() {
    return entries;
  }

  /** A copy that shares nothing with this matrix. */
  public Matrix copy() {
    return new Matrix(rows, columns, entries.clone());
  }

  /** Whether no entry is infinite or NaN. */
  public boolean isFinite() {
    for (double entry : entries) {
      if (!Double.isFinite(entry)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Matrix that
        && rows == that.rows
        && columns == that.columns
        && Arrays.equals(entries, that.entries);
  }

  @Override
  public int hashCode() {
    return 31 * columns + Arrays.hashCode(entries);
  }

  @Override
  public String toString() {
    return rows + "x" + columns + (entries.length <= 36 ? Arrays.toString(entries) : " matrix");
  }
}
