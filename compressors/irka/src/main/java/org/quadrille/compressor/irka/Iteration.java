package org.quadrille.compressor.irka;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Context;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.BalancedForm;
import org.quadrille.numerics.Responses;

/** One run of IRKA at one order: interpolate, move the shifts to the mirrored poles, and repeat. */
final class Iteration {
  static final String SHIFT_CHANGE = "relative change of the shifts";

  /** ‖G − Gr‖² − ‖G‖² in H2, for the model that each iteration started from. */
  static final String H2_ERROR = "squared H2 error, less its constant";

  private final Quadruplet quadruplet;
  private final List<Double> changes = new ArrayList<>();
  private final List<Double> errors = new ArrayList<>();
  private final Reduction reduction;
  private @Nullable StateSpace latest;
  private boolean converged;
  private boolean brokeDown;

  private Iteration(Quadruplet quadruplet, Start start, int order, Context context) {
    this.quadruplet = quadruplet;
    BalancedForm form = start.balance(order).orElse(null);
    latest = form != null && start.isTruncation() ? form.truncation(order) : null;
    if (order == quadruplet.keptStates() && form != null) {
      latest = form.truncation(order);
      converged = true;
    }
    try {
      if (!converged) {
        iterate(
            latest != null
                ? Triplets.mirroring(latest, quadruplet.isDiscrete())
                : start.arbitrary(order),
            context);
      }
    } catch (ArithmeticException singular) {
      brokeDown = true;
    }
    if (latest == null) {
      throw new BadInputException(
          "These first shifts give no model of order "
              + order
              + ". Try other shifts, another"
              + " irka.seed, or a lower order.");
    }
    reduction =
        Reduction.of(quadruplet.model(latest.a(), latest.b(), latest.c()))
            .withStop(converged ? Reduction.Stop.FINISHED : Reduction.Stop.ITERATION_LIMIT)
            .withSingularValues(form == null ? new double[0] : form.singularValues())
            .withHistory(SHIFT_CHANGE, unboxed(changes))
            .withHistory(H2_ERROR, unboxed(errors));
  }

  static Iteration run(Quadruplet quadruplet, Start start, int order, Context context) {
    return new Iteration(quadruplet, start, order, context);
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
      if (latest != null) {
        errors.add(triplets.h2Error(interpolant.samples()) / quadruplet.timeUnit());
      }
      Triplets next = Triplets.mirroring(interpolant.model(), quadruplet.isDiscrete());
      double change = next.distanceFrom(triplets);
      changes.add(change);
      converged = change <= context.get(Irka.TOLERANCE);
      latest = interpolant.model();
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
    if (brokeDown) {
      context.warn(
          "IRKA broke down after "
              + changes.size()
              + " iterations, as its projection became"
              + " singular. The last model is kept. Try a lower order.");
    } else if (!converged) {
      context.warn(
          String.format(
              Locale.ROOT,
              "IRKA did not converge in %d iterations: the shifts last moved by %.2g of their size."
                  + " The last model is kept. Raise irka.iterations, or try another order.",
              changes.size(),
              changes.get(changes.size() - 1)));
    }
    if (!errors.isEmpty() && errors.get(errors.size() - 1) > 0) {
      context.note(
          "IRKA's estimate of the H2 error is not to be trusted here: the samples are too sparse"
              + " to tell the response's size at the shifts.");
    } else if (!errors.isEmpty()) {
      context.note(
          String.format(
              Locale.ROOT,
              "By iteration %d, IRKA took the estimate of the %s, from %.7g to %.7g.",
              changes.size(),
              H2_ERROR,
              errors.get(0),
              errors.get(errors.size() - 1)));
    }
    if (quadruplet.keptStates() == 0 && !Responses.isStable(reduction.model())) {
      context.warn(
          "The model is unstable: IRKA does not promise stability. Try another order, or the"
              + " default method, whose models are always stable.");
    }
  }
}
