package org.quadrille.exporter.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.quadrille.api.Complex;
import org.quadrille.api.FrequencySamples;

/** The samples' frequencies, merged with others where only the model has a value. */
final class SharedGrid {
  private final List<Complex> nodes = new ArrayList<>();
  private final double[] hertz;
  private final int[] sampleAt;

  /** Merges in the {@code others}, in rad/s and in any order. */
  SharedGrid(FrequencySamples samples, double[] others) {
    double[] extra = Arrays.stream(others).sorted().distinct().toArray();
    double[] frequencies = new double[samples.count() + extra.length];
    int[] indices = new int[frequencies.length];
    for (int k = 0, e = 0; k < samples.count() || e < extra.length; ) {
      double next = k < samples.count() ? samples.frequency(k) : Double.POSITIVE_INFINITY;
      if (e < extra.length && extra[e] == next) {
        e++;
      } else if (e < extra.length && extra[e] < next) {
        frequencies[nodes.size()] = extra[e];
        indices[nodes.size()] = -1;
        nodes.add(node(samples, extra[e++]));
      } else {
        frequencies[nodes.size()] = next;
        indices[nodes.size()] = k;
        nodes.add(samples.nodes().get(k++));
      }
    }
    hertz = Arrays.stream(frequencies, 0, nodes.size()).map(w -> w / (2 * Math.PI)).toArray();
    sampleAt = Arrays.copyOf(indices, nodes.size());
  }

  private static Complex node(FrequencySamples samples, double frequency) {
    return samples.isDiscrete()
        ? Complex.polar(1, Math.min(Math.PI, frequency * samples.sampleTime().getAsDouble()))
        : new Complex(0, frequency);
  }

  List<Complex> nodes() {
    return nodes;
  }

  double[] hertz() {
    return hertz;
  }

  /** A column of a quantity that is known by sample, with NaN between the samples. */
  double[] spread(IntToDoubleFunction bySample) {
    double[] column = new double[sampleAt.length];
    Arrays.setAll(column, k -> sampleAt[k] < 0 ? Double.NaN : bySample.applyAsDouble(sampleAt[k]));
    return column;
  }
}
