package org.quadrille.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.TimeSamples;
import org.quadrille.numerics.Dense;

/** Compares the numbers in data. */
final class Numbers {
  private Numbers() {}

  /** Copies of a model's matrices, or of the nodes and values of samples. */
  static List<Matrix> of(SystemData data) {
    if (data instanceof StateSpace model) {
      return List.of(model.a().copy(), model.b().copy(), model.c().copy(), model.d().copy());
    }
    if (data instanceof TimeSamples samples) {
      return List.of(Matrix.wrap(samples.count(), 1, samples.times()), samples.values().copy());
    }
    FrequencySamples samples = (FrequencySamples) data;
    Matrix nodes = Matrix.zeros(samples.count(), 2);
    for (int k = 0; k < samples.count(); k++) {
      nodes.set(k, 0, samples.nodes().get(k).re());
      nodes.set(k, 1, samples.nodes().get(k).im());
    }
    return List.of(nodes, samples.values().re().copy(), samples.values().im().copy());
  }

  static void assertClose(Matrix expected, Matrix actual, double tolerance, String what) {
    assertEquals(expected.rows(), actual.rows(), what + ": rows");
    assertEquals(expected.columns(), actual.columns(), what + ": columns");
    double error = Dense.norm(Dense.minus(expected, actual));
    assertTrue(
        error <= tolerance * Dense.norm(expected),
        what + ": off by " + error + " in " + Dense.norm(expected));
  }

  /** The same inputs, outputs, sample time and ports. */
  static void assertAlike(SystemData expected, SystemData actual) {
    assertEquals(expected.outputs(), actual.outputs(), "outputs");
    assertEquals(expected.inputs(), actual.inputs(), "inputs");
    assertEquals(expected.sampleTime(), actual.sampleTime(), "sample time");
    assertEquals(expected.ports(), actual.ports(), "ports");
  }
}
