package org.quadrille.compressor.fitting;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.quadrille.api.Context;

/** Finds the best fit of a given order, or chooses the order too. */
final class Search {
  private final Task task;
  private final Context context;
  private final Descent descent;
  private final Starts starts;
  private final String start;
  private final Sizing sizing;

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
    this.sizing = new Sizing(descent, starts, task.errorScale(), context);
    this.start = start;
  }

  /**
   * A fit of exactly this order. If the samples bear out far fewer states, the rest may be added
   * last and left where they fall, since moving them would only fit noise.
   */
  Found withOrder(int order) {
    Task.Split split = task.split(order);
    Fit borneOut =
        sizing.grow(Fit.of(split.seen(), List.of()), split.aside(), Problem.EXACT, order);
    Fit fit = exchange(bestStart(starts.byGrowth(borneOut, order), split, order, true), split);
    Fit padded = Growth.by(borneOut, order - borneOut.order());
    if (Evidence.favours(borneOut, fit)
        && heldOut(padded, split).orElse(1) < heldOut(fit, split).orElse(0)) {
      return new Found(
          Growth.by(polish(borneOut), order - borneOut.order()),
          split.heldOut(padded),
          Map.of(),
          descent.errors());
    }
    return new Found(
        restarted(polish(fit), fit, split), split.heldOut(fit), Map.of(), descent.errors());
  }

  /** The fewest states that reach {@code goal}; failing that, as many as the samples bear out. */
  Found withGoal(double goal, boolean strict, int mostStates) {
    Task.Split split = task.split(1);
    Fit fit = sizing.grow(Fit.of(split.seen(), List.of()), split.aside(), goal, mostStates);
    int highest = Math.min(mostStates, split.seen().sweep().highestOrder());
    for (int round = 0; round < 3; round++) {
      // Growth that stalled far from a fit says little of the order that the other starts need.
      int order = fit.error() < 0.1 ? fit.order() : Math.min(2 * fit.order() + 10, highest);
      Fit other = bestStart(fit, split, order, false);
      boolean breakthrough = other.error() < 0.8 * fit.error();
      fit = other;
      if (!breakthrough || fit.error() <= goal) {
        break;
      }
      fit = sizing.grow(fit, split.aside(), goal, mostStates);
    }
    fit = sizing.shrink(fit, goal, false);
    if (fit.error() <= goal && fit.error() > 1.2 * Evidence.noise(fit)) {
      // Dropping states only just keeps the goal, and the same order can often do far better.
      fit = exchange(fit, split);
    }
    Fit whole = restarted(polish(fit), fit, split);
    if (whole.error() > goal
        && (strict
            || whole.error() > Math.min(0.3, 1.5 * fit.error())
            || fit.error() <= goal
            || isThin(split))) {
      whole = sizing.grow(whole, Optional.empty(), goal, mostStates);
    }
    if (strict && whole.error() > goal && goal > Evidence.noise(whole)) {
      whole = sizing.insist(whole, goal, mostStates);
    }
    if (whole.order() > fit.order() || (strict && whole.error() <= goal)) {
      whole = polish(sizing.shrink(whole, goal, strict));
    }
    if (whole.order() != fit.order() && split.aside().isPresent()) {
      fit = descent.run(whole.on(split.seen()), 20, 0.001);
    }
    return new Found(whole, split.heldOut(fit), sizing.errorByOrder(whole), descent.errors());
  }

  private boolean isThin(Task.Split split) {
    return task.all().sweep().count() > 2 * split.seen().sweep().count();
  }

  /**
   * The best of a grown fit and the other starts of this order, which may come out lower unless it
   * is fixed.
   */
  private Fit bestStart(Fit grown, Task.Split split, int order, boolean fixed) {
    if (start.equals("grow") || order == 0 || grown.error() <= Problem.EXACT) {
      return grown;
    }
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
