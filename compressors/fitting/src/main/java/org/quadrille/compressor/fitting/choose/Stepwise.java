package org.quadrille.compressor.fitting.choose;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.Complex;
import org.quadrille.compressor.fitting.refine.Refiner;
import org.quadrille.modal.Effort;
import org.quadrille.modal.Fit;
import org.quadrille.modal.LevenbergMarquardt;
import org.quadrille.modal.Mode;
import org.quadrille.modal.ModeRanking;

/**
 * Adds, drops and exchanges single modes. It corrects a start that noise has misled, and so matters
 * for small models. A limit on its work leaves large ones as they are.
 */
public final class Stepwise {
  /** The operations that it may spend: a few tenths of a second. */
  private static final double BUDGET = 1.5e9;

  /**
   * A pair this close to the real axis, or two real poles this close together, may be the other.
   */
  private static final double NEARLY_DOUBLE = 0.5;

  /**
   * After a mode is dropped, refinement seldom divides the error by more than this. Only a
   * tolerance, which asks for the fewest states, is worth the attempt.
   */
  private static final double RECOVERABLE = 4;

  private final Criterion criterion;
  private final Refiner refiner;
  private final Map<Integer, Double> errors;
  private final double start;
  private final double share;

  /** The last fit from which no mode could be dropped. */
  private @Nullable Fit unprunable;

  /** A search that notes each order's error in {@code errors}, with a share of the usual budget. */
  public Stepwise(Criterion criterion, Refiner refiner, Map<Integer, Double> errors, double share) {
    this.share = share;
    this.criterion = criterion;
    this.refiner = refiner;
    this.errors = errors;
    this.start = refiner.work();
  }

  /** The best fit that single changes lead to. Its order is within the criterion's range. */
  public Fit improve(Fit given) {
    int order = Math.max(criterion.leastOrder(), Math.min(criterion.mostOrder(), given.order()));
    Fit fit = resized(given, order);
    if (!canAfford(fit)) {
      return fit;
    }
    fit = pruned(refined(fit, Effort.NORMAL));
    while (canAfford(fit) && !criterion.isMet(fit)) {
      Optional<Fit> next = step(fit);
      if (next.isEmpty()) {
        break;
      }
      fit = next.get();
    }
    return pruned(fit);
  }

  private boolean canAfford(Fit fit) {
    double step = LevenbergMarquardt.work(fit.problem(), Math.max(1, fit.order()));

    return refiner.work() - start + 2 * Effort.QUICK.steps() * step < share * BUDGET
        && refiner.hasTime();
  }

  /** The first change that the criterion prefers: a further mode, an exchange, or another kind. */
  private Optional<Fit> step(Fit fit) {
    List<Mode> candidates = modes(ModeRanking.candidates(fit));
    for (Mode added : firstOfEachKind(candidates)) {
      Fit larger = refined(changed(fit, List.of(), List.of(added)), Effort.NORMAL);
      if (larger.order() <= criterion.mostOrder() && criterion.prefers(fit, larger)) {
        return Optional.of(larger);
      }
      if (larger.error() < fit.error() && !Criterion.isChance(fit, larger, 2) && canAfford(fit)) {
        Fit exchanged = refined(resized(larger, fit.order()), Effort.QUICK, fit.error());
        if (criterion.prefers(fit, exchanged)) {
          return Optional.of(exchanged);
        }
      }
    }
    return retyped(fit)
        .map(other -> refined(other, Effort.QUICK, fit.error()))
        .filter(other -> criterion.prefers(fit, other));
  }

  /** The fit without the modes that the criterion does not justify. */
  public Fit pruned(Fit given) {
    Fit fit = given;
    while (fit.order() > criterion.leastOrder() && canAfford(fit) && fit != unprunable) {
      Fit larger = fit;
      for (Fit smaller : smaller(larger)) {
        double tolerated = criterion.tolerated(larger, smaller.order());
        boolean unlikely = !criterion.isStrict() && smaller.error() > RECOVERABLE * tolerated;
        if (smaller.order() < criterion.leastOrder() || unlikely) {
          continue;
        }
        Fit next =
            criterion.prefers(larger, smaller)
                ? smaller
                : refined(smaller, Effort.QUICK, tolerated);
        if (criterion.prefers(larger, next)) {
          fit = refined(next, Effort.QUICK);
          break;
        }
      }
      unprunable = fit == larger ? fit : null;
    }
    return fit;
  }

