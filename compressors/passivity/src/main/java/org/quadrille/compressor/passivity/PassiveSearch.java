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
 * Chooses the start and the order of a passive model. The best fit's poles can lie where passivity
 * is costly, so other fits compete with it, each judged after it has been made passive.
 */
final class PassiveSearch {
  private static final double NEGLIGIBLE = 1.02;
  private static final double NOTICEABLE = 1.1;
  private static final double COSTLY = 2;
  private static final int FRUITLESS_ORDERS = 3;
  private static final List<String> STARTS = List.of("direct", "grow");

  /**
   * A model and how good it is.
   *
   * @param error on the data
   * @param score the weighted error on the data and its {@link Infill}
   * @param refitted whether it comes from a fit of this search's own
   */
  private record Candidate(StateSpace model, FitError error, double score, boolean refitted) {}

  private final Context context;
  private final boolean refit;
  private final double tolerance;
  private final SystemData data;
  private final WeightedSamples filled;
  private final Candidate given;
  private final Map<Integer, Double> errorByOrder = new TreeMap<>();

  /**
   * Prepares to replace a model that is not passive.
   *
   * @param tolerance the error allowed, or infinity
   */
  PassiveSearch(StateSpace model, double tolerance, Context context) {
    this.context = context;
    this.tolerance = tolerance;
    refit = context.get(PassivityEnforcement.REFIT);
    data = context.original();
    // Time samples are stood in for by the response of the model that was fitted to them.
    FrequencySamples samples =
        data instanceof FrequencySamples measured
            ? Infill.added(measured, model, polished(model, measured, context))
            : Responses.sweep(data instanceof StateSpace full ? full : model);
    if (data instanceof TimeSamples) {
      ActiveData.refuse(samples, ActiveData.LEAVE_OUT);
    }
    WeightedSamples weighted = new WeightedSamples(samples, context.weighting());
    filled = context.get(PassivityEnforcement.MATCH_DC) ? weighted.holdingDc() : weighted;
    given = judged(model, false);
  }

  /** The model, or the same with its C and D refitted if that is clearly closer. */
  private static StateSpace polished(StateSpace model, FrequencySamples measured, Context context) {
    WeightedSamples samples = new WeightedSamples(measured, context.weighting());
    try {
      StateSpace refitted = NearestPassive.unconstrained(samples, StablePoles.of(model), context);
      return NOTICEABLE * samples.error(refitted) < samples.error(model) ? refitted : model;
    } catch (ArithmeticException defective) {
      return model;
    }
  }

