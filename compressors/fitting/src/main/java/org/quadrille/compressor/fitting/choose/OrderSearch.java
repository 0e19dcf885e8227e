package org.quadrille.compressor.fitting.choose;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadrille.compressor.fitting.refine.Refiner;
import org.quadrille.compressor.fitting.truncate.Truncation;
import org.quadrille.modal.Effort;
import org.quadrille.modal.Fit;
import org.quadrille.modal.ModalModel;
import org.quadrille.modal.NoiseLevel;
import org.quadrille.modal.Problem;

/** Tries the orders that the singular values propose, and lets the samples set aside choose. */
public final class OrderSearch {
  /** The orders that the first truncation serves. It costs next to nothing. */
  public static final int FIRST_REACH = 48;

  /** Each truncation serves this many times the orders of the one before. */
  private static final double GROWTH = 1.7;

  /** Each order tried is this many times the one before, at least. */
  private static final double STRIDE = 1.2;

  /**
   * It has these further states too, since single modes are added and dropped afterwards anyway.
   */
  private static final int LEAST_STRIDE = 5;

  /** The bisection for a tolerance ends within this share of the order. */
  private static final double CLOSE_ENOUGH = 0.04;

  /** An error this many times its white part has more in it than noise. */
  private static final double STRUCTURED = 2;

  /** While the singular values fall faster than this power of the order, no order is tried. */
  private static final double CLIFF = 2;

  /** Nor is one tried above this level, where a fit is poor, if the singular values go lower. */
  private static final double PLATEAU = 0.03;

  /** A fit's error over its truncation's level, until the first fit shows the true ratio. */
  private static final double FIRST_ERROR_PER_LEVEL = 8;

  /**
   * A refined truncation.
   *
   * @param heldOut its error on the samples set aside
   */
  public record Candidate(Fit fit, double heldOut) {}

  private final HoldOut split;
  private final Problem problem;
  private final Criterion criterion;
  private final Refiner refiner;
  private final Map<Integer, Double> errors;

  /** A search that notes each order's error in {@code errors}. */
  public OrderSearch(
      HoldOut split, Criterion criterion, Refiner refiner, Map<Integer, Double> errors) {
    this.split = split;
    this.problem = split.training().problem();
    this.criterion = criterion;
    this.refiner = refiner;
    this.errors = errors;
  }

  /**
   * The best of a model that is at hand and those of some truncations.
   *
   * @param continues whether that model is known to have too few states, if anything
   */
  public Candidate best(
      ModalModel atHand, boolean continues, Supplier<List<Truncation>> truncations) {
    Candidate best =
        atHand.order() == 0
            ? judged(refiner.withAmplitudes(problem, atHand))
            : continues ? continued(atHand) : refined(atHand);
    Candidate floor = continues ? best : null;
    double noise = criterion.isFixed() ? 0 : NoiseLevel.boundOf(problem);
    if (floor != null && !criterion.isFixed() && judgedError(floor) <= criterion.goal()) {
      return best;
    }
    for (Truncation truncation : truncations.get()) {
      Optional<Candidate> found =
          criterion.isFixed()
              ? fit(truncation, criterion.mostOrder())
              : search(truncation, noise, floor);
      if (found.isPresent() && found.get().fit != best.fit && prefers(best, found.get())) {
        best = found.get();
      }
    }
    return best;
  }

  private Optional<Candidate> search(Truncation first, double noise, @Nullable Candidate known) {
    Truncation truncation = first;
    Candidate best = known;
    int tooFew = known == null ? 0 : known.fit.order();
    double errorPerLevel = FIRST_ERROR_PER_LEVEL;
    int lowest = known == null ? 1 : (int) (STRIDE * known.fit.order()) + 1;
    while (lowest <= criterion.mostOrder() && (best == null || refiner.hasTime())) {
      double aim = criterion.goal() / errorPerLevel;
      if (best == null
          || (known != null && best.fit == known.fit)
          || (lowest > truncation.rank()
              && isPromising(truncation, truncation.rank(), aim, best))) {
        truncation = grown(truncation, lowest, aim, noise);
      }
      int order = propose(truncation, lowest, aim);
      if (order == 0 || (best != null && !isPromising(truncation, order, aim, best))) {
        break;
      }
      Candidate next = fit(truncation, order).orElse(null);
      lowest = (int) (STRIDE * order) + LEAST_STRIDE;
      if (next != null) {
        if (best != null && !prefers(best, next)) {
          break;
        }
        best = next;
        errorPerLevel = judgedError(next) / Math.max(truncation.level(order), Double.MIN_NORMAL);
        if (judgedError(next) <= criterion.goal()) {
          return Optional.of(criterion.isStrict() ? lowered(truncation, tooFew, next) : next);
        }
        tooFew = order;
      }
    }
    return Optional.ofNullable(best);
  }

