package org.quadrille.runtime;

import java.util.List;
import java.util.Map;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;

/** Carries what earlier steps of a chain found over to a later one, as far as it still holds. */
final class Findings {
  private Findings() {}

  /** The result of {@code later}, the step {@code id}, with what holds of {@code earlier}. */
  static Reduction merge(Reduction earlier, Reduction later, String id) {
    boolean unchanged = same(earlier.model(), later.model());
    Reduction merged =
        Reduction.of(later.model())
            .withStop(
                unchanged && later.stop() == Reduction.Stop.FINISHED
                    ? earlier.stop()
                    : later.stop())
            .withSingularValues(
                unboxed((later.singularValues().isEmpty() ? earlier : later).singularValues()))
            .withErrorByOrder((later.errorByOrder().isEmpty() ? earlier : later).errorByOrder());
    for (Map.Entry<String, Double> figure : earlier.figures().entrySet()) {
      // The noise is the data's. Any other figure is taken to be about the earlier model.
      if (unchanged || figure.getKey().equals(Reduction.NOISE_LEVEL)) {
        merged = merged.withFigure(figure.getKey(), figure.getValue());
      }
    }
    for (Map.Entry<String, Double> figure : later.figures().entrySet()) {
      merged =
          figure.getKey().equals(Reduction.ERROR_BOUND)
              ? withBound(merged, earlier, figure.getValue(), id)
              : merged.withFigure(figure.getKey(), figure.getValue());
    }
    for (Map.Entry<String, List<Double>> history : earlier.histories().entrySet()) {
      merged = merged.withHistory(history.getKey(), unboxed(history.getValue()));
    }
    for (Map.Entry<String, List<Double>> history : later.histories().entrySet()) {
      String name = history.getKey();
      while (merged.histories().containsKey(name)) {
        name += ", then " + id;
      }
      merged = merged.withHistory(name, unboxed(history.getValue()));
    }
    return merged;
  }

  /**
   * A later step bounds its distance from the model before, so bounds add, or hold for it alone.
   */
  private static Reduction withBound(Reduction merged, Reduction earlier, double bound, String id) {
    Double before = earlier.figures().get(Reduction.ERROR_BOUND);
    return before == null
        ? merged.withFigure(Reduction.ERROR_BOUND + " of " + id + " alone", bound)
        : merged.withFigure(Reduction.ERROR_BOUND, before + bound);
  }

  private static boolean same(StateSpace x, StateSpace y) {
    return x.a().equals(y.a()) && x.b().equals(y.b()) && x.c().equals(y.c()) && x.d().equals(y.d());
  }

  private static double[] unboxed(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