  Reduction run() {
    Candidate best =
        bestOfOrder(given.model.order(), enforced(given))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "This model cannot be made passive, because its repeated poles leave it"
                            + " no modal form. Use the default method with --passive."));
    best = aimsAtTolerance() ? grown(best) : best;
    explain(best);
    return Reduction.of(best.model)
        .withErrorByOrder(errorByOrder.size() > 1 ? errorByOrder : Map.of());
  }

  /** Whether there is a tolerance that was met before passivity, so that it is worth pursuing. */
  private boolean aimsAtTolerance() {
    return Double.isFinite(tolerance) && meetsTolerance(given);
  }

  private boolean meetsTolerance(Candidate candidate) {
    return candidate.error.weighted() <= tolerance;
  }

  private boolean suffices(Candidate candidate) {
    return aimsAtTolerance()
        ? meetsTolerance(candidate)
        : candidate.score <= NOTICEABLE * given.score;
  }

  /** Tries the starts of the fit in turn, until one suffices. */
  private Optional<Candidate> bestOfOrder(int order, Optional<Candidate> known) {
    Optional<Candidate> best = known;
    for (String start : STARTS) {
      if (best.filter(this::suffices).isPresent()) {
        break;
      }
      double least = best.map(Candidate::score).orElse(Double.POSITIVE_INFINITY);
      Optional<Candidate> next =
          fit(order, start)
              .flatMap(this::enforced)
              .filter(candidate -> candidate.score < least || suffices(candidate));
      best = next.isPresent() ? next : best;
    }
    best.ifPresent(candidate -> errorByOrder.put(order, candidate.error.relative()));
    return best;
  }

  /** Raises the order until the tolerance is met or the error stops falling, then bisects back. */
  private Candidate grown(Candidate first) {
    Candidate best = first;
    int tooFew = first.model.order();
    int step = Math.max(1, tooFew / 16);
    int fruitless = 0;
    while (!meetsTolerance(best) && fruitless < FRUITLESS_ORDERS) {
      int order = tooFew + step;
      Candidate next = bestOfOrder(order, Optional.empty()).orElse(best);
      boolean gains = meetsTolerance(next) || NOTICEABLE * next.score < best.score;
      best = gains ? next : best;
      fruitless = gains ? 0 : fruitless + 1;
      tooFew = meetsTolerance(best) ? tooFew : order;
      step = Math.min(2 * step, Math.max(4, order / 3));
    }
    while (meetsTolerance(best) && best.model.order() - tooFew > 1 + tooFew / 32) {
      int order = (tooFew + best.model.order()) / 2;
      Optional<Candidate> next = bestOfOrder(order, Optional.empty()).filter(this::meetsTolerance);
      best = next.orElse(best);
      tooFew = next.isPresent() ? tooFew : order;
    }
    return best;
  }

  /** Empty if the fit is not wanted, is not installed, or finds the order too high for the data. */
  private Optional<Candidate> fit(int order, String start) {
    if (!refit || order == 0) {
      return Optional.empty();
    }
    context.progress("seeking poles for a passive model of order " + order, Double.NaN);
    Map<String, String> options = Map.of("start", start, "bounded", "true");
    try {
      Reduction fit = context.delegate("fit", data, new Target.Order(order), options);
      return Optional.of(judged(fit.model(), true));
    } catch (BadInputException refused) {
      return Optional.empty();
    }
  }

  /** Empty if the model has no modal form. */
  private Optional<Candidate> enforced(Candidate start) {
    if (start.refitted && suffices(start) && isPassive(start.model)) {
      return Optional.of(start);
    }
    // The score runs a little under the error, so a tolerance is aimed at with room to spare.
    double room = aimsAtTolerance() ? tolerance / given.error.weighted() / NEGLIGIBLE : NEGLIGIBLE;
    double goal = given.score * Math.min(room, NEGLIGIBLE);
    try {
      StateSpace passive =
          NearestPassive.to(filled, StablePoles.of(start.model), goal, refit, context);
      return Optional.of(judged(passive, start.refitted));
    } catch (ArithmeticException defective) {
      return Optional.empty();
    }
  }

  /** The exact test, unless a violation is in plain sight. */
  static boolean isPassive(StateSpace model) {
    return PassivityCheck.violationPeaks(model).length == 0
        && PassivityCheck.of(model).orElseThrow().passive();
  }

  private Candidate judged(StateSpace model, boolean refitted) {
    FitError error = Misfit.of(model, data, context.weighting());
    double score = data instanceof TimeSamples ? error.weighted() : filled.error(model);
    return new Candidate(model, error, score, refitted);
  }

  private void explain(Candidate best) {
    if (best.refitted) {
      context.note("The poles were fitted anew, which gave a closer passive model.");
    }
    double before = given.error.weighted();
    double after = best.error.weighted();
    if (after > COSTLY * before && after > 1e-3) {
      boolean activeData = PassivityCheck.of(data).filter(p -> !p.passive()).isPresent();
      context.warn(
          String.format(
              Locale.ROOT,
              "Passivity raised the error from %.3g to %.3g. %s",
              before,
              after,
              activeData
                  ? "The data itself is not passive: check its calibration and de-embedding."
                  : "A higher order may bring it down."));
    }
  }
}
