package org.quadrille.compressor.passivity;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Context;
import org.quadrille.api.FitError;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;
import org.quadrille.api.TimeSamples;
import org.quadrille.numerics.Misfit;
import org.quadrille.numerics.PassivityCheck;
import org.quadrille.numerics.Responses;

/**
 * Chooses the poles of a passive model. Those of the best fit can lie where passivity is costly, so
 * other fits compete with it, each judged after it has been made passive.
 */
final class PassiveSearch {
  private static final String ERROR_BEFORE = "error before passivity";
  private static final String ERROR_AFTER = "error after passivity";
  private static final double NEGLIGIBLE = 1.02;
  private static final double NOTICEABLE = 1.05;
  private static final double COSTLY = 2;
  private static final int FRUITLESS_ORDERS = 3;
  private static final List<String> STARTS = List.of("direct", "grow");

  private record Candidate(StateSpace model, FitError error, boolean refitted) {
    double score() {
      return error.weighted();
    }
  }

  private final StateSpace given;
  private final Context context;
  private final boolean refit;
  private final double tolerance;
  private final SystemData data;
  private final FrequencySamples samples;
  private final FitError before;
  private final Map<Integer, Double> errorByOrder = new TreeMap<>();

  PassiveSearch(StateSpace given, Target target, Context context, boolean refit) {
    this.given = given;
    this.context = context;
    this.refit = refit;
    tolerance =
        target instanceof Target.Tolerance wanted ? wanted.error() : Double.POSITIVE_INFINITY;
    data = context.original();
    // Time samples are stood in for by the response of the model that was fitted to them.
    samples =
        data instanceof FrequencySamples measured
            ? measured
            : Responses.sweep(data instanceof StateSpace full ? full : given);
    before = error(given);
  }

  Reduction run() {
    context.progress("Enforcing passivity", Double.NaN);
    if (isPassive(given)) {
      context.note("The model was passive as it stood, and was not changed.");
      return reduction(new Candidate(given, before, false));
    }
    if (data instanceof TimeSamples) {
      ActiveData.refuse(samples, "For an amplifier or another active device, leave out --passive.");
    }
    boolean withinReach = tolerance < 1 && before.weighted() <= tolerance;
    double enough = withinReach ? tolerance : NOTICEABLE * before.weighted();
    Candidate best =
        bestOfOrder(given.order(), enforced(given, false), enough)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "This model cannot be made passive, because its repeated poles leave it"
                            + " no modal form. Use the default method with --passive."));
    best = withinReach ? grown(best) : best;
    explain(best);
    return reduction(best);
  }

  /** Tries the starts of the fit in turn, until the error is small enough. */
  private Optional<Candidate> bestOfOrder(int order, Optional<Candidate> known, double enough) {
    Optional<Candidate> best = known;
    for (String start : STARTS) {
      double least = best.map(Candidate::score).orElse(Double.POSITIVE_INFINITY);
      if (least <= enough) {
        break;
      }
      Optional<Candidate> next =
          fit(order, start)
              .filter(model -> error(model).weighted() < least)
              .flatMap(model -> enforced(model, true))
              .filter(candidate -> candidate.score() < least);
      best = next.isPresent() ? next : best;
    }
    best.ifPresent(candidate -> errorByOrder.put(order, candidate.error.relative()));
    return best;
  }

  /** Raises the order until the tolerance is met or the error stops falling, then bisects back. */
  private Candidate grown(Candidate first) {
    Candidate best = first;
    int tooFew = given.order();
    int step = Math.max(1, tooFew / 16);
    for (int fruitless = 0; best.score() > tolerance && fruitless < FRUITLESS_ORDERS; ) {
      int order = tooFew + step;
      Candidate next = ofOrder(order).orElse(best);
      boolean gains = next.score() <= tolerance || NOTICEABLE * next.score() < best.score();
      best = gains ? next : best;
      fruitless = gains ? 0 : fruitless + 1;
      tooFew = best.score() > tolerance ? order : tooFew;
      step = Math.min(2 * step, Math.max(4, order / 3));
    }
    while (best.score() <= tolerance && best.model.order() - tooFew > 1 + tooFew / 32) {
      int order = (tooFew + best.model.order()) / 2;
      Candidate next = ofOrder(order).filter(c -> c.score() <= tolerance).orElse(best);
      if (next.model.order() < best.model.order()) {
        best = next;
      } else {
        tooFew = order;
      }
    }
    return best;
  }

  private Optional<Candidate> ofOrder(int order) {
    return bestOfOrder(order, Optional.empty(), tolerance);
  }

  /** Empty if the fit is not wanted, is not installed, or finds the order too high for the data. */
  private Optional<StateSpace> fit(int order, String start) {
    if (!refit || order == 0) {
      return Optional.empty();
    }
    context.progress("Seeking poles that suit a passive model of order " + order, Double.NaN);
    Map<String, String> options = Map.of("start", start, "bounded", "true");
    try {
      return Optional.of(context.delegate("fit", data, new Target.Order(order), options).model());
    } catch (BadInputException refused) {
      return Optional.empty();
    }
  }

  /** Empty if the model has no modal form. */
  private Optional<Candidate> enforced(StateSpace model, boolean refitted) {
    double error = error(model).weighted();
    double goal = error <= tolerance ? Math.min(NEGLIGIBLE * error, tolerance) : NEGLIGIBLE * error;
    try {
      StateSpace passive =
          refitted && isPassive(model)
              ? model
              : NearestPassive.to(samples, StablePoles.of(model), goal, refit, context);
      return Optional.of(new Candidate(passive, error(passive), refitted));
    } catch (ArithmeticException defective) {
      return Optional.empty();
    }
  }

  private static boolean isPassive(StateSpace model) {
    return PassivityCheck.violationPeaks(model).length == 0
        && PassivityCheck.of(model).orElseThrow().passive();
  }

  private FitError error(StateSpace model) {
    return Misfit.of(model, data instanceof TimeSamples ? data : samples, context.weighting());
  }

  private void explain(Candidate best) {
    if (best.refitted) {
      context.note("The poles were fitted anew, which gave a closer passive model.");
    }
    if (best.score() > COSTLY * before.weighted() && best.score() > 1e-3) {
      boolean activeData = PassivityCheck.of(samples).filter(p -> !p.passive()).isPresent();
      context.warn(
          String.format(
              Locale.ROOT,
              "Passivity raised the error from %.3g to %.3g. %s",
              before.weighted(),
              best.score(),
              activeData
                  ? "The data itself is not passive: check its calibration and de-embedding."
                  : "A higher order may bring it down."));
    }
  }

  private Reduction reduction(Candidate best) {
    Reduction reduction =
        Reduction.of(best.model)
            .withFigure(ERROR_BEFORE, before.relative())
            .withFigure(ERROR_AFTER, best.error.relative());
    if (errorByOrder.size() > 1) {
      reduction = reduction.withErrorByOrder(errorByOrder);
    }
    if (best.score() > tolerance) {
      context.warn(
          String.format(
              Locale.ROOT,
              "No passive model was found within the tolerance %.3g. The best has %d states and"
                  + " an error of %.3g.",
              tolerance,
              best.model.order(),
              best.score()));
      return reduction.withStop(Reduction.Stop.TARGET_MISSED);
    }
    return reduction;
  }
}
