package org.quadrille.compressor.passivity;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Context;
import org.quadrille.api.ExtendedModel;
import org.quadrille.api.FitError;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Ports;
import org.quadrille.api.Ports.Parameter;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;
import org.quadrille.api.TimeSamples;
import org.quadrille.modal.ResidueStep;
import org.quadrille.numerics.Misfit;
import org.quadrille.numerics.PassivityCheck;
import org.quadrille.numerics.Responses;

/**
 * Chooses the start and the order of a passive model. The best fit's poles can lie where passivity
 * is costly, so other fits compete with it, each judged after it has been made passive.
 */
final class PassiveSearch {
  /**
   * Factors on the error: one not worth a step, one worth more states, and one worth a new fit of a
   * large model.
   */
  private static final double NEGLIGIBLE = 1.02;

  private static final double NOTICEABLE = 1.1;
  private static final double COSTLY = 1.5;

  /** Up to this order a new fit takes so little time that any cost is worth one. */
  private static final int QUICKLY_FITTED = 40;

  private static final int FRUITLESS_ORDERS = 3;

  /**
   * A model and how good it is.
   *
   * @param error on the data, as the user sees it
   * @param score the norm of the error under the {@link ErrorMeasure}
   * @param refitted whether it comes from a fit of this search's own
   */
  private record Candidate(ExtendedModel model, FitError error, double score, boolean refitted) {
    int order() {
      return model.stateSpacePart().order();
    }
  }

  private final Context context;
  private final boolean refit;
  private final double tolerance;
  private final SystemData data;
  private final FrequencySamples samples;
  private final boolean small;
  private final ErrorMeasure weights;
  private final WeightedSamples weighted;
  private final Candidate given;
  private final Map<Integer, Double> errorByOrder = new TreeMap<>();
  private String failure = "";

  /**
   * Prepares to replace a model that is not passive.
   *
   * @param tolerance the error allowed, or infinity
   */
  PassiveSearch(ExtendedModel model, double tolerance, Context context) {
    this.context = context;
    this.tolerance = tolerance;
    refit = context.get(PassivityEnforcement.REFIT);
    data = context.original();
    // Time samples are stood in for by the response of the model that was fitted to them.
    samples =
        data instanceof FrequencySamples measured
            ? measured
            : data instanceof StateSpace full ? Responses.sweep(full) : Responses.sweep(model);
    if (data instanceof TimeSamples) {
      ActiveData.refuse(samples, ActiveData.LEAVE_OUT);
    }
    small =
        ResidueStep.affordsMatrices(
            model.stateSpacePart().order(), samples.inputs(), 2 * samples.count());
    weights = new ErrorMeasure(samples, model, small, context);
    weighted = weights.on(samples, weights.exactIn());
    given = judged(model, false);
  }

  Reduction run() {
    Optional<Candidate> found = bestOfOrder(given.order(), enforced(given, false));
    Cost cost = new Cost(samples, weighted);
    if (found.filter(candidate -> beatsTrivialModel(candidate, cost)).isEmpty()) {
      found = better(found, enforced(given, true));
    }
    Candidate best = found.orElseThrow(() -> refusal(failure));
    if (!beatsTrivialModel(best, cost)) {
      throw refusal("the best one is further from the data than a network of resistors is");
    }
    best = aimsAtTolerance() ? grown(best) : best;
    if (best.refitted) {
      context.note("The poles were fitted anew, which gave a closer passive model.");
    }
    Reduction reduction =
        Reduction.of(best.model)
            .withErrorByOrder(errorByOrder.size() > 1 ? errorByOrder : Map.of());
    return data instanceof TimeSamples
        ? Cost.explained(reduction, given.score, best.score, 0, context)
        : cost.explained(reduction, given.score, best.score, context);
  }

  private boolean beatsTrivialModel(Candidate candidate, Cost cost) {
    return candidate.score
        <= (data instanceof TimeSamples ? 1 : cost.ofTrivialModel(candidate.model));
  }

  private BadInputException refusal(String reason) {
    return new BadInputException(
        "No useful passive model of order "
            + given.order()
            + " was found: "
            + reason
            + ". Try the default method with another --order, or leave out --passive.");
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
        : candidate.score <= (given.order() <= QUICKLY_FITTED ? NEGLIGIBLE : COSTLY) * given.score;
  }

  private Optional<Candidate> better(Optional<Candidate> best, Optional<Candidate> next) {
    double least = best.map(Candidate::score).orElse(Double.POSITIVE_INFINITY);
    return next.filter(candidate -> candidate.score < least || suffices(candidate)).or(() -> best);
  }

