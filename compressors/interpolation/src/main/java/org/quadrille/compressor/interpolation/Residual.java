package org.quadrille.compressor.interpolation;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Responses;

/** The weighted G − Gr at every candidate node. */
final class Residual {
  private final ComplexMatrix table;
  private final double[] sizes;

  private Residual(ComplexMatrix table, double[] sizes) {
    this.table = table;
    this.sizes = sizes;
  }

  static Residual of(StateSpace model, Problem problem) {
    ComplexMatrix values = problem.samples().values();
    ComplexMatrix response = Responses.frequency(model, problem.samples().nodes());
    ComplexMatrix table =
        new ComplexMatrix(
            Dense.minus(values.re(), response.re()), Dense.minus(values.im(), response.im()));
    Matrix weights = problem.weights();
    double[] sizes = new double[table.rows()];
    for (int k = 0; k < table.rows(); k++) {
      for (int j = 0; j < table.columns(); j++) {
        table.set(k, j, table.get(k, j).times(weights.get(k, j)));
        sizes[k] += Math.pow(table.get(k, j).abs(), 2);
      }
    }
    return new Residual(table, sizes);
  }

  /** The same, with each node's size multiplied by a factor. */
  Residual scaled(IntToDoubleFunction factor) {
    return new Residual(
        table,
        IntStream.range(0, sizes.length)
            .mapToDouble(k -> sizes[k] * factor.applyAsDouble(k))
            .toArray());
  }

  ComplexMatrix table() {
    return table;
  }

  /** The squared Frobenius norm at node k. */
  double size(int k) {
    return sizes[k];
  }
}
