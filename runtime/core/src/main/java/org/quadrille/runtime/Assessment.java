package org.quadrille.runtime;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.FitError;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Outcome;
import org.quadrille.api.Passivity;
import org.quadrille.api.Ports;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;
import org.quadrille.api.TimeSamples;
import org.quadrille.api.Weighting;
import org.quadrille.numerics.Misfit;
import org.quadrille.numerics.PassivityCheck;
import org.quadrille.numerics.Responses;

/** Judges a chain's model against the data, whatever its compressors say of it. */
record Assessment(SystemData data, Weighting weighting, Journal journal) {
  /** The exact test of a larger input would take longer than its reduction. */
  private static final int MOST_INPUT_STATES_TESTED = 1000;

  private static final double ROUNDING = 1e-9;

  void warnOfIdleWeights() {
    if (data instanceof TimeSamples && !weighting.isUniform()) {
      journal.warn("Weights are for frequency samples. The error on time samples is not weighted.");
    }
    if (data instanceof FrequencySamples samples) {
      for (int k = 0; k < weighting.bands().size(); k++) {
        if (!holdsSample(weighting.bands().get(k), samples)) {
          journal.warn(
              "Weighted band "
                  + (k + 1)
                  + " holds no sample, so it has no effect. Check its unit.");
        }
      }
    }
  }

  Outcome outcome(String inputName, Reduction reduction, Target target, List<String> chain) {
    journal.checkCancelled();
    journal.progress("checking the model", Double.NaN);
    warnOfInstability(reduction.model());
    FitError error = Misfit.of(reduction.model(), data, weighting);
    boolean missed =
        target instanceof Target.Tolerance tolerance
            && !(error.weighted() <= tolerance.error() * (1 + ROUNDING));
    Outcome outcome =
        Outcome.of(inputName, data)
            .withReduction(
                missed ? reduction.withStop(Reduction.Stop.TARGET_MISSED) : reduction, chain)
            .withError(error);
    if (data.ports().parameter() == Ports.Parameter.TRANSFER) {
      return outcome;
    }
    outcome =
        passivity(reduction.model(), "model").map(outcome::withModelPassivity).orElse(outcome);
    if (data instanceof StateSpace input && input.order() > MOST_INPUT_STATES_TESTED) {
      journal.note(
          "The input has over "
              + MOST_INPUT_STATES_TESTED
              + " states, so its passivity was not tested.");
      return outcome;
    }
    return passivity(data, "data").map(outcome::withDataPassivity).orElse(outcome);
  }

  /** The unstable part of a model that was given is kept on purpose. */
  private void warnOfInstability(StateSpace model) {
    if (!Responses.isStable(model)
        && !(data instanceof StateSpace input && !Responses.isStable(input))) {
      journal.warn(
          "The model is unstable. If the system is not, try another order, a chain that ends with"
              + " 'stabilize', or the default method, whose models are always stable.");
    }
  }

  /** A test that breaks down must not cost the user the model. */
  private Optional<Passivity> passivity(SystemData system, String name) {
    journal.checkCancelled();
    try {
      return PassivityCheck.of(system);
    } catch (ArithmeticException e) {
      journal.warn("The passivity of the " + name + " could not be tested: " + e.getMessage());
      return Optional.empty();
    }
  }

  private static boolean holdsSample(Weighting.Band band, FrequencySamples samples) {
    return IntStream.range(0, samples.count())
        .mapToDouble(samples::frequency)
        .anyMatch(w -> band.from() * (1 - ROUNDING) <= w && w <= band.to() * (1 + ROUNDING));
  }
}