  private boolean isDone(Optional<Candidate> best) {
    return best.filter(candidate -> suffices(candidate) || context.secondsLeft() <= 0).isPresent();
  }

  /** The known model if it suffices, or else the better of that and a new fit. */
  private Optional<Candidate> bestOfOrder(int order, Optional<Candidate> known) {
    Optional<Candidate> best =
        isDone(known) ? known : better(known, fit(order).flatMap(fit -> enforced(fit, false)));
    best.ifPresent(candidate -> errorByOrder.put(order, candidate.error.relative()));
    return best;
  }

  /** Raises the order until the tolerance is met or the error stops falling, then bisects back. */
  private Candidate grown(Candidate first) {
    Candidate best = first;
    int tooFew = first.order();
    int step = Math.max(1, tooFew / 16);
    int fruitless = 0;
    while (!meetsTolerance(best) && fruitless < FRUITLESS_ORDERS && context.secondsLeft() > 0) {
      int order = tooFew + step;
      Candidate next = bestOfOrder(order, Optional.empty()).orElse(best);
      boolean gains = meetsTolerance(next) || NOTICEABLE * next.score < best.score;
      best = gains ? next : best;
      fruitless = gains ? 0 : fruitless + 1;
      tooFew = meetsTolerance(best) ? tooFew : order;
      step = Math.min(2 * step, Math.max(4, order / 3));
    }
    while (meetsTolerance(best) && best.order() - tooFew > 1 + tooFew / 32) {
      int order = (tooFew + best.order()) / 2;
      Optional<Candidate> next = bestOfOrder(order, Optional.empty()).filter(this::meetsTolerance);
      best = next.orElse(best);
      tooFew = next.isPresent() ? tooFew : order;
    }
    return best;
  }

  /** Empty if the fit is not wanted, is not installed, or finds the order too high for the data. */
  private Optional<Candidate> fit(int order) {
    if (!refit || order == 0 || context.secondsLeft() <= 0) {
      return Optional.empty();
    }
    context.progress("seeking poles for a passive model of order " + order, Double.NaN);
    Map<String, String> options = Map.of("bounded", "true");
    try {
      Reduction fit = context.delegate("fit", data, new Target.Order(order), options);
      return Optional.of(judged(fit.extendedModel(), true));
    } catch (BadInputException refused) {
      return Optional.empty();
    }
  }

  /** The best passive model from one start, in whichever parameter gives it. */
  private Optional<Candidate> enforced(Candidate start, boolean onSamples) {
    if (start.refitted && isPassive(start.model)) {
      return Optional.of(start);
    }
    // The score is not quite the error, so a tolerance is aimed at with room to spare.
    double room = aimsAtTolerance() ? tolerance / given.error.weighted() / NEGLIGIBLE : NEGLIGIBLE;
    double allowance =
        Math.min(room, NEGLIGIBLE) * (start.refitted ? Math.max(1, given.score / start.score) : 1);
    Enforcement enforcement = new Enforcement(start.model, samples, weights, context);
    Optional<Candidate> best = Optional.empty();
    for (Ports parameter : parameters()) {
      try {
        if (!isDone(best)) {
          ExtendedModel passive = enforcement.in(parameter, allowance, onSamples);
          best = better(best, Optional.of(judged(passive, start.refitted)));
        }
      } catch (ArithmeticException | BadInputException failed) {
        // Another parameter or another fit may yet succeed.
        failure = String.valueOf(failed.getMessage());
      }
    }
    return best;
  }

  /**
   * The parameters to work in, the likelier first. Y and Z can span twelve decades, where S is
   * bounded. But S has other poles, and weights that are matrices, which a large model cannot
   * afford.
   */
  private List<Ports> parameters() {
    Ports own = samples.ports();
    if (own.parameter() == Parameter.S || !refit) {
      return List.of(own);
    }
    return small ? List.of(weights.scattering(), own) : List.of(own, weights.scattering());
  }

  /** The exact test, unless a violation is in plain sight. */
  static boolean isPassive(ExtendedModel model) {
    return PassivityCheck.violationPeaks(model.stateSpacePart()).length == 0
        && PassivityCheck.of(model).orElseThrow().passive();
  }

  private Candidate judged(ExtendedModel model, boolean refitted) {
    FitError error = Misfit.of(model, data, context.weighting());
    double score =
        data instanceof TimeSamples
            ? error.weighted()
            : weighted.distance(weighted.response(model));
    return new Candidate(model, error, score, refitted);
  }
}
