package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Context;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;

/** The ways to a fit of a given order. Each wins on some data. */
final class Starts {
  private final Descent descent;
  private final Context context;

  Starts(Descent descent, Context context) {
    this.descent = descent;
    this.context = context;
  }

  /**
   * One stage of growth: about a sixth more states, but no more than {@code limit} in all. Steps go
   * on while they gain much, since states that make up for unfinished ones cost more than steps do.
   */
  Fit grown(Fit fit, int limit) {
    int states = Math.min(limit - fit.order(), 2 + 2 * (fit.order() / 12));
    return descent.run(Growth.by(fit, states), 20, 0.02);
  }

  /**
   * Modes added where the residual is largest, to a little past the order, and then the weakest
   * dropped.
   */
  Fit byGrowth(Fit from, int order) {
    Fit fit = from;
    int most = withSpares(from.samples(), order);
    while (fit.order() < most && (fit.order() < order || fit.error() > Problem.EXACT)) {
      context.progress("Adding modes", (double) fit.order() / most);
      fit = grown(fit, most);
    }
    return cutTo(descent.run(fit, 8, 0.003), order);
  }

  /**
   * The poles of balanced truncation of the same samples, mirrored where unstable. The order is
   * lower if the samples are exactly those of a smaller system. Empty where that is not installed,
   * or refuses.
   */
  Optional<Fit> byTruncation(Samples samples, int order, Matrix constant) {
    context.progress("Truncating the Loewner quadruplet", Double.NaN);
    Sweep sweep = samples.sweep();
    int spares = Math.max(withSpares(samples, order) - order, sweep.inputs());
    List<Mode> modes = new ArrayList<>();
    try {
      FrequencySamples proper = StrictlyProper.of(sweep.less(constant));
      for (Term term : Term.of(StrictlyProper.truncated(proper, order, spares, context))) {
        modes.add(Mode.of(term.pole(), term.b(), true));
      }
    } catch (BadInputException | ArithmeticException refused) {
      return Optional.empty();
    }
    Fit fit = descent.run(Fit.of(samples, modes), 8, 0.003);
    return Optional.of(fit.order() > order ? cutTo(fit, order) : fit);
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
    Fit fit = byGrowth(Fit.of(samples.of(sweep.withWeightsTo(0)), List.of()), order);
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
        descent.run(pruned(descent.run(Growth.by(fit, spares), 6, 0.003), order), 20, 0.001);
    return other.error() < fit.error() ? other : fit;
  }

  /** The fit with exactly this order, which is no more than it has. */
  Fit cutTo(Fit fit, int order) {
    int half = (fit.order() - order) / 4 * 2;
    return descent.run(
        pruned(half > 2 ? descent.run(pruned(fit, fit.order() - half), 4, 0.01) : fit, order),
        30,
        0.001);
  }

  /** The fit without its weakest modes. Where there is a choice, a few steps on each decide. */
  Fit pruned(Fit fit, int order) {
    List<Fit> choices = Pruning.to(fit, order);
    Fit best = choices.get(0);
    for (int k = 0; k < choices.size() && choices.size() > 1; k++) {
      Fit choice = descent.run(choices.get(k), 3, 0.01);
      best = choice.error() < best.error() ? choice : best;
    }
    return best;
  }

  private static int withSpares(Samples samples, int order) {
    return Math.max(order, Math.min(order + order / 16 * 2 + 4, samples.sweep().highestOrder()));
  }
}
