package org.quadrille.compressor.interpolation;

import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.numerics.Dense;

/** Where directions apply. All that is done on the left is done on the right of Gᵀ. */
enum Orientation {
  RIGHT,
  LEFT;

  /** The length of a direction. */
  int directionLength(SystemData data) {
    return this == RIGHT ? data.inputs() : data.outputs();
  }

  /** The length of G times a direction. */
  int valueLength(SystemData data) {
    return this == RIGHT ? data.outputs() : data.inputs();
  }

  /** The rows of one sample of a table, or of its transpose. */
  List<List<Complex>> sample(ComplexMatrix table, int k, SystemData data) {
    int m = data.inputs();
    return IntStream.range(0, valueLength(data))
        .mapToObj(
            i ->
                IntStream.range(0, directionLength(data))
                    .mapToObj(j -> table.get(k, this == RIGHT ? i * m + j : j * m + i))
                    .toList())
        .toList();
  }

  /** The model (A, B, C, D), or (Aᵀ, Cᵀ, Bᵀ, D). */
  StateSpace model(Matrix a, Matrix b, Matrix c, Matrix d) {
    return this == RIGHT
        ? StateSpace.of(a, b, c, d)
        : StateSpace.of(Dense.transpose(a), Dense.transpose(c), Dense.transpose(b), d);
  }
}
