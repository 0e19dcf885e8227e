package org.quadrille.compressor.fitting.weigh;

import java.util.Arrays;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Weighting;
import org.quadrille.compressor.fitting.samples.Samples;
import org.quadrille.modal.Basis;
import org.quadrille.modal.Roughness;
import org.quadrille.modal.Weights;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Misfit;

/** The weights of samples that are not judged as a network. */
public final class SampleWeights {
  /** Weights for each entry make a step cost more with each entry, so more than these share one. */
  private static final int MOST_ENTRIES = 16;

  /** A sample of this many values gives the noise model well enough. */
  private static final int MOST_VALUES = 2000;

  /**
   * Weights that follow the noise.
   *
   * @param description what they are, to end the sentence "The errors are weighed"
   */
  public record Found(Matrix factors, String description) {}

  private SampleWeights() {}

  /** The factors that the user asked for, with a row for each sample. */
  public static Matrix given(Samples samples, Weighting weighting) {
    if (!(samples.data() instanceof FrequencySamples sweep) || weighting.isUniform()) {
      Matrix ones = Matrix.zeros(samples.basis().count(), 1);
      Arrays.fill(ones.array(), 1);
      return ones;
    }
    if (weighting.relative()) {
      return samples.unscaled(Misfit.weights(sweep, weighting));
    }
    Matrix ones = given(samples, Weighting.UNIFORM);
    return Misfit.weights(like(sweep, ComplexMatrix.ofReal(ones), 1), weighting);
  }

  /** The user's weights on the error in the data's own units, whatever the channels' scales. */
  public static Weights inUsersUnits(Samples samples, Weighting weighting) {
    Matrix factors = given(samples, weighting);
    if (weighting.relative() && samples.data() instanceof FrequencySamples) {
      return Weights.of(factors);
    }
    Matrix ones = Matrix.zeros(1, samples.table().columns());
    Arrays.fill(ones.array(), 1);
    return Weights.of(Dense.times(factors, samples.unscaled(ones)));
  }

  /**
   * The inverse of the error that each sample should be allowed: its noise, or a share of its size
   * if that is more.
   *
   * @param residual a table that holds the noise, and little else that is rough
   * @param response a table that is near the true response
   */
  public static Found fromNoise(
      Samples samples, Weighting weighting, Matrix residual, Matrix response, double share) {
    FrequencySamples sweep = (FrequencySamples) samples.data();
    int entries = response.columns();
    Matrix envelope = Matrix.zeros(sweep.count(), 1);
    for (int k = 0; k < sweep.count(); k++) {
      envelope.set(
          k, 0, Dense.norm(Dense.block(response, 2 * k, 0, 2, entries)) / Math.sqrt(entries));
    }
    Roughness roughness = new Roughness(residual, samples.positions());
    Matrix sizes = sizes(like(sweep, ComplexMatrix.ofReal(envelope), 1));
    NoiseModel noise = noise(roughness, sizes);
    if (entries > 1 && entries <= MOST_ENTRIES) {
      Matrix entrySizes = sizes(like(sweep, Basis.valuesOf(response), sweep.outputs()));
      NoiseModel entryNoise = noise(roughness, entrySizes);
      if (entryNoise.share() > share) {
        sizes = entrySizes;
        noise = entryNoise;
      }
    }
    NoiseModel allowed = new NoiseModel(noise.constant(), Math.hypot(noise.share(), share));
    double[] x = sizes.array();
    Matrix factors = Matrix.zeros(sizes.rows(), sizes.columns());
    Arrays.setAll(factors.array(), at -> 1 / allowed.at(x[at]));
    double[] bands = given(samples, new Weighting(false, weighting.bands())).array();
    double typical = Median.of(x);
    return new Found(
        Dense.scaleRows(bands, Dense.scale(allowed.at(typical), factors)),
        describe(noise, typical, share));
  }

  private static String describe(NoiseModel noise, double typical, double share) {
    if (noise.at(typical) < share * typical) {
      return "relative to the response, since the data has little noise";
    }
    return noise.share() == 0
        ? "alike, since the noise is constant"
        : noise.constant() == 0
            ? "relative to the response, since the noise is in proportion to it"
            : "by the noise, which is in proportion to the response above a constant floor";
  }

  private static FrequencySamples like(FrequencySamples sweep, ComplexMatrix values, int outputs) {
    int inputs = values.columns() / outputs;
    return sweep.isDiscrete()
        ? FrequencySamples.discrete(
            sweep.nodes(), values, outputs, inputs, sweep.sampleTime().getAsDouble())
        : FrequencySamples.continuous(sweep.nodes(), values, outputs, inputs);
  }

  /** The sizes that relative errors refer to, in which zeros and narrow notches are filled. */
  private static Matrix sizes(FrequencySamples values) {
    Matrix sizes = Misfit.weights(values, Weighting.RELATIVE);
    Arrays.setAll(sizes.array(), at -> 1 / sizes.array()[at]);
    return sizes;
  }

  private static NoiseModel noise(Roughness roughness, Matrix sizes) {
    int stride = 1 + sizes.array().length / MOST_VALUES;
    double[] rough = new double[(sizes.rows() + stride - 1) / stride * sizes.columns()];
    double[] picked = new double[rough.length];
    int count = 0;
    for (int k = 0; k < sizes.rows(); k += stride) {
      double[] entries = roughness.around(k);
      for (int e = 0; e < sizes.columns(); e++) {
        rough[count] =
            sizes.columns() > 1
                ? entries[e]
                : Roughness.length(entries) / Math.sqrt(entries.length);
        picked[count] = sizes.get(k, e);
        // An entry that is exactly zero says nothing of the noise.
        count += rough[count] > 0 ? 1 : 0;
      }
    }
    return count == 0
        ? new NoiseModel(0, 0)
        : NoiseModel.of(Arrays.copyOf(rough, count), Arrays.copyOf(picked, count));
  }
}
