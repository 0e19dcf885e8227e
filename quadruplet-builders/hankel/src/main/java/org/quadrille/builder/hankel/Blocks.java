package org.quadrille.builder.hankel;

import java.util.Arrays;
import org.quadrille.api.Matrix;
import org.quadrille.api.SystemData;

/** Lays out samples, held one a row, as the p×m blocks of a matrix. */
final class Blocks {
  private Blocks() {}

  /** The first samples, one above the other. */
  static Matrix column(Matrix samples, int count, SystemData shape) {
    double[] entries = Arrays.copyOf(samples.array(), count * samples.columns());
    return Matrix.wrap(count * shape.outputs(), shape.inputs(), entries);
  }

  /** The first samples, side by side. */
  static Matrix row(Matrix samples, int count, SystemData shape) {
    Matrix row = Matrix.zeros(shape.outputs(), count * shape.inputs());
    for (int k = 0; k < count; k++) {
      place(samples, k, row, 0, k, shape);
    }
    return row;
  }

  /** Writes one sample as block (i, j) of the target. */
  static void place(Matrix samples, int sample, Matrix target, int i, int j, SystemData shape) {
    int p = shape.outputs();
    int m = shape.inputs();
    for (int output = 0; output < p; output++) {
      for (int input = 0; input < m; input++) {
        target.set(i * p + output, j * m + input, samples.get(sample, output * m + input));
      }
    }
  }

  /** One sample as a matrix. */
  static Matrix single(Matrix samples, int sample, SystemData shape) {
    Matrix block = Matrix.zeros(shape.outputs(), shape.inputs());
    place(samples, sample, block, 0, 0, shape);
    return block;
  }
}
