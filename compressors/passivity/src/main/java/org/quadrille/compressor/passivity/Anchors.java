package org.quadrille.compressor.passivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Ports.Parameter;
import org.quadrille.modal.ModalModel;
import org.quadrille.modal.Units;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;

/**
 * The samples say nothing of the response outside their band. Faint anchors along the whole axis
 * hold it where the starting model has it, which keeps the equations well posed.
 */
final class Anchors {
  /** A change of 100% at every anchor costs this share of the error. */
  private static final double SHARE = 0.1;

  private static final int A_DECADE = 10;
  private static final double BEYOND_BAND = 1e3;

  /** Beside the band, the anchors' distances start at this share of it and grow by the ratio. */
  private static final double NEAREST = 2e-3;

  private static final double SPACING = 1.2;

  /** A sweep that starts under this share of its top says much about 0 Hz. */
  private static final double BASEBAND = 0.1;

  /**
   * A change of this share in a value at 0 Hz that the samples gave costs as much as the whole
   * error.
   */
  private static final double FIRM = 0.1;

  private Anchors() {}

  /** Each pole's distance from 0 Hz, in rad/s. */
  static DoubleStream rates(ModalModel model, Units units) {
    return model.modes().stream()
        .map(mode -> units.unscaled(mode).pole())
        .filter(pole -> pole.abs() > 0)
        .mapToDouble(
            pole ->
                units.sampleTime().isPresent()
                    ? pole.log().abs() / units.sampleTime().getAsDouble()
                    : pole.abs());
  }

  /**
   * The objective with anchors at the model's own values, shrunk where its gain is over 1. Under a
   * baseband sweep the anchor at 0 Hz is firm: a change of 100% there costs the whole error. Where
   * the model is clearly active there, the nearest passive value would be a short or an open
   * circuit, so the real part of the lowest sample takes its place.
   *
   * @param error the model's weighted error on the samples
   */
  static Objective addedTo(Objective objective, ModalModel model, double error) {
    FrequencySamples data = objective.data();
    double[] frequencies = frequencies(rates(model, objective.units()), data);
    ComplexMatrix response = objective.response(model, frequencies);
    int count = frequencies.length;
    boolean scattering = objective.ports().parameter() == Parameter.S;
    double[] excesses = Cut.excesses(response, objective);
    double[] shrinking =
        Arrays.stream(excesses).map(x -> scattering ? 1 / (1 + Math.max(0, x)) : 1).toArray();
    ComplexMatrix values =
        new ComplexMatrix(
            Dense.scaleRows(shrinking, response.re()), Dense.scaleRows(shrinking, response.im()));
    boolean baseband = data.frequency(0) < BASEBAND * data.frequency(data.count() - 1);
    double excess = excesses[0] / (scattering ? 1 : ComplexDense.norm(Tables.rows(values, 0, 1)));
    boolean replaced = baseband && excess > ActiveData.CLEAR_EXCESS;
    if (replaced) {
      Matrix lowest = Dense.block(objective.problem().data(), 0, 0, 1, values.columns());
      Tables.store(ComplexMatrix.ofReal(lowest), values, 0);
    }
    double[] sizes = new double[count];
    Arrays.setAll(sizes, k -> ComplexDense.norm(Tables.rows(values, k, 1)));
    double median = Arrays.stream(sizes).sorted().toArray()[count / 2];
    Arrays.setAll(
        sizes, k -> scattering || median == 0 ? Math.sqrt(model.inputs()) : sizes[k] + median);
    double[] weights = new double[count];
    Arrays.setAll(weights, k -> SHARE * error / Math.sqrt(count) / sizes[k]);
    if (baseband) {
      weights[0] = error / (replaced ? FIRM * sizes[0] : sizes[0]);
    }
    return objective.with(frequencies, values, weights);
  }

  /** 0, a logarithmic grid, a finer one beside the band, and the poles outside the band. */
  private static double[] frequencies(DoubleStream rates, FrequencySamples data) {
    double top = data.frequency(data.count() - 1) > 0 ? data.frequency(data.count() - 1) : 1;
    double bottom =
        IntStream.range(0, data.count())
            .mapToDouble(data::frequency)
            .filter(w -> w > 0)
            .findFirst()
            .orElse(top);
    TreeSet<Double> grid = new TreeSet<>(List.of(0.0));
    rates.filter(rate -> rate < bottom || rate > top).forEach(grid::add);
    double end =
        data.isDiscrete()
            ? Math.PI / data.sampleTime().getAsDouble()
            : Math.max(BEYOND_BAND * top, 10 * grid.last());
    for (double w = bottom / BEYOND_BAND; w < end; w *= Math.pow(10, 1.0 / A_DECADE)) {
      grid.add(w);
    }
    for (double distance = NEAREST * (top - bottom);
        distance > 0 && distance < 2 * top;
        distance *= SPACING) {
      grid.add(top + distance);
      grid.add(Math.max(0, bottom - distance));
    }
    List<Double> distinct = new ArrayList<>();
    for (double w : grid.headSet(end)) {
      if (distinct.isEmpty() || w > 1.000001 * distinct.get(distinct.size() - 1)) {
        distinct.add(w);
      }
    }
    return distinct.stream().mapToDouble(w -> w).toArray();
  }
}