  /**
   * Bisects for the lowest order that meets a tolerance, since the proposed one may be far above
   * it.
   */
  private Candidate lowered(Truncation truncation, int tooFew, Candidate enough) {
    Candidate best = enough;
    int low = tooFew;
    while (low + 1 < best.fit.order() && truncation.level(low + 1) > criterion.goal()) {
      low++;
    }
    while (best.fit.order() - low > 2 + CLOSE_ENOUGH * best.fit.order() && refiner.hasTime()) {
      int order = (low + best.fit.order()) / 2;
      Optional<Candidate> next =
          fit(truncation, order).filter(c -> judgedError(c) <= criterion.goal());
      best = next.orElse(best);
      low = next.isPresent() ? low : order;
    }
    return best;
  }

  /**
   * A truncation whose singular values fall to the aim, or level off near it. Until the last state
   * of a long line is there, they stay level far above it.
   */
  private Truncation grown(Truncation first, int lowest, double aim, double noise) {
    Truncation truncation = first;
    while (truncation.canGrow() && truncation.reach() < criterion.mostOrder()) {
      int top = truncation.rank();
      boolean stillFalling = STRIDE * propose(truncation, Math.min(lowest, top), aim) > top;
      double floor = truncation.level(top);
      boolean isNoise = !stillFalling && floor <= noise + Math.min(noise, PLATEAU);
      if (top >= lowest && (floor <= aim || isNoise)) {
        break;
      }
      int reach = (int) Math.min(criterion.mostOrder(), GROWTH * truncation.reach());
      if (!refiner.hasTimeFor(problem, reach)) {
        break;
      }
      truncation = truncation.upTo(reach);
    }
    return truncation;
  }

  /**
   * The order from {@code lowest} on where the singular values end a steep fall; 0 if there is
   * none.
   */
  private int propose(Truncation truncation, int lowest, double aim) {
    int best = 0;
    for (int order = Math.min(truncation.rank(), criterion.mostOrder()); order >= lowest; order--) {
      double level = Math.max(aim, truncation.level(order));
      double gain = best == 0 ? 0 : level / Math.max(aim, truncation.level(best));
      double needed = Math.pow(Criterion.ratio(order, best), CLIFF);
      best =
          gain > (level > PLATEAU ? Math.min(Criterion.DECISIVE, needed) : needed) ? best : order;
    }
    return best;
  }

  /**
   * Whether a higher order is worth a fit: by the singular values, or by what the last fit left.
   */
  private boolean isPromising(Truncation truncation, int order, double aim, Candidate best) {
    int before = Math.min(truncation.rank(), best.fit.order());
    double level = Math.max(aim, truncation.level(order));
    return criterion.pays(before, truncation.level(before), order, level)
        || best.fit.error() > STRUCTURED * best.fit.noise();
  }

  /** A tolerance is on the samples. Otherwise the goal is one for samples not seen. */
  private double judgedError(Candidate candidate) {
    return criterion.isStrict()
        ? candidate.fit.error()
        : Math.max(candidate.fit.error(), candidate.heldOut);
  }

  private Optional<Candidate> fit(Truncation truncation, int order) {
    ModalModel model;
    try {
      refiner.announce(problem, order);
      model = truncation.model(order);
    } catch (ArithmeticException noModalForm) {
      return Optional.empty();
    }
    return Optional.of(refined(model));
  }

  private Candidate refined(ModalModel model) {
    Fit start = refiner.start(problem, model);
    return judged(refiner.compare(start, criterion.isFixed() ? 0 : criterion.goal()));
  }

  /**
   * A model that was fitted under other weights gains much from steps, however large it is. It gets
   * them while they may bring it to the goal, and aims lower for the sake of the samples set aside.
   */
  private Candidate continued(ModalModel model) {
    double goal = criterion.goal();
    Fit start = refiner.withAmplitudes(problem, model);
    return judged(
        refiner.refine(
            start,
            Effort.QUICK,
            goal / Criterion.DECISIVE,
            criterion.isFixed() ? Double.POSITIVE_INFINITY : goal));
  }

  private Candidate judged(Fit fit) {
    if (fit.order() > 0) {
      errors.merge(fit.order(), fit.error(), Math::min);
    }
    return new Candidate(fit, split.error(fit));
  }

  private boolean prefers(Candidate old, Candidate next) {
    if (criterion.isFixed()) {
      return next.fit.error() <= old.fit.error();
    }
    int oldOrder = old.fit.order();
    int nextOrder = next.fit.order();
    if (judgedError(old) <= criterion.goal()) {
      return judgedError(next) <= criterion.goal() && nextOrder < oldOrder;
    }
    if (judgedError(next) <= criterion.goal() && next.heldOut < old.heldOut) {
      return true;
    }
    return nextOrder < oldOrder
        ? !criterion.pays(nextOrder, next.heldOut, oldOrder, old.heldOut)
        : criterion.pays(oldOrder, old.heldOut, nextOrder, next.heldOut);
  }
}