  /** Fits with fewer states: without all modes that do nothing, or without one or two states. */
  private List<Fit> smaller(Fit fit) {
    List<ModeRanking.Ranked> ranked = ModeRanking.present(fit);
    List<Fit> fits = new ArrayList<>();
    double slack = Math.pow(criterion.goal(), 2) - Math.pow(fit.error(), 2);
    double price = criterion.price(fit, fit, 1);
    List<Mode> idle = new ArrayList<>();
    for (ModeRanking.Ranked mode : ranked) {
      slack -= mode.change();
      if (criterion.isMet(fit) ? slack < 0 : mode.change() > price * mode.mode().states()) {
        break;
      }
      idle.add(mode.mode());
    }
    // Modes that cancel each other look idle one at a time, so fewer are tried too.
    for (int count = idle.size(); count > 1; count /= 2) {
      fits.add(changed(fit, idle.subList(0, count), List.of()));
    }
    for (Mode weakest : firstOfEachKind(modes(ranked))) {
      fits.add(changed(fit, List.of(weakest), List.of()));
      if (weakest.states() == 2) {
        fits.add(changed(fit, List.of(weakest), List.of(realFor(weakest, 1))));
      }
    }
    return fits;
  }

  /** The fit with exactly this order, by the changes that cost least or gain most. Not refined. */
  public Fit resized(Fit given, int order) {
    Fit fit = given;
    while (fit.order() != order) {
      int missing = order - fit.order();
      List<Mode> ranked =
          modes(missing > 0 ? ModeRanking.candidates(fit) : ModeRanking.present(fit));
      // Far from the order, several modes change at once. Candidates overlap, so few of those do.
      int most = missing > 0 ? 1 + Math.min(missing / 16, 4) : 1 + -missing / 4;
      List<Mode> picked = new ArrayList<>();
      int states = 0;
      for (Mode mode : ranked) {
        if (picked.size() < most && states + mode.states() <= Math.abs(missing)) {
          picked.add(mode);
          states += mode.states();
        }
      }
      Fit next = missing > 0 ? changed(fit, List.of(), picked) : changed(fit, picked, List.of());
      if (missing == -1 && ranked.get(0).states() == 2) {
        Fit halved = changed(fit, ranked.subList(0, 1), List.of(realFor(ranked.get(0), 1)));
        next = picked.isEmpty() ? halved : Refiner.better(next, halved);
      }
      fit = next;
    }
    return fit;
  }

  /** Refinement cannot take two poles across the real axis. This does, for the nearest two. */
  private Optional<Fit> retyped(Fit fit) {
    List<Mode> modes = fit.model().modes();
    double nearest = NEARLY_DOUBLE;
    List<Mode> dropped = List.of();
    List<Mode> added = List.of();
    for (int k = 0; k < modes.size(); k++) {
      Mode mode = modes.get(k);
      double size = mode.pole().abs();
      if (mode.states() == 2 && Math.abs(mode.pole().im()) < nearest * size) {
        nearest = Math.abs(mode.pole().im()) / size;
        dropped = List.of(mode);
        added = List.of(realFor(mode, 1 + NEARLY_DOUBLE), realFor(mode, 1 / (1 + NEARLY_DOUBLE)));
      }
      for (Mode other : modes.subList(0, mode.states() == 1 ? k : 0)) {
        double distance = other.pole().minus(mode.pole()).abs() / (2 * size);
        if (other.states() == 1 && distance < nearest) {
          nearest = distance;
          dropped = List.of(mode, other);
          added = List.of(mode.at(new Complex(mode.pole().re(), NEARLY_DOUBLE * size / 2)));
        }
      }
    }
    return dropped.isEmpty() ? Optional.empty() : Optional.of(changed(fit, dropped, added));
  }

  private static Mode realFor(Mode pair, double factor) {
    return pair.at(new Complex(Math.copySign(factor * pair.pole().abs(), pair.pole().re()), 0));
  }

  private Fit changed(Fit fit, List<Mode> dropped, List<Mode> added) {
    return refiner.withAmplitudes(fit.problem(), fit.model().replacing(dropped, added));
  }

  private Fit refined(Fit fit, Effort effort) {
    return refined(fit, effort, Double.POSITIVE_INFINITY);
  }

  private Fit refined(Fit fit, Effort effort, double useful) {
    Fit refined = refiner.refine(fit, effort, criterion.goal(), useful);
    if (refined.order() > 0) {
      errors.merge(refined.order(), refined.error(), Math::min);
    }
    return refined;
  }

  private static List<Mode> modes(List<ModeRanking.Ranked> ranked) {
    return ranked.stream().map(ModeRanking.Ranked::mode).toList();
  }

  /** The first real mode and the first pair, in their order. */
  private static List<Mode> firstOfEachKind(List<Mode> modes) {
    List<Mode> first = new ArrayList<>();
    for (Mode mode : modes) {
      if (first.isEmpty() || (first.size() == 1 && first.get(0).states() != mode.states())) {
        first.add(mode);
      }
    }
    return first;
  }
}
