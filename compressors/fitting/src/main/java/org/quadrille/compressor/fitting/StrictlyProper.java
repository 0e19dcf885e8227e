package org.quadrille.compressor.fitting;

import java.util.Map;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Context;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Target;

/**
 * The way around an unknown D, which balanced truncation of samples takes to be zero. G(s)/(s + a)
 * is strictly proper, has the poles of G and at most min(p, m) more, and its first Markov parameter
 * CB is D. In discrete time G(z)/z serves.
 */
final class StrictlyProper {
  private StrictlyProper() {}

  /** The samples of that quotient, with a at the top of the band. */
  static FrequencySamples of(FrequencySamples samples) {
    Complex shift =
        new Complex(samples.isDiscrete() ? 0 : samples.nodes().get(samples.count() - 1).abs(), 0);
    ComplexMatrix values = ComplexMatrix.zeros(samples.count(), samples.values().columns());
    for (int k = 0; k < values.rows(); k++) {
      Complex factor = Complex.ONE.dividedBy(samples.nodes().get(k).plus(shift));
      for (int e = 0; e < values.columns(); e++) {
        values.set(k, e, samples.values().get(k, e).times(factor));
      }
    }
    return samples.isDiscrete()
        ? FrequencySamples.discrete(
            samples.nodes(),
            values,
            samples.outputs(),
            samples.inputs(),
            samples.sampleTime().getAsDouble())
        : FrequencySamples.continuous(samples.nodes(), values, samples.outputs(), samples.inputs());
  }

  /**
   * Balanced truncation to this order, with as many of the spare states as the samples support.
   * Samples of a smaller system give that system.
   */
  static StateSpace truncated(FrequencySamples samples, int order, int spares, Context context) {
    try {
      return context.delegate("bt", samples, new Target.Order(order + spares), Map.of()).model();
    } catch (BadInputException tooMany) {
      if (spares == 0) {
        return context.delegate("bt", samples, new Target.Tolerance(1e-9), Map.of()).model();
      }
      return truncated(samples, order, spares > 4 ? spares / 2 : spares - 1, context);
    }
  }
}
