package org.quadrille.compressor.passivity;

import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.SystemData;
import org.quadrille.numerics.Dense;

/** Rows of complex tables, which hold a sample each. */
final class Tables {
  private Tables() {}

  static ComplexMatrix rows(ComplexMatrix table, int from, int count) {
    return new ComplexMatrix(
        Dense.block(table.re(), from, 0, count, table.columns()),
        Dense.block(table.im(), from, 0, count, table.columns()));
  }

  /** Writes all entries of {@code sample} into one row of {@code table}, which is modified. */
  static void store(ComplexMatrix sample, ComplexMatrix table, int row) {
    int width = table.columns();
    System.arraycopy(sample.re().array(), 0, table.re().array(), row * width, width);
    System.arraycopy(sample.im().array(), 0, table.im().array(), row * width, width);
  }

  /** A + factor·B. */
  static ComplexMatrix plus(ComplexMatrix a, double factor, ComplexMatrix b) {
    return new ComplexMatrix(
        Dense.plusScaled(a.re(), factor, b.re()), Dense.plusScaled(a.im(), factor, b.im()));
  }

  static ComplexMatrix conjugate(ComplexMatrix x) {
    return new ComplexMatrix(x.re(), Dense.scale(-1, x.im()));
  }

  /** These values at the nodes of other samples, or at nodes on the same axis. */
  static FrequencySamples samples(SystemData like, List<Complex> nodes, ComplexMatrix values) {
    int p = like.inputs();
    FrequencySamples samples =
        like.isDiscrete()
            ? FrequencySamples.discrete(nodes, values, p, p, like.sampleTime().getAsDouble())
            : FrequencySamples.continuous(nodes, values, p, p);
    return samples.withPorts(like.ports());
  }
}
