package org.quadrille.modal;

import org.quadrille.api.Matrix;

/** The entries of a response that need work: all, or the lower triangle of a symmetric one. */
final class Entries {
  /** For each entry, its place among those that need work. */
  final int[] places;

  /** For each such place, its entry. */
  final int[] distinct;

  Entries(int outputs, int inputs, boolean symmetric) {
    places = new int[outputs * inputs];
    distinct = new int[symmetric ? outputs * (outputs + 1) / 2 : places.length];
    for (int i = 0, place = 0; i < outputs; i++) {
      for (int j = 0; j < (symmetric ? i + 1 : inputs); j++, place++) {
        distinct[place] = i * inputs + j;
        places[i * inputs + j] = place;
        places[symmetric ? j * inputs + i : i * inputs + j] = place;
      }
    }
  }

  /** A table's distinct columns. It may be the table itself. */
  Matrix packed(Matrix table) {
    return pick(table, distinct);
  }

  /** The reverse of {@link #packed}. */
  Matrix unpacked(Matrix table) {
    return pick(table, places);
  }

  private static Matrix pick(Matrix table, int[] columns) {
    if (columns.length == table.columns()) {
      return table;
    }
    Matrix picked = Matrix.zeros(table.rows(), columns.length);
    double[] x = table.array();
    double[] y = picked.array();
    for (int from = 0, to = 0, width = table.columns(); from < x.length; from += width) {
      for (int column : columns) {
        y[to++] = x[from + column];
      }
    }
    return picked;
  }
}
