package org.quadrille.numerics.network;

import java.util.Arrays;
import java.util.Optional;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Ports;
import org.quadrille.api.Ports.Parameter;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Parallel;

/**
 * A model's error under the worst load. At each sample it is 2‖δ‖₂, with the δ of {@link
 * LoadWeights}; for one port that is the error in the impedance over the resistance.
 *
 * @param rms the root mean square over the samples
 * @param worst the largest at any sample
 * @param worstAt that sample's frequency, in rad/s
 * @param epsilon the least loss that counted, as a share of the incident power
 */
public record LoadError(double rms, double worst, double worstAt, double epsilon) {
  /** The least loss that counts in exact data: in series with 50 Ω, about 12 µΩ. */
  private static final double LEAST_LOSS = 1e-6;

  /** With ε this many times the noise, noise alone makes a load error of a few percent at most. */
  private static final double LOSS_OVER_NOISE = 100;

  /** The sixth difference, which leaves next to nothing of a smooth curve. */
  private static final double[] DIFFERENCE = {1, -6, 15, -20, 15, -6, 1};

  /**
   * The error of a response against the samples of a network, with an ε that follows the noise.
   *
   * @param response the model at the samples' nodes and in their parameter, N × p²
   */
  public static LoadError of(ComplexMatrix response, FrequencySamples samples) {
    return ifResolved(response, samples, 1).orElseThrow();
  }

  /** The same, unless the noise makes ε larger than this. */
  public static Optional<LoadError> ifResolved(
      ComplexMatrix response, FrequencySamples samples, double mostEpsilon) {
    Ports ports = Networks.scatteringPorts(samples);
    ComplexMatrix data = scattering(samples.values(), samples, ports);
    ComplexMatrix error = minus(scattering(response, samples, ports), data);
    double epsilon = epsilon(samples, Math.min(noise(data), noise(error)));
    if (epsilon > mostEpsilon) {
      return Optional.empty();
    }
    int p = samples.inputs();
    double[] sizes = new double[samples.count()];
    Parallel.forEach(
        sizes.length,
        k -> sizes[k] = at(Networks.sample(data, k, p), Networks.sample(error, k, p), epsilon));
    int worst = 0;
    double sum = 0;
    for (int k = 0; k < sizes.length; k++) {
      sum += sizes[k] * sizes[k];
      worst = sizes[k] > sizes[worst] ? k : worst;
    }
    return Optional.of(
        new LoadError(
            Math.sqrt(sum / sizes.length), sizes[worst], samples.frequency(worst), epsilon));
  }

  /**
   * The least loss that the samples resolve, in their {@link Networks#scatteringPorts}. It is at
   * most 1, where the load weights are nearly uniform.
   *
   * @param samples in the parameter that the user gave: Y and Z can resolve less than S does
   * @param noise the RMS noise of one entry of S
   */
  public static double epsilon(FrequencySamples samples, double noise) {
    double floor = LEAST_LOSS;
    Parameter parameter = samples.ports().parameter();
    if (parameter == Parameter.Y || parameter == Parameter.Z) {
      double[] range = Networks.range(samples);
      floor = Math.min(floor, Math.sqrt(range[0] / range[1]));
    }
    return Math.min(1, Math.max(floor, LOSS_OVER_NOISE * noise * Math.sqrt(samples.inputs())));
  }

  /**
   * The RMS noise of one entry of a table with a sample in each row, from the median difference
   * between neighbours. Whatever turns quickly counts as noise, so give it a fit's residual where
   * there is one. It is 0 for fewer than seven samples.
   */
  public static double noise(ComplexMatrix table) {
    int width = table.columns();
    double[] sizes = new double[Math.max(0, table.rows() - DIFFERENCE.length + 1)];
    for (Matrix part : new Matrix[] {table.re(), table.im()}) {
      double[] entries = part.array();
      for (int k = 0; k < sizes.length; k++) {
        sizes[k] += squaredDifferences(entries, k * width, width);
      }
    }
    Arrays.sort(sizes);
    double gain = Arrays.stream(DIFFERENCE).map(x -> x * x).sum();
    double noise = sizes.length == 0 ? 0 : Math.sqrt(sizes[sizes.length / 2] / (gain * width));
    return Double.isNaN(noise) ? Double.POSITIVE_INFINITY : noise;
  }

  private static double squaredDifferences(double[] entries, int first, int width) {
    double sum = 0;
    for (int at = first; at < first + width; at++) {
      double difference = 0;
      for (int i = 0; i < DIFFERENCE.length; i++) {
        difference += DIFFERENCE[i] * entries[at + i * width];
      }
      sum += difference * difference;
    }
    return sum;
  }

  private static ComplexMatrix scattering(ComplexMatrix table, FrequencySamples like, Ports ports) {
    return Networks.convert(table, like.inputs(), like.ports(), ports);
  }

  private static ComplexMatrix minus(ComplexMatrix a, ComplexMatrix b) {
    return new ComplexMatrix(Dense.minus(a.re(), b.re()), Dense.minus(a.im(), b.im()));
  }

  /** 2‖δ‖₂. */
  private static double at(ComplexMatrix s, ComplexMatrix error, double epsilon) {
    if (!Double.isFinite(ComplexDense.norm(s) + ComplexDense.norm(error))) {
      return Double.POSITIVE_INFINITY;
    }
    return 2 * LossNorm.of(s, error, epsilon, epsilon / LOSS_OVER_NOISE);
  }
}
