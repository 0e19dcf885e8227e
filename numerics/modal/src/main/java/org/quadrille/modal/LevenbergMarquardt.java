package org.quadrille.modal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Cholesky;
import org.quadrille.numerics.Dense;

/**
 * Refines a model by the method of Levenberg and Marquardt, with variable projection (Golub and
 * Pereyra, 1973, in Kaufman's form).
 *
 * <p>The damping is in proportion to the sum of squares (Yamashita and Fukushima, 2001), and
 * measures each pole's step in the widths of its own peak.
 */
public final class LevenbergMarquardt {
  /** At first, moving every pole by its width costs this share of the sum of squares. */
  private static final double FIRST_DAMPING = 1;

  /** The damping falls more slowly than it rises, so that fewer trials fail (Transtrum, 2012). */
  private static final double DAMPING_FALL = 2.5;

  private static final double DAMPING_RISE = 5;
  private static final int MOST_TRIALS = 6;

  /** Up to these operations a step, moving all unknowns together is quicker than alternating. */
  private static final double CHEAP = 5e6;

  /**
   * Up to these operations a step, a fit can be refined until it converges. A larger one gets few
   * steps, and plain ones: more exact steps would first fit what its samples do not resolve.
   */
  public static final double SMALL = 3e7;

  /** Up to these operations a step, all unknowns move together if the problem needs that. */
  public static final double AFFORDABLE = 4e9;

  /** Errors under this are rounding. */
  private static final double EXACT = 1e-14;

  /**
   * A refined fit.
   *
   * @param errors at the start and after each step
   * @param converged whether it ended because the error stopped falling
   */
  public record Result(Fit fit, List<Double> errors, boolean converged) {}

  private LevenbergMarquardt() {}

  /** The operations in a step that moves all unknowns of a model of this order together. */
  public static double jointWork(Problem problem, int order) {
    double unknowns = (double) problem.unknowns(order);
    return (double) problem.data().array().length * unknowns * unknowns;
  }

  /** About the operations in a step for a model of this order. */
  public static double work(Problem problem, int order) {
    double entries = problem.data().columns();
    double grams = problem.weights().factors.columns();
    double products = problem.basis().rows() * (double) order * (10 * entries + 100 * grams);
    return isJoint(problem, order, problem.has(Structure.DELAYS))
        ? jointWork(problem, order) + products
        : products + Math.sqrt(grams) * order * order * (3.0 * order + 200 * Math.sqrt(grams));
  }

  private static boolean isJoint(Problem problem, int order, boolean delayed) {
    double work = jointWork(problem, order);
    return problem.weights().hasMatrices()
        || (delayed
            ? work <= AFFORDABLE
            : work <= CHEAP && Math.min(problem.inputs(), problem.outputs()) > 1);
  }

  /**
   * Refines a fit whose poles are {@link PoleBounds#admit admitted}.
   *
   * @param proceed is shown the fit before each step, and ends the refinement by answering no
   */
  public static Result refine(Fit start, Effort effort, Predicate<Fit> proceed) {
    Problem problem = start.problem();
    ModalModel model = start.model();
    boolean delayed = model.isDelayed() || problem.has(Structure.DELAYS);
    boolean joint = isJoint(problem, start.order(), delayed);
    if (delayed && !joint) {
      ModalModel bare = model.withDelays(new double[model.delays.length]);
      Result result = refine(Fit.of(problem.advancedBy(model), bare), effort, proceed);
      Fit fit = Fit.of(problem, result.fit.model().withDelays(model.delays));
      return new Result(fit, result.errors, result.converged);
    }
    Fit fit = start;
    List<Double> errors = new ArrayList<>(List.of(fit.error()));
    double damping = FIRST_DAMPING;
    int smallGains = 0;
    boolean bounded = false;
    while (smallGains < 2 && fit.error() > EXACT && (fit.order() > 0 || delayed)) {
      if (errors.size() > effort.steps() || !proceed.test(fit)) {
        return new Result(fit, errors, false);
      }
      boolean outputs = problem.inputs() == 1 || (problem.outputs() > 1 && errors.size() % 2 == 0);
      Ridge ridge = Ridge.of(fit);
      Linearization linear =
          joint ? new TwoSided(fit, ridge) : new OneSided(fit, outputs, true, ridge);
      Fit next = fit;
      for (int trial = 0; trial < MOST_TRIALS; trial++) {
        double penalty = damping * fit.cost() / Math.max(1, fit.order());
        Linearization.Equations equations = linear.equations(penalty);
        PoleBounds bounds = new PoleBounds(fit, equations.hessian());
        if (!bounded && bounds.areBroken()) {
          next = linear.trial(bounds.enforced(), Matrix.zeros(equations.gradient().rows(), 1));
          smallGains = -1;
          break;
        }

        Matrix step =
            linear.step(
                equations.gradient(), solver(equations, bounds, fit.model().poles, penalty));
        Fit moved = linear.trial(bounds.after(step), step);
        if (moved.cost() < fit.cost()) {
          next = moved;
          damping /= DAMPING_FALL;
          break;
        }
        damping *= DAMPING_RISE * (trial + 1);
      }
      bounded = true;
      double gain = 1 - next.error() / fit.error();
      smallGains = gain == 0 ? 2 : gain < effort.leastGain() ? smallGains + 1 : 0;
      fit = next;
      errors.add(fit.error());
    }
    return new Result(fit, errors, true);
  }

  /** Solves the damped equations for a gradient, with the poles held that the bounds hold. */
  private static UnaryOperator<Matrix> solver(
      Linearization.Equations equations, PoleBounds bounds, Poles poles, double penalty) {
    Matrix hessian = equations.hessian();
    double[] free = new double[hessian.rows()];
    Arrays.fill(free, 1);
    for (int i = 0; i < poles.order(); i++) {
      double width = bounds.width(poles.mode(i));
      hessian.set(i, i, hessian.get(i, i) + penalty / (width * width));
      if (bounds.holds(i, equations.gradient().get(i, 0))) {
        for (int j = 0; j < hessian.rows(); j++) {
          hessian.set(i, j, 0);
          hessian.set(j, i, 0);
        }
        free[i] = 0;
      }
    }
    Cholesky factor = Ridge.factor(hessian);
    return gradient -> factor.solve(Dense.scaleRows(free, gradient));
  }
}
