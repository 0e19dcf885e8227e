package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Context;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Target;

/** The ways to a fit of a given order. Each wins on some data. */
final class Starts {
  private final Descent descent;
  private final Context context;

  Starts(Descent descent, Context context) {
    this.descent = descent;
    this.context = context;
  }

  /** One stage of growth: about a sixth more states, but no more than {@code limit} in all. */
  Fit grown(Fit fit, int limit) {
    int states = Math.min(limit - fit.order(), 2 + 2 * (fit.order() / 12));
    return descent.run(Growth.by(fit, states), 4, 0.01);
  }

  /**
   * Modes added where the residual is largest, to a little past the order, and then the weakest
   * dropped.
   */
  Fit byGrowth(Samples samples, int order) {
    Fit fit = Fit.of(samples, List.of());
    int most = withSpares(samples, order);
    while (fit.order() < most && (fit.order() < order || fit.error() > Problem.EXACT)) {
      context.progress("Adding modes", (double) fit.order() / most);
      fit = grown(fit, most);
    }
    return cutTo(descent.run(fit, 8, 0.003), order);
  }

  /**
   * The poles of balanced truncation of the same samples, mirrored where unstable. Empty where that
   * is not installed, or refuses.
   */
  Optional<Fit> byTruncation(Samples samples, int order, Matrix constant) {
    Sweep sweep = samples.sweep();
    context.progress("Truncating the Loewner quadruplet", Double.NaN);
    for (int tried : new int[] {withSpares(samples, order), order}) {
      Optional<List<Mode>> modes = truncated(sweep, tried, constant);
      if (modes.isPresent()) {
        return Optional.of(cutTo(descent.run(Fit.of(samples, modes.get()), 8, 0.003), order));
      }
    }
    return Optional.empty();
  }

  private Optional<List<Mode>> truncated(Sweep sweep, int order, Matrix constant) {
    try {
      StateSpace model =
          context.delegate("bt", sweep.less(constant), new Target.Order(order), Map.of()).model();
      List<Mode> modes = new ArrayList<>();
      for (Term term : Term.of(model)) {
        modes.add(Mode.of(term.pole(), term.b(), true));
      }
      return Optional.of(modes);
    } catch (BadInputException | ArithmeticException refused) {
      return Optional.empty();
    }
  }

  /**
   * Growth without weights, which are then brought in by stages. A deep stop band needs all the
   * modes at once, so under relative weights no single one gains. Empty if the weights are even
   * anyway.
   */
  Optional<Fit> byEasingWeights(Samples samples, int order) {
    Sweep sweep = samples.sweep();
    if (sweep.weightRange() < 10) {
      return Optional.empty();
    }
    Fit fit = byGrowth(samples.of(sweep.withWeightsTo(0)), order);
    for (double power : new double[] {0.35, 0.7}) {
      fit = exchanged(descent.run(fit.on(samples.of(sweep.withWeightsTo(power))), 8, 0.003));
    }
    return Optional.of(descent.run(fit.on(samples), 20, 0.001));
  }

  /**
   * The better of this fit, and the one that takes on some new modes and then drops its weakest.
   */
  Fit exchanged(Fit fit) {
    int order = fit.order();
    int spares = Math.min(4 + order / 20 * 2, fit.samples().sweep().highestOrder() - order);
    if (spares <= 0 || fit.error() <= Problem.EXACT) {
      return fit;
    }
    Fit other =
        descent.run(Pruning.to(descent.run(Growth.by(fit, spares), 6, 0.003), order), 20, 0.001);
    return other.error() < fit.error() ? other : fit;
  }

  /** The fit with exactly this order, which is no more than it has. */
  Fit cutTo(Fit fit, int order) {
    Fit half =
        fit.order() - order > 4
            ? descent.run(Pruning.to(fit, (fit.order() + order) / 2), 4, 0.01)
            : fit;
    return descent.run(Pruning.to(half, order), 30, 0.001);
  }

  private static int withSpares(Samples samples, int order) {
    return Math.max(order, Math.min(order + order / 8 + 4, samples.sweep().highestOrder()));
  }
}
