package org.quadrille.compressor.fitting;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.quadrille.api.Complex;
import org.quadrille.api.Compressor;
import org.quadrille.api.Context;
import org.quadrille.api.Descriptor;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Option;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Target;
import org.quadrille.numerics.Misfit;
import org.quadrille.numerics.Responses;

/** The default method: a stable least-squares model of any data, of a given or a chosen order. */
public final class FitCompressor implements Compressor {
  private static final Option<String> START =
      Option.choice(
          "start",
          List.of("best", "direct", "grow"),
          "Start from balanced truncation (direct), from added modes (grow), or from the best of all");
  private static final Option<Integer> MAX_ORDER =
      Option.integer("max-order", 600, "The most states that a search for the order tries")
          .within(1, Integer.MAX_VALUE);

  /** With no target, a search ends at this error. */
  private static final double GOOD_ENOUGH = 1e-3;

  /** Past this error, the user is told what may be wrong with the data. */
  private static final double POOR = 0.15;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "fit",
        "Stable least-squares fit from several starts; chooses the order if none is given",
        START,
        MAX_ORDER,
        Task.MATCH_DC,
        Task.BOUNDED);
  }

  @Override
  public Reduction compress(Quadruplet quadruplet, Target target, Context context) {
    if (context.original() instanceof StateSpace model && !Responses.isStable(model)) {
      context.warn(
          "The model is not stable, but a fit always is. --method bt keeps the unstable part.");
    }
    Task task = new Task(context, context.get(Task.MATCH_DC), context.get(Task.BOUNDED));
    task.requireSupport(target instanceof Target.Order order ? order.states() : 1);
    Search.Found found = search(task, target, context);
    if (target instanceof Target.Tolerance tolerance) {
      return judged(reduction(task, found), tolerance.error(), context);
    }
    if (context.original() instanceof FrequencySamples samples && !samples.isDamped()) {
      List<Complex> glitches = Glitches.of(found.fit());
      Task cleaned = glitches.isEmpty() ? task : task.without(glitches);
      if (!glitches.isEmpty() && cleaned.supports(found.fit().order())) {
        context.warn(
            String.format(
                Locale.ROOT,
                "Left out as glitches, since their neighbours show no trace of them: %d of the samples, the first at %.6g Hz. --tol fits every sample.",
                glitches.size(),
                samples.frequency(glitches.stream().mapToInt(task::indexOf).min().orElseThrow())
                    / (2 * Math.PI)));
        found = search(cleaned, target, context);
      }
    }
    if (target instanceof Target.Automatic && !endedAtLimit(found, context)) {
      explainPoorFit(found.fit(), context);
    }
    return reduction(task, found);
  }

  private static Search.Found search(Task task, Target target, Context context) {
    Search search = new Search(task, context.get(START), context);
    if (target instanceof Target.Order order) {
      return search.withOrder(order.states());
    }
    double goal = target instanceof Target.Tolerance tolerance ? tolerance.error() : GOOD_ENOUGH;
    double aim = goal / task.errorScale() * (task.isThinned() ? 0.97 : 1 - 1e-6);
    Search.Found found =
        search.withGoal(aim, target instanceof Target.Tolerance, context.get(MAX_ORDER));
    Fit fit = found.fit();
    if (endedAtLimit(found, context) && fit.error() > aim) {
      context.warn(
          "The search ended at its limit of "
              + context.get(MAX_ORDER)
              + " states. --set fit.max-order=N raises it.");
    }
    if (fit.order() > 0) {
      return found;
    }
    // Many tools cannot read a model with no states.
    context.note("No mode stands out in the samples, so the model is all but a constant.");
    return new Search.Found(
        Growth.by(fit, 1), found.heldOut(), found.errorByOrder(), found.errorByStep());
  }

  /** Whether the limit on states was reached, and nearly all of them were kept. */
  private static boolean endedAtLimit(Search.Found found, Context context) {
    int limit = context.get(MAX_ORDER);
    return found.errorByOrder().containsKey(limit) && found.fit().order() >= 0.9 * limit;
  }

  private static void explainPoorFit(Fit fit, Context context) {
    if (fit.error() > POOR) {
      context.warn(
          fit.error() > 3 * Evidence.noise(fit)
              ? "No stable model comes close to these samples. The system may be unstable, or the data not causal: check the sign of the phase, and any de-embedded delay."
              : "Much of the data is noise, or changes too fast for its sampling.");
    }
  }

  private static Reduction reduction(Task task, Search.Found found) {
    double scale = task.errorScale();
    Map<Integer, Double> errors = new TreeMap<>();
    for (Map.Entry<Integer, Double> tried : found.errorByOrder().entrySet()) {
      errors.put(tried.getKey(), scale * tried.getValue());
    }
    Reduction reduction = task.reduction(found.fit(), found.errorByStep()).withErrorByOrder(errors);
    if (found.heldOut().isPresent()) {
      reduction =
          reduction.withFigure(Reduction.HELD_OUT_ERROR, scale * found.heldOut().getAsDouble());
    }
    return reduction.withFigure(Reduction.NOISE_LEVEL, scale * Evidence.noise(found.fit()));
  }

  private static Reduction judged(Reduction reduction, double tolerance, Context context) {
    double error = Misfit.of(reduction.model(), context.original(), context.weighting()).weighted();
    if (error <= tolerance) {
      return reduction;
    }
    double noise = reduction.figures().getOrDefault(Reduction.NOISE_LEVEL, 0.0);
    context.warn(
        String.format(
            Locale.ROOT,
            "The tolerance %.3g was not met: %s. The best model has %d states and an error of %.3g.",
            tolerance,
            String.format(
                Locale.ROOT,
                noise > tolerance
                    ? "it is below the noise in the samples, about %.2g"
                    : "more states stopped helping, above a noise level of about %.2g",
                noise),
            reduction.model().order(),
            error));
    return reduction.withStop(Reduction.Stop.TARGET_MISSED);
  }
}
