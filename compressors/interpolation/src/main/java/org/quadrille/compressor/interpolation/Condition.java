package org.quadrille.compressor.interpolation;

import java.util.List;
import java.util.function.BiFunction;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;

/**
 * Gr(σ)b = G(σ)b, or the same of the transposed system. Unless σ is real it brings its conjugate,
 * and the two Krylov vectors v and v̄ give way to the real Re v and Im v.
 *
 * @param sample the index of σ among the samples
 * @param direction b, of unit length
 * @param value G(σ)b, without D
 */
record Condition(int sample, Complex node, List<Complex> direction, List<Complex> value) {
  static int states(Complex node) {
    return Math.abs(node.im()) <= 1e-14 * node.abs() ? 1 : 2;
  }

  int states() {
    return states(node);
  }

  static int states(List<Condition> conditions) {
    return conditions.stream().mapToInt(Condition::states).sum();
  }

  Condition conjugate() {
    return new Condition(
        sample, node.conjugate(), Vectors.conjugate(direction), Vectors.conjugate(value));
  }

  /** The real S, with AV − EVS + BL = 0. */
  static Matrix shifts(List<Condition> conditions) {
    Matrix s = Matrix.zeros(states(conditions), states(conditions));
    int at = 0;
    for (Condition condition : conditions) {
      s.set(at, at, condition.node.re());
      if (condition.states() == 2) {
        s.set(at + 1, at + 1, condition.node.re());
        s.set(at, at + 1, condition.node.im());
        s.set(at + 1, at, -condition.node.im());
      }
      at += condition.states();
    }
    return s;
  }

  /** The real L. */
  static Matrix directions(List<Condition> conditions, int length) {
    return columns(conditions, length, (condition, i) -> condition.direction.get(i));
  }

  /** The real CV. */
  static Matrix values(List<Condition> conditions, int length) {
    return columns(conditions, length, (condition, i) -> condition.value.get(i));
  }

  private static Matrix columns(
      List<Condition> conditions, int length, BiFunction<Condition, Integer, Complex> entry) {
    Matrix matrix = Matrix.zeros(length, states(conditions));
    int column = 0;
    for (Condition condition : conditions) {
      for (int i = 0; i < length; i++) {
        condition.put(entry.apply(condition, i), matrix, i, column);
      }
      column += condition.states();
    }
    return matrix;
  }

  /** The real matrix of a bilinear form, given on complex Krylov vectors. */
  static Matrix realForm(
      List<Condition> rows,
      List<Condition> columns,
      BiFunction<Condition, Condition, Complex> form) {
    Matrix matrix = Matrix.zeros(states(rows), states(columns));
    int i = 0;
    for (Condition row : rows) {
      Condition mirror = row.conjugate();
      int j = 0;
      for (Condition column : columns) {
        Complex plain = form.apply(row, column);
        if (row.states() == 1) {
          column.put(plain, matrix, i, j);
        } else {
          Complex mirrored = form.apply(mirror, column);
          column.put(plain.plus(mirrored).times(0.5), matrix, i, j);
          column.put(plain.minus(mirrored).times(new Complex(0, -0.5)), matrix, i + 1, j);
        }
        j += column.states();
      }
      i += row.states();
    }
    return matrix;
  }

  private void put(Complex entry, Matrix matrix, int row, int column) {
    matrix.set(row, column, entry.re());
    if (states() == 2) {
      matrix.set(row, column + 1, entry.im());
    }
  }
}
