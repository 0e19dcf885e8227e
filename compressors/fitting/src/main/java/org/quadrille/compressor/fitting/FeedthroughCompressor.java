package org.quadrille.compressor.fitting;

import java.util.Map;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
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
 * Balanced truncation of frequency samples whose D is not known.
 *
 * <p>G(s)/(s + a) is strictly proper, with at most min(p, m) more states, and its first Markov
 * parameter CB is D. In discrete time G(z)/z serves. So one truncation gives D, and a second, of G
 * − D, gives the model.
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
    Reduction reduction = context.delegate("bt", data, target, Map.of());
    if (!Responses.isStable(reduction.model())) {
      context.note("The truncated model has unstable poles; stabilize mirrors them.");
    }
    return reduction;
  }

  private static Matrix estimate(FrequencySamples samples, Target target, Context context) {
    double shift = 0;
    for (Complex node : samples.nodes()) {
      shift = samples.isDiscrete() ? 0 : Math.max(shift, node.abs());
    }
    ComplexMatrix values = ComplexMatrix.zeros(samples.count(), samples.values().columns());
    for (int k = 0; k < values.rows(); k++) {
      for (int e = 0; e < values.columns(); e++) {
        values.set(
            k,
            e,
            samples
                .values()
                .get(k, e)
                .dividedBy(samples.nodes().get(k).plus(new Complex(shift, 0))));
      }
    }
    FrequencySamples proper =
        samples.isDiscrete()
            ? FrequencySamples.discrete(
                samples.nodes(),
                values,
                samples.outputs(),
                samples.inputs(),
                samples.sampleTime().getAsDouble())
            : FrequencySamples.continuous(
                samples.nodes(), values, samples.outputs(), samples.inputs());
    StateSpace model =
        truncated(proper, target, Math.min(samples.outputs(), samples.inputs()), context);
    return Dense.times(model.c(), model.b());
  }

  /**
   * Truncation with as many of the extra states as the samples support: a D of low rank needs
   * fewer.
   */
  private static StateSpace truncated(
      FrequencySamples samples, Target target, int extra, Context context) {
    if (target instanceof Target.Order order && extra > 0) {
      try {
        return context
            .delegate("bt", samples, new Target.Order(order.states() + extra), Map.of())
            .model();
      } catch (BadInputException tooMany) {
        return truncated(samples, target, extra - 1, context);
      }
    }
    return context.delegate("bt", samples, target, Map.of()).model();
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
