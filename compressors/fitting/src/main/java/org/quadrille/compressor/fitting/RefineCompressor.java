package org.quadrille.compressor.fitting;

import org.quadrille.api.Compressor;
import org.quadrille.api.Context;
import org.quadrille.api.Descriptor;
import org.quadrille.api.Option;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Target;

/** Improves an earlier model by joint least squares on its poles, rank-one residues and D. */
public final class RefineCompressor implements Compressor {
  private static final Option<Integer> STEPS =
      Option.integer("steps", 100, "The most Levenberg-Marquardt steps; 0 refits only C and D")
          .within(0, Integer.MAX_VALUE);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "refine",
        "Refines the model before it against the samples; the result is stable",
        STEPS,
        Task.MATCH_DC,
        Task.BOUNDED);
  }

  @Override
  public Reduction compress(Quadruplet quadruplet, Target target, Context context) {
    StateSpace model = EarlierModel.of(quadruplet, "refine");
    Task task = new Task(context, context.get(Task.MATCH_DC), context.get(Task.BOUNDED));
    Descent descent = new Descent(context);
    context.progress("Refining", Double.NaN);
    Fit fit = Fit.of(task.all(), task.modesOf(model));
    if (target instanceof Target.Order order && order.states() != fit.order()) {
      task.requireSupport(order.states());
      fit =
          order.states() < fit.order()
              ? new Starts(descent, context).pruned(fit, order.states())
              : Growth.by(fit, order.states() - fit.order());
    }
    fit = descent.run(fit, context.get(STEPS), 5e-4);
    Reduction reduction = task.reduction(fit, descent.errors());
    if (descent.ranOut() && context.get(STEPS) > 0) {
      context.warn(
          "The error was still falling after "
              + context.get(STEPS)
              + " steps. --set refine.steps=N allows more.");
      return reduction.withStop(Reduction.Stop.ITERATION_LIMIT);
    }
    return reduction;
  }
}
