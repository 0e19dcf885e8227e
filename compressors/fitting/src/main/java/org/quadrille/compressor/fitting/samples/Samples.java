package org.quadrille.compressor.fitting.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.ExtendedModel;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.TimeSamples;
import org.quadrille.modal.Basis;
import org.quadrille.modal.ModalModel;
import org.quadrille.modal.Mode;
import org.quadrille.modal.Units;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Responses;

/**
 * The data as a table of numbers near 1: frequencies are divided by a unit, and each entry by the
 * scales of its output and its input. A model is swept, and keeps its D.
 */
public final class Samples {
  private static final int FEWEST_TIMES = 4;

  private final SystemData data;
  private final Units units;
  private final Basis basis;
  private final Matrix table;

  /** The outputs' scales, then the inputs'. */
  private final double[] scales;

  private Samples(SystemData data, Units units, Basis basis, Matrix table, double[] scales) {
    this.data = data;
    this.units = units;
    this.basis = basis;
    this.table = table;
    this.scales = scales;
  }

  /** The samples of any data, with one scale for all entries. */
  public static Samples of(SystemData original) {
    SystemData data =
        original instanceof StateSpace model
            ? Responses.sweep(model).withFeedthrough(model.d())
            : original;
    double[] scales = new double[data.outputs() + data.inputs()];
    Arrays.fill(scales, 1);
    Samples raw =
        data instanceof TimeSamples record
            ? inTime(record, scales)
            : inFrequency((FrequencySamples) data, scales);
    double largest = 0;
    for (double value : raw.table.array()) {
      largest = Math.max(largest, Math.abs(value));
    }
    double[] factors = new double[scales.length];
    Arrays.fill(factors, largest > 0 ? Math.scalb(1.0, Math.getExponent(largest) / 2) : 1);
    return raw.scaledBy(factors);
  }

  private static Samples inFrequency(FrequencySamples data, double[] scales) {
    Units units = Units.of(data);
    return new Samples(data, units, units.basis(data), Basis.tableOf(data.values()), scales);
  }

  private static Samples inTime(TimeSamples data, double[] scales) {
    if (data.count() < FEWEST_TIMES) {
      throw new BadInputException(
          "A fit needs at least 4 time samples, but there are " + data.count() + ".");
    }
    boolean step = data.excitation() == TimeSamples.Excitation.STEP;
    double unit = data.isDiscrete() ? 1 : 1 / data.time(data.count() - 1);
    double[] times = new double[data.count()];
    Arrays.setAll(times, k -> data.isDiscrete() ? k : data.time(k) * unit);
    Matrix table = step ? data.values() : Dense.scale(1 / unit, data.values());
    return new Samples(
        data,
        new Units(unit, data.sampleTime()),
        Basis.ofTimes(times, step, data.isDiscrete()),
        table,
        scales);
  }

  /** The samples with each scale times a factor: the outputs', then the inputs'. */
  public Samples scaledBy(double[] factors) {
    double[] product = new double[scales.length];
    Arrays.setAll(product, i -> scales[i] * factors[i]);
    return new Samples(
        data, units, basis, Dense.scaleColumns(table, byEntry(factors, -1)), product);
  }

  /** The same scales with other values. */
  public Samples withTable(Matrix other) {
    return new Samples(data, units, basis, other, scales);
  }

  private double[] byEntry(double[] ports, int power) {
    int inputs = data.inputs();
    double[] entries = new double[data.outputs() * inputs];
    for (int e = 0; e < entries.length; e++) {
      double product = ports[e / inputs] * ports[data.outputs() + e % inputs];
      entries[e] = power > 0 ? product : 1 / product;
    }
    return entries;
  }

  /** Samples of a frequency or time response, in the user's units. */
  public SystemData data() {
    return data;
  }

  /** The data, if it is a frequency response on the imaginary axis or the unit circle. */
  public Optional<FrequencySamples> sweep() {
    return data instanceof FrequencySamples sweep && !sweep.isDamped()
        ? Optional.of(sweep)
        : Optional.empty();
  }

  /** Where the samples lie. */
  public Basis basis() {
    return basis;
  }

  /** The scaled samples. */
  public Matrix table() {
    return table;
  }

  /** The rad/s in one unit of frequency; 1 in discrete time. */
  public double unit() {
    return units.frequency();
  }

  /** The scale of an output, or of an input. */
  public double scale(int port, boolean output) {
    return scales[output ? port : data.outputs() + port];
  }

