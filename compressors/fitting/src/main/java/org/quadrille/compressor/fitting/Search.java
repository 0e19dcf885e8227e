package org.quadrille.compressor.fitting;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.quadrille.api.Context;

/** Finds the best fit of a given order, or chooses the order too. */
final class Search {
  private final Task task;
  private final Context context;
  private final Descent descent;
  private final Starts starts;
  private final String start;
  private final Map<Integer, Double> errorByOrder = new TreeMap<>();

  /**
   * A fit of all the samples.
   *
   * @param heldOut the error on samples set aside, of a fit of this order that did not see them
   */
  record Found(
      Fit fit,
      OptionalDouble heldOut,
      Map<Integer, Double> errorByOrder,
      List<Double> errorByStep) {}

  /** A search from the start of this name, or from all for "best". */
  Search(Task task, String start, Context context) {
    this.task = task;
    this.context = context;
    this.descent = new Descent(context);
    this.starts = new Starts(descent, context);
    this.start = start;
  }

  /**
   * A fit of exactly this order. If the samples bear out far fewer states, the rest may be added
   * last and left where they fall, since moving them would only fit noise.
   */
  Found withOrder(int order) {
    Task.Split split = task.split(order);
    Fit borneOut = grow(Fit.of(split.seen(), List.of()), split, Problem.EXACT, order);
    Fit fit = exchange(bestStart(starts.byGrowth(borneOut, order), split, true), split);
    Fit padded = Growth.by(borneOut, order - borneOut.order());
    if (Evidence.favours(borneOut, fit)
        && heldOut(padded, split).orElse(1) < heldOut(fit, split).orElse(0)) {
      return new Found(
          Growth.by(polish(borneOut), order - borneOut.order()),
          heldOut(padded, split),
          Map.of(),
          descent.errors());
    }
    return new Found(
        restarted(polish(fit), fit, split), heldOut(fit, split), Map.of(), descent.errors());
  }

  /** The fewest states that reach {@code goal}; failing that, as many as the samples bear out. */
  Found withGoal(double goal, boolean strict, int mostStates) {
    Task.Split split = task.split(1);
    Fit fit = grow(Fit.of(split.seen(), List.of()), split, goal, mostStates);
    for (int round = 0; round < 3; round++) {
      Fit other = bestStart(fit, split, false);
      boolean breakthrough = other.error() < 0.8 * fit.error();
      fit = other;
      if (!breakthrough || fit.error() <= goal) {
        break;
      }
      fit = grow(fit, split, goal, mostStates);
    }
    fit = shrink(fit, goal, false);
    Fit whole = restarted(polish(fit), fit, split);
    if (whole.error() > goal
        && (strict
            || whole.error() > Math.min(0.3, 1.5 * fit.error())
            || fit.error() <= goal
            || isThin(split))) {
      whole = grow(whole, new Task.Split(task.all(), Optional.empty()), goal, mostStates);
    }
    if (strict && whole.error() > goal && goal > Evidence.noise(whole)) {
      whole = insist(whole, goal, mostStates);
    }
    if (whole.order() > fit.order() || (strict && whole.error() <= goal)) {
      whole = polish(shrink(whole, goal, strict));
    }
    if (whole.order() != fit.order() && split.aside().isPresent()) {
      fit = descent.run(whole.on(split.seen()), 20, 0.001);
    }
    errorByOrder.put(whole.order(), whole.error());
    return new Found(whole, heldOut(fit, split), errorByOrder, descent.errors());
  }

  private boolean isThin(Task.Split split) {
    return task.all().sweep().count() > 2 * split.seen().sweep().count();
  }

  /** Grows until the goal is met, or further states gain no more than they would on noise. */
  private Fit grow(Fit from, Task.Split split, double goal, int mostStates) {
    int limit = Math.min(mostStates, from.samples().sweep().highestOrder());
    Fit best = from;
    Fit fit = from;
    for (int idle = 0;
        fit.error() > goal && fit.order() < limit && idle < (fit.order() < 24 ? 3 : 2);
        idle++) {
      context.progress(
          String.format(
              Locale.ROOT,
              "Trying %d states, error %.2g",
              fit.order(),
              fit.error() * task.errorScale()),
          Double.NaN);
      fit = starts.grown(fit, limit);
      if (!Evidence.favours(fit, best)) {
        fit = descent.run(fit, 12, 0.003);
      }
      errorByOrder.merge(fit.order(), fit.error(), Math::min);
      if (Evidence.favours(fit, best)
          && (split.aside().isEmpty() || Evidence.carriesOver(fit, best, split.aside().get()))) {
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
  private Fit insist(Fit from, double goal, int mostStates) {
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
  private Fit shrink(Fit from, double goal, boolean thorough) {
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
        smaller = starts.exchanged(descent.run(smaller, 40, 0.001));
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

  /** The best of a grown fit and the other starts of its order. */
  private Fit bestStart(Fit grown, Task.Split split, boolean fixed) {
    if (start.equals("grow") || grown.error() <= Problem.EXACT) {
      return grown;
    }
    int order =
        fixed || grown.error() < 0.1
            ? grown.order()
            : Math.min(2 * grown.order() + 10, split.seen().sweep().highestOrder());
    Optional<Fit> direct = starts.byTruncation(split.seen(), order, grown.constant());
    if (fixed && direct.isPresent()) {
      direct = Optional.of(Growth.by(direct.get(), order - direct.get().order()));
    }
    if (start.equals("direct")) {
      return direct.orElse(grown);
    }
    Fit best = grown;
    for (Optional<Fit> other : List.of(direct, starts.byEasingWeights(split.seen(), order))) {
      if (other.isPresent()
          && score(other.get(), split) < score(best, split)
          && Evidence.favours(other.get(), best)) {
        best = other.get();
      }
    }
    return best;
  }

  /**
   * Where the samples set aside were badly missed, the rest were too few for the system. Then
   * truncation of them all may do far better than the fit that was found without them.
   */
  private Fit restarted(Fit whole, Fit seen, Task.Split split) {
    if (start.equals("grow")
        || whole.order() == 0
        || heldOut(seen, split).orElse(0) <= 3 * seen.error()
        || isThin(split)) {
      return whole;
    }
    Optional<Fit> direct = starts.byTruncation(task.all(), whole.order(), whole.constant());
    return direct.isPresent() && direct.get().error() < 0.5 * whole.error()
        ? Growth.by(direct.get(), whole.order() - direct.get().order())
        : whole;
  }

  private Fit exchange(Fit from, Task.Split split) {
    Fit fit = from;
    for (int round = 0; round < 8; round++) {
      context.progress("Exchanging modes", Double.NaN);
      Fit other = starts.exchanged(fit);
      double ratio = score(other, split) / score(fit, split);
      fit = ratio < 1 ? other : fit;
      if (!(ratio < 0.98)) {
        break;
      }
    }
    return fit;
  }

  private Fit polish(Fit fit) {
    context.progress("Refining on all samples", Double.NaN);
    return descent.run(fit.on(task.all()), 40, 0.0005);
  }

  /**
   * The error to expect on new samples: half from those set aside, and half, less noisy, from those
   * seen.
   */
  private static double score(Fit fit, Task.Split split) {
    double expected = Evidence.expectedError(fit);
    return Math.hypot(expected, heldOut(fit, split).orElse(expected));
  }

  private static OptionalDouble heldOut(Fit fit, Task.Split split) {
    return split.aside().isPresent()
        ? OptionalDouble.of(fit.errorOn(split.aside().get()))
        : OptionalDouble.empty();
  }
}
