package org.quadrille.compressor.passivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Context;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.compressor.passivity.CuttingPlanes.Binding;
import org.quadrille.modal.Effort;
import org.quadrille.modal.Fit;
import org.quadrille.modal.LevenbergMarquardt;
import org.quadrille.modal.LinearFit;
import org.quadrille.modal.ModalModel;
import org.quadrille.modal.PoleBounds;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.network.Networks;

/**
 * Moves the poles with the engine that fits them. Passivity enters as further samples, in the
 * manner of an augmented Lagrangian: at each cut that binds, the model is drawn to its present
 * value, less the cut's multiplier over the sample's squared weight. The residues are then in
 * balance as they are, and the poles feel the exact gradient of the constrained error.
 */
final class PoleRelocation {
  /** A held DC value counts this many times as much as the heaviest sample. */
  private static final double HEAVY = 100;

  /** A sample this far above every pole stands for one at infinity. */
  private static final double FAR = 1e3;

  /** Rounds of {@link #tamed}, and the excess gain that is left to the cutting planes. */
  private static final int MOST_ROUNDS = 12;

  private static final double SMALL_EXCESS = 0.2;

  /** A peak outside the band gets this share of its distance from the band as its half-width. */
  private static final double LEAST_WIDTH = 0.2;

  private PoleRelocation() {}

  /**
   * A scattering model whose gain is nowhere far above 1, by a penalty method. A large excess, as
   * of poles far above the band that cancel a large D, is beyond what the residues can mend.
   *
   * @param error the first round's penalty; each further round's is larger
   * @param ceiling a cost at which to give up, while the gain is still over 2
   * @throws ArithmeticException on giving up
   */
  static ModalModel tamed(
      ModalModel start, Objective objective, double error, double ceiling, Context context) {
    ModalModel model = start;
    List<Cut> earlier = new ArrayList<>();
    double weight = 0;
    for (int round = 0; round < MOST_ROUNDS && context.secondsLeft() > 0; round++) {
      List<Cut> cuts = Cut.brokenBy(model, objective);
      double[] excess =
          Arrays.stream(Cut.probes(cuts, objective).values(model)).map(gain -> gain - 1).toArray();
      if (Arrays.stream(excess).allMatch(x -> x < SMALL_EXCESS)) {
        break;
      }
      if (round > 1
          && Arrays.stream(excess).anyMatch(x -> x > 1)
          && objective.cost(model) > ceiling) {
        throw new ArithmeticException("its gain outside the band is too high to be lowered");
      }
      weight = Math.max(2 * weight, error / Dense.norm(Matrix.wrap(1, excess.length, excess)));
      List<Binding> pulls = new ArrayList<>();
      for (int k = 0; k < excess.length; k++) {
        pulls.add(new Binding(cuts.get(k), weight * weight * excess[k], 1 / weight));
      }
      double[] values = Cut.probes(earlier, objective).values(model);
      for (int k = 0; k < values.length; k++) {
        pulls.add(
            new Binding(earlier.get(k), weight * weight * Math.max(0, values[k] - 1), 1 / weight));
      }
      earlier.addAll(cuts);
      model = moved(widened(model, objective), objective, pulls, 1, Effort.QUICK, context);
    }
    return model;
  }

  /**
   * The model with no sharp, active peak outside the band. The samples cannot tell such a pole from
   * a broad one, and it would slip between the points that limit the gain.
   */
  private static ModalModel widened(ModalModel model, Objective objective) {
    FrequencySamples data = objective.data();
    double unit = objective.units().frequency();
    return model.withEachMode(
        mode -> {
          double frequency = unit * Math.abs(mode.pole().im());
          double outside =
              Math.max(frequency - data.frequency(data.count() - 1), data.frequency(0) - frequency);
          double width = LEAST_WIDTH * outside / unit;
          boolean sharp = mode.states() == 2 && -mode.pole().re() < width;
          return sharp && ComplexDense.norm(objective.response(model, frequency)) > 1
              ? mode.movedTo(new Complex(-width, mode.pole().im()))
              : mode;
        });
  }

  /**
   * The model after some steps. It is not passive as a rule.
   *
   * @param stiffness the weight of a cut's sample, relative to what the objective itself charges
   *     for a change there
   */
  static ModalModel moved(
      ModalModel model,
      Objective objective,
      List<Binding> cuts,
      double stiffness,
      Effort effort,
      Context context) {
    Objective pulled = pulled(model, objective, cuts, stiffness);
    if (objective.holdsDc()) {
      double heaviest =
          Arrays.stream(objective.problem().weights().bounds())
              .limit(objective.data().count())
              .max()
              .orElse(1);
      pulled =
          pulled.with(
              new double[] {0}, objective.response(model, 0), new double[] {HEAVY * heaviest});
    }
    Fit given = Fit.of(pulled.problem(), PoleBounds.admit(pulled.problem(), model));
    Fit linear = LinearFit.amplitudes(given);
    Fit fit =
        LevenbergMarquardt.refine(
                linear.error() < given.error() ? linear : given,
                effort,
                step -> {
                  context.checkCancelled();
                  return context.secondsLeft() > 0;
                })
            .fit();
    return objective.holdsDc() ? objective.withDc(fit.model(), objective.dc(model)) : fit.model();
  }

  /** The objective with a sample at each frequency of the cuts. */
  private static Objective pulled(
      ModalModel model, Objective objective, List<Binding> cuts, double stiffness) {
    Map<Double, List<Binding>> byFrequency =
        cuts.stream()
            .collect(
                Collectors.groupingBy(b -> b.cut().frequency(), TreeMap::new, Collectors.toList()));
    double[] frequencies = byFrequency.keySet().stream().mapToDouble(w -> w).toArray();
    double[] weights = new double[frequencies.length];
    ComplexMatrix values = objective.response(model, frequencies);
    int k = 0;
    for (List<Binding> group : byFrequency.values()) {
      weights[k] = stiffness / group.stream().mapToDouble(Binding::leverage).min().orElse(1);
      ComplexMatrix value = Networks.sample(values, k, model.inputs());
      for (Binding binding : group) {
        ComplexMatrix adjoint = Tables.conjugate(ComplexDense.transpose(binding.cut().v()));
        ComplexMatrix pull = ComplexDense.times(binding.cut().u(), adjoint);
        value = Tables.plus(value, -binding.multiplier() / (weights[k] * weights[k]), pull);
      }
      Tables.store(value, values, k++);
    }
    double fastest = Anchors.rates(model, objective.units()).max().orElse(0);
    double infinity = FAR * Math.max(objective.units().frequency(), fastest);
    Arrays.setAll(frequencies, at -> Math.min(frequencies[at], infinity));
    return objective.with(frequencies, values, weights);
  }
}