  /** Each sample's frequency in rad/s, or its time in seconds. */
  public double[] positions() {
    if (data instanceof TimeSamples record) {
      return record.times();
    }
    double[] frequencies = new double[basis.count()];
    Arrays.setAll(frequencies, ((FrequencySamples) data)::frequency);
    return frequencies;
  }

  /** The point s, or z, of the basis for a frequency in rad/s. */
  public Complex node(double frequency) {
    return units.node(frequency);
  }

  /** A table, or a row of entries, in the data's units. */
  public Matrix unscaled(Matrix scaled) {
    return Dense.scaleColumns(scaled, byEntry(scales, 1));
  }

  /** A table, or a row of entries, in the units of these samples. */
  public Matrix scaled(Matrix unscaled) {
    return Dense.scaleColumns(unscaled, byEntry(scales, -1));
  }

  /** D, if the data gives it. An impulse response in continuous time cannot show it. */
  public Optional<Matrix> knownConstant() {
    if (data instanceof TimeSamples record) {
      boolean hidden = !data.isDiscrete() && record.excitation() != TimeSamples.Excitation.STEP;
      return hidden && record.feedthrough().isEmpty()
          ? Optional.of(Matrix.zeros(data.outputs(), data.inputs()))
          : record.feedthrough();
    }
    return ((FrequencySamples) data).feedthrough();
  }

  /** The model with no modes and any known D. */
  public ModalModel emptyModel() {
    ModalModel zero = ModalModel.zero(data.outputs(), data.inputs());
    return knownConstant().map(d -> zero.withConstant(rescaled(d, -1))).orElse(zero);
  }

  private Matrix rescaled(Matrix term, int power) {
    Matrix row = Matrix.wrap(1, term.array().length, term.array());
    return Matrix.wrap(
        term.rows(), term.columns(), Dense.scaleColumns(row, byEntry(scales, power)).array());
  }

  /**
   * A model of the data, in the units of these samples.
   *
   * @throws ArithmeticException if its eigenvectors are exactly dependent
   */
  public ModalModel modesOf(StateSpace model) {
    ModalModel given = ModalModel.of(model);
    List<Mode> modes = given.modes();
    modes.replaceAll(mode -> rescaled(mode, -1));
    ModalModel scaled = emptyModel().withModes(modes);
    return knownConstant().isPresent() ? scaled : scaled.withConstant(rescaled(model.d(), -1));
  }

  /** A mode in the data's units, or with a power of −1 the other way. */
  public Mode rescaled(Mode mode, int power) {
    Mode moved = power > 0 ? units.unscaled(mode) : units.scaled(mode);
    return new Mode(
        moved.pole(),
        moved.amplitude(),
        rescaled(mode.output(), 0, power),
        rescaled(mode.input(), data.outputs(), power));
  }

  private List<Complex> rescaled(List<Complex> direction, int first, int power) {
    List<Complex> scaled = new ArrayList<>();
    for (int i = 0; i < direction.size(); i++) {
      scaled.add(direction.get(i).times(power > 0 ? scales[first + i] : 1 / scales[first + i]));
    }
    return scaled;
  }

  /** A model of these samples, in the data's units and with its ports. */
  public ExtendedModel modelOf(ModalModel fitted) {

    Matrix d = knownConstant().orElse(rescaled(fitted.constant(), 1));
    StateSpace states =
        fitted.withEachMode(mode -> rescaled(mode, 1)).withConstant(d).toStateSpace().like(data);
    double[] delays = fitted.delays();
    Arrays.setAll(delays, i -> delays[i] / unit());
    return ExtendedModel.of(states)
        .withProportional(Dense.scale(1 / unit(), rescaled(fitted.proportional(), 1)))
        .withDelays(
            Arrays.copyOfRange(delays, data.outputs(), delays.length),
            Arrays.copyOf(delays, data.outputs()));
  }

  /** Whether these are even times, but for the rounding of times that were printed short. */
  public boolean isEvenRecord() {
    if (!(data() instanceof TimeSamples record)) {
      return false;
    }
    int last = record.count() - 1;
    double gap = (record.time(last) - record.time(0)) / last;
    for (int k = 0; k < last; k++) {
      if (Math.abs(record.time(k) - record.time(0) - k * gap) > 0.005 * gap) {
        return false;
      }
    }
    return true;
  }
}
