package org.quadrille.compressor.irka;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Context;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.BalancedForm;

/** One run of IRKA at one order: interpolate, move the shifts to the mirrored poles, and repeat. */
final class Iteration {
  static final String SHIFT_CHANGE = "relative change of the shifts";

  /** ‖G − Gr‖² − ‖G‖² in H2, for the model that each iteration started from. */
  static final String H2_ERROR = "squared H2 error, less its constant";

  /** A run that ends this many times worse than it once was has diverged. */
  private static final double DIVERGED = 10;

  private final Quadruplet quadruplet;
  private final List<StateSpace> models = new ArrayList<>();
  private final List<Double> changes = new ArrayList<>();
  private final List<Double> errors = new ArrayList<>();
  private final Reduction reduction;
  private boolean converged;
  private boolean brokeDown;
  private boolean diverged;

  private Iteration(Quadruplet quadruplet, Start start, Judge judge, int order, Context context) {
    this.quadruplet = quadruplet;
    BalancedForm form = start.balance(order).orElse(null);
    converged = form != null && order == quadruplet.keptStates();
    if (form != null && (start.isTruncation() || converged)) {
      models.add(form.truncation(order));
    }
    try {
      if (!converged) {
        iterate(
            models.isEmpty()
                ? start.arbitrary(order)
                : Triplets.mirroring(models.get(0), quadruplet.isDiscrete()),
            context);
      }
    } catch (ArithmeticException singular) {
      brokeDown = true;
    }
    if (models.isEmpty()) {
      throw new BadInputException(
          "These first shifts give no model of order "
              + order
              + ". Try other shifts, another"
              + " irka.seed, or a lower order.");
    }
    reduction =
        Reduction.of(converged ? whole(models.size() - 1) : lastUnlessDiverged(judge, context))
            .withStop(converged ? Reduction.Stop.FINISHED : Reduction.Stop.ITERATION_LIMIT)
            .withSingularValues(form == null ? new double[0] : form.singularValues())
            .withHistory(SHIFT_CHANGE, unboxed(changes))
            .withHistory(H2_ERROR, unboxed(errors));
  }

  static Iteration run(
      Quadruplet quadruplet, Start start, Judge judge, int order, Context context) {
    return new Iteration(quadruplet, start, judge, order, context);
  }

  private StateSpace whole(int index) {
    StateSpace model = models.get(index);
    return quadruplet.model(model.a(), model.b(), model.c());
  }

  private StateSpace lastUnlessDiverged(Judge judge, Context context) {
    int last = models.size() - 1;
    int best = last;
    double least = judge.error(whole(last)) / DIVERGED;
    // Divergence shows early, so later models are only sampled.
    for (int k = 0; k < last; k += 1 + k / 8) {
      context.checkCancelled();
      double error = judge.error(whole(k));
      if (error < least) {
        best = k;
        least = error;
      }
    }
    diverged = best != last;
    return whole(best);
  }

  private void iterate(Triplets first, Context context) {
    boolean singleSided = context.get(Irka.SIDES).equals("one");
    int limit = context.get(Irka.ITERATIONS);
    Triplets triplets = first;
    while (!converged && changes.size() < limit) {
      context.checkCancelled();
      context.progress("iterating", (double) changes.size() / limit);
      Interpolant interpolant =
          singleSided
              ? SingleSided.interpolate(quadruplet, triplets)
              : Interpolant.of(quadruplet, triplets);
      if (!models.isEmpty()) {
        errors.add(triplets.h2Error(interpolant.samples()) / quadruplet.timeUnit());
      }
      Triplets next = Triplets.mirroring(interpolant.model(), quadruplet.isDiscrete());
      double change = next.distanceFrom(triplets);
      changes.add(change);
      converged = change <= context.get(Irka.TOLERANCE);
      models.add(interpolant.model());
      triplets = next;
    }
  }

  private static double[] unboxed(List<Double> values) {
    double[] array = new double[values.size()];
    for (int k = 0; k < array.length; k++) {
      array[k] = values.get(k);
    }
    return array;
  }

  Reduction reduction() {
    return reduction;
  }

  /** Tells the user how the run ended. */
  void report(Context context) {
    if (diverged) {
      context.warn(
          "IRKA did not converge, and ended far worse than it once was. The earlier model that fits"
              + " best is kept. Try another order, or samples that lie closer together.");
    } else if (brokeDown) {
      context.warn(
          "IRKA broke down in iteration "
              + (changes.size() + 1)
              + ", as its projection became singular. The last model is kept. Try a lower order.");
    } else if (!converged) {
      context.warn(
          String.format(
              Locale.ROOT,
              "IRKA did not converge by iteration %d: the shifts last moved by %.2g of their size."
                  + " The last model is kept. Raise irka.iterations, or try another order.",
              changes.size(),
              changes.get(changes.size() - 1)));
    }
    if (!errors.isEmpty() && errors.get(errors.size() - 1) > 0) {
      context.note(
          "IRKA's estimate of the H2 error is not to be trusted here: the samples are too sparse"
              + " to tell the response's size at the shifts.");
    } else if (errors.size() > 1 && !diverged) {
      context.note(
          String.format(
              Locale.ROOT,
              "In %d iterations, IRKA's estimate of ‖G − Gr‖² − ‖G‖² in H2 went from %.7g to %.7g."
                  + " Lower is better.",
              changes.size(),
              errors.get(0),
              errors.get(errors.size() - 1)));
    }
  }
}
