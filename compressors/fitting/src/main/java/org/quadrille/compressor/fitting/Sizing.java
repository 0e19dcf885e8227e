package org.quadrille.compressor.fitting;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.quadrille.api.Context;

/** Adds and drops states, by a goal for the error and by the {@link Evidence} of the samples. */
final class Sizing {
  private final Descent descent;
  private final Starts starts;
  private final double errorScale;
  private final Context context;
  private final Map<Integer, Double> errorByOrder = new TreeMap<>();

  Sizing(Descent descent, Starts starts, double errorScale, Context context) {
    this.descent = descent;
    this.starts = starts;
    this.errorScale = errorScale;
    this.context = context;
  }

  /** The least error that each order tried gave, and that of the chosen fit. */
  Map<Integer, Double> errorByOrder(Fit chosen) {
    errorByOrder.put(chosen.order(), chosen.error());
    return errorByOrder;
  }

  /** Grows until the goal is met, or further states gain no more than they would on noise. */
  Fit grow(Fit from, Optional<Sweep> aside, double goal, int mostStates) {
    int limit = Math.min(mostStates, from.samples().sweep().highestOrder());
    Fit best = from;
    Fit fit = from;
    for (int idle = 0;
        fit.error() > goal && fit.order() < limit && idle < (fit.order() < 24 ? 3 : 2);
        idle++) {
      context.progress(
          String.format(
              Locale.ROOT, "Trying %d states, error %.2g", fit.order(), fit.error() * errorScale),
          Double.NaN);
      fit = starts.grown(fit, limit);
      if (!Evidence.favours(fit, best)) {
        fit = descent.run(fit, 12, 0.003);
      }
      errorByOrder.merge(fit.order(), fit.error(), Math::min);
      if (Evidence.favours(fit, best)
          && (aside.isEmpty() || Evidence.carriesOver(fit, best, aside.get()))) {
        best = fit;
        idle = -1;
      }
    }
    return descent.run(best, 20, 0.003);
  }

  /**
   * For a goal above the noise: a fit that meets it while the expected error still falls, else this
   * one.
   */
  Fit insist(Fit from, double goal, int mostStates) {
    int limit = Math.min(mostStates, from.samples().sweep().highestOrder());
    Fit fit = from;
    double least = Evidence.expectedError(from);
    for (int idle = 0; fit.error() > goal && fit.order() < limit && idle < 2; idle++) {
      context.progress("Trying " + fit.order() + " states", Double.NaN);
      fit = descent.run(starts.grown(fit, limit), 12, 0.003);
      if (Evidence.expectedError(fit) < 0.99 * least) {
        least = Evidence.expectedError(fit);
        idle = -1;
      }
    }
    return fit.error() <= goal ? fit : from;
  }

  /**
   * Drops states while the goal stays met or, if it is not met, while the samples do not miss them.
   */
  Fit shrink(Fit from, double goal, boolean thorough) {
    Fit fit = from;
    int step = 2 + 2 * (from.order() / 24);
    while (step > 0 && fit.order() > 1) {
      context.progress("Dropping states from " + fit.order(), Double.NaN);
      int order = Math.max(1, fit.order() - step);
      Fit smaller = descent.run(starts.pruned(fit, order), 20, 0.003);
      if (fit.error() <= goal
          && smaller.error() > goal
          && step <= 2
          && smaller.error() < (thorough ? 30 : 3) * goal) {
        smaller = exchangedToward(goal, descent.run(smaller, 40, 0.001), thorough ? 8 : 1);
      }
      errorByOrder.merge(order, smaller.error(), Math::min);
      if (smaller.error() <= goal || (fit.error() > goal && !Evidence.favours(fit, smaller))) {
        fit = smaller;
      } else {
        step = step > 2 ? step / 4 * 2 : step - 1;
      }
    }
    return fit;
  }

  /** Exchanges modes for up to so many rounds, until the goal is met or a round gains little. */
  private Fit exchangedToward(double goal, Fit from, int rounds) {
    Fit fit = starts.exchanged(from);
    double before = from.error();
    for (int round = 1;
        round < rounds && fit.error() > goal && fit.error() < 0.98 * before;
        round++) {
      before = fit.error();
      fit = starts.exchanged(fit);
    }
    return fit;
  }
}
