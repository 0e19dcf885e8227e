package org.quadrille.compressor.fitting.choose;

import org.quadrille.modal.Fit;
import org.quadrille.modal.Problem;
import org.quadrille.numerics.Dense;

/**
 * Decides between two fits of one problem.
 *
 * @param goal the error at which fewer states are better
 * @param leastOrder the fewest states allowed
 * @param mostOrder the most states allowed
 * @param isStrict whether the goal is the user's, and so worth states that each gain little
 */
public record Criterion(double goal, int leastOrder, int mostOrder, boolean isStrict) {
  /** Unless the goal is strict, the error must fall at least as this power of the order. */
  private static final double LEAST_SLOPE = 0.5;

  /** The same for single modes, whose gains vary more, and where the goal is strict. */
  private static final double LEAST_SINGLE_SLOPE = 0.12;

  /** Any number of states pays if it divides the error by this. */
  static final double DECISIVE = 2;

  /**
   * The states that a model is counted to have beyond its own, so that slopes suit small orders.
   */
  private static final int OFFSET = 4;

  /** An error under this is rounding, and no reason for more states. */
  private static final double EXACT = 1e-11;

  /** Whether the order is given. */
  public boolean isFixed() {
    return leastOrder == mostOrder;
  }

  /** Whether a fit needs no further states. */
  public boolean isMet(Fit fit) {
    return fit.error() <= Math.max(goal, EXACT);
  }

  /**
   * The criterion for single changes to a candidate. If that is much better on its samples than
   * between them, it must aim lower on them.
   */
  public Criterion after(OrderSearch.Candidate candidate) {
    double lower = DECISIVE * candidate.fit().error();
    boolean overfits = !isStrict && candidate.heldOut() > Math.max(goal, lower);
    return overfits ? new Criterion(Math.min(goal, lower), leastOrder, mostOrder, false) : this;
  }

  static double ratio(int order, int higherOrder) {
    return (higherOrder + OFFSET) / (double) (order + OFFSET);
  }

  /** Whether a higher order lowers an error enough. */
  boolean pays(int order, double error, int higherOrder, double lowerError) {
    double needed =
        Math.pow(ratio(order, higherOrder), isStrict ? LEAST_SINGLE_SLOPE : LEAST_SLOPE);
    return error > Math.min(DECISIVE, needed) * lowerError;
  }

  /** Whether to take the second fit in place of the first. */
  public boolean prefers(Fit old, Fit next) {

    if (isMet(old) || isMet(next)) {
      return isMet(next) && (!isMet(old) || next.order() < old.order());
    }
    return next.order() < old.order() ? !justifies(next, old) : justifies(old, next);
  }

  /** About the highest error at which a fit of a lower order is preferred to this one. */
  double tolerated(Fit fit, int order) {
    return isMet(fit)
        ? Math.max(goal, EXACT)
        : Math.sqrt(square(fit.error()) + DECISIVE * price(fit, fit, fit.order() - order));
  }

  private boolean justifies(Fit smaller, Fit larger) {
    double gain = square(smaller.error()) - square(larger.error());
    return gain > 0 && gain > price(smaller, larger, Math.max(1, larger.order() - smaller.order()));
  }

  /**
   * What some of a fit's states must take off the squared error: more than they would take off
   * noise, by the Bayesian information criterion, and a share of the error that is not noise.
   */
  double price(Fit without, Fit with, int states) {
    Problem problem = with.problem();
    double noise = with.noise();
    double unknowns = problem.unknowns(states) - (double) problem.unknowns(0);
    double excess = square(with.error()) - square(noise);
    return chance(without, with, unknowns)
        + (isStrict ? 0 : excess * 2 * LEAST_SINGLE_SLOPE * states / (with.order() + OFFSET));
  }

  /** Whether the second fit gains no more than this many further unknowns would gain on noise. */
  public static boolean isChance(Fit without, Fit with, int unknowns) {
    double gain = square(without.error()) - square(with.error());
    return gain <= chance(without, with, unknowns) + square(EXACT);
  }

  /** The noise counts as it is where the two fits differ, since the weights may not follow it. */
  private static double chance(Fit without, Fit with, double unknowns) {
    Problem problem = with.problem();
    double[] change =
        problem.weights().apply(Dense.minus(without.residual(), with.residual())).array();
    double[] local = with.localEnergies();
    double size = 0;
    double weighted = 0;
    for (int at = 0; at < change.length; at++) {
      size += square(change[at]);
      weighted += square(change[at]) * local[at / (change.length / local.length)];
    }
    double mean = square(with.error() * problem.norm()) / local.length;
    double concentration = size * mean > 0 ? Math.max(1, weighted / size / mean) : 1;
    double freedom = Math.max(1, problem.equations() - problem.unknowns(with.order()));
    return Math.log((double) problem.equations())
        * unknowns
        * concentration
        * square(with.error())
        / freedom;
  }

  private static double square(double x) {
    return x * x;
  }
}
