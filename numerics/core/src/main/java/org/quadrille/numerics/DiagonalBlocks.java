package org.quadrille.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;

/** The block-diagonal structure of a state matrix. */
final class DiagonalBlocks {
  private DiagonalBlocks() {}

  /** The smallest consecutive square blocks on the diagonal that hold every nonzero entry. */
  static List<Matrix> of(Matrix a) {
    int n = a.rows();
    List<Matrix> blocks = new ArrayList<>();
    for (int i = 0, first = 0, last = 0; i < n; i++) {
      last = Math.max(last, i);
      for (int j = n - 1; j > last; j--) {
        if (a.get(i, j) != 0 || a.get(j, i) != 0) {
          last = j;
        }
      }
      if (i == last) {
        blocks.add(Dense.block(a, first, first, last + 1 - first, last + 1 - first));
        first = last + 1;
      }
    }
    return blocks;
  }

  /** The eigenvalues, if every block is λ or [σ, ω; −ω, σ] with ω positive. */
  static Optional<List<Complex>> modalValues(Matrix a) {
    List<Complex> values = new ArrayList<>();
    for (Matrix block : of(a)) {
      double[] x = block.array();
      if (x.length == 1) {
        values.add(new Complex(x[0], 0));
      } else if (x.length == 4 && x[0] == x[3] && x[1] == -x[2] && x[1] > 0) {
        values.add(new Complex(x[0], x[1]));
        values.add(new Complex(x[0], x[2]));
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(List.copyOf(values));
  }

  /** The eigenvalues of any matrix, block by block. */
  static List<Complex> values(Matrix a) {
    return modalValues(a)
        .orElseGet(() -> of(a).stream().flatMap(block -> Eigen.valuesOf(block).stream()).toList());
  }

  /** The matrix of which {@link #modalValues} gives these. */
  static Matrix modalMatrix(List<Complex> values) {
    Matrix a = Matrix.zeros(values.size(), values.size());
    for (int k = 0; k < values.size(); k++) {
      Complex value = values.get(k);
      a.set(k, k, value.re());
      if (value.im() != 0) {
        a.set(k, value.im() > 0 ? k + 1 : k - 1, value.im());
      }
    }
    return a;
  }
}
