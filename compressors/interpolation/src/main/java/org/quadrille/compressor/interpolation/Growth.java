package org.quadrille.compressor.interpolation;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Context;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Target;
import org.quadrille.numerics.Misfit;

/** Grows an interpolant until it meets a target. */
final class Growth {
  /** With no target, an error this small means that all the data is interpolated. */
  private static final double EXACT = 1e-10;

  /** With no target, a model is reduced to this error. */
  private static final double CLOSE = 1e-3;

  /** A search stops after this many states, and as many as the best model has, bring no gain. */
  private static final int PATIENCE = 40;

  private static final double GAIN = 0.95;

  private final Interpolant interpolant;
  private final Problem problem;
  private final Context context;
  private final int kept;
  private final Map<Integer, Double> errors = new TreeMap<>();
  private StateSpace model;

  private Growth(Interpolant interpolant, Problem problem, Context context) {
    this.interpolant = interpolant;
    this.problem = problem;
    this.context = context;
    model = problem.constant();
    kept = problem.keptStates();
  }

  static Reduction toward(
      Target target, Interpolant interpolant, Problem problem, Context context) {
    Growth growth = new Growth(interpolant, problem, context);
    if (growth.kept > 0) {
      context.note("The model's unstable part, of " + growth.kept + " states, is kept as it is.");
    }
    if (target instanceof Target.Order order) {
      return Reduction.of(problem.whole().apply(growth.toOrder(order.states())));
    }
    // Samples are judged on themselves; a model is judged on its sweep, and is to become smaller.
    double automatic = problem.judge().equals(problem.samples()) ? EXACT : CLOSE;
    double tolerance = target instanceof Target.Tolerance given ? given.error() : automatic;
    StateSpace best = growth.toError(tolerance, context.get(Options.MAX_ORDER));
    Reduction reduction = Reduction.of(problem.whole().apply(best)).withErrorByOrder(growth.errors);
    return target instanceof Target.Tolerance && growth.error(best) > tolerance
        ? reduction.withStop(Reduction.Stop.TARGET_MISSED)
        : reduction;
  }

  private StateSpace toOrder(int order) {
    int states = order - kept;
    if (states < 0) {
      throw new BadInputException(
          "The model's unstable part alone has " + kept + " states: ask for at least that order.");
    }
    if (order > problem.orderLimit()) {
      throw tooMany(order, problem.orderLimit());
    }
    while (model.order() < states) {
      // Conditions that add no state show that the data is of lower order.
      if (interpolant.conditions() > states + PATIENCE || !step(states - model.order())) {
        throw tooMany(order, model.order() + kept);
      }
    }
    if (model.order() == states) {
      return model;
    }
    Optional<StateSpace> smaller = interpolant.smallerModel().filter(m -> m.order() == states);
    if (smaller.isEmpty()) {
      throw new BadInputException(
          "Each complex node takes two states, and no real node is left for the last one. Ask for"
              + " order "
              + (order + 1)
              + ".");
    }
    context.note(
        "Complex nodes come in pairs: this is the interpolant of order "
            + (order + 1)
            + " without its weakest state, and it may miss the nodes a little.");
    return smaller.get();
  }

  private static BadInputException tooMany(int order, long most) {
    return new BadInputException(
        "Interpolation of this data gives at most "
            + most
            + " states, not "
            + order
            + ". Ask for a lower order, or none.");
  }

  private StateSpace toError(double tolerance, int mostStates) {
    StateSpace best = model;
    double least = error(model);
    double lastGain = least;
    int gainedAt = 0;
    while (least > tolerance
        && interpolant.conditions() + kept + 2 <= mostStates
        && interpolant.conditions() < 2 * gainedAt + PATIENCE
        && step(Integer.MAX_VALUE)) {
      double error = error(model);
      if (error < least) {
        best = model;
        least = error;
      }
      if (error < GAIN * lastGain) {
        lastGain = error;
        gainedAt = interpolant.conditions();
      }
    }
    if (least > tolerance && interpolant.conditions() + kept + 2 > mostStates) {
      context.warn(
          "The search stopped at " + mostStates + " states. To go on, raise the option max-order.");
    }
    return least > tolerance || best.order() == 0
        ? best
        : interpolant.smallerModel().filter(smaller -> error(smaller) <= tolerance).orElse(best);
  }

  private boolean step(int room) {
    context.checkCancelled();
    context.progress("interpolating at order " + (model.order() + kept), Double.NaN);
    if (!interpolant.grow(Residual.of(model, problem), room)) {
      return false;
    }
    model = interpolant.model();
    return true;
  }

  private double error(StateSpace part) {
    StateSpace whole = problem.whole().apply(part);
    double error = Misfit.of(whole, problem.judge(), context.weighting()).weighted();
    if (Double.isFinite(error)) {
      errors.merge(whole.order(), error, Math::min);
    }
    return error;
  }
}
