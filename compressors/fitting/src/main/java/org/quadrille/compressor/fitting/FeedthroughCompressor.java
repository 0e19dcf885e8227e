package org.quadrille.compressor.fitting;

import java.util.Map;
import org.quadrille.api.Compressor;
import org.quadrille.api.Context;
import org.quadrille.api.Descriptor;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Misfit;
import org.quadrille.numerics.Responses;

/**
 * Balanced truncation of frequency samples whose D is not known. One truncation, of their {@link
 * StrictlyProper} form, gives D; a second, of G − D, gives the model.
 */
public final class FeedthroughCompressor implements Compressor {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "feedthrough",
        "Estimates D, then truncates the rest; after another compressor, refits only D");
  }

  @Override
  public Reduction compress(Quadruplet quadruplet, Target target, Context context) {
    if (quadruplet.data() instanceof StateSpace model) {
      return Reduction.of(
          context.original() instanceof FrequencySamples samples
              ? withBestConstant(model, samples, context)
              : model);
    }
    SystemData data = quadruplet.data();
    if (data instanceof FrequencySamples samples && samples.feedthrough().isEmpty()) {
      data = samples.withFeedthrough(estimate(samples, target, context));
    }
    return context.delegate("bt", data, target, Map.of());
  }

  private static Matrix estimate(FrequencySamples samples, Target target, Context context) {
    FrequencySamples proper = StrictlyProper.of(samples);
    StateSpace model =
        target instanceof Target.Order order
            ? StrictlyProper.truncated(
                proper, order.states(), Math.min(samples.outputs(), samples.inputs()), context)
            : context.delegate("bt", proper, target, Map.of()).model();
    return Dense.times(model.c(), model.b());
  }

  /** The model with the weighted mean of its error added to D. */
  private static StateSpace withBestConstant(
      StateSpace model, FrequencySamples samples, Context context) {
    Matrix errors =
        Dense.minus(samples.values().re(), Responses.frequency(model, samples.nodes()).re());
    Matrix weights = Misfit.weights(samples, context.weighting());
    Matrix d = model.d().copy();
    for (int e = 0; e < errors.columns(); e++) {
      double sum = 0;
      double total = 0;
      for (int k = 0; k < errors.rows(); k++) {
        sum += weights.get(k, e) * weights.get(k, e) * errors.get(k, e);
        total += weights.get(k, e) * weights.get(k, e);
      }
      d.array()[e] += sum / total;
    }
    return StateSpace.of(model.a(), model.b(), model.c(), d).like(model);
  }
}
