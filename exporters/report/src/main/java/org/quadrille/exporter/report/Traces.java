package org.quadrille.exporter.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.TimeSamples;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Responses;

/** The data, model and error of each entry of the response, as the page's script reads them. */
final class Traces {
  private static final int SMOOTH = 600;

  /**
   * One entry.
   *
   * @param curves in frequency: the data's real and imaginary parts, then the model's, then the
   *     size of the error. In time: data, model, error. Without a model, the data alone.
   * @param thinned whether points were left out
   * @param error ‖G − Gr‖/‖G‖ over all of this entry's samples; NaN without a model
   */
  record Trace(Curves curves, boolean thinned, double error) {}

  private Traces() {}

  /** The trace of each entry, with at most about {@code most} points. */
  static IntFunction<Trace> of(Subject subject, int most) {
    return subject.samples() instanceof TimeSamples samples
        ? inTime(samples, subject.model(), most)
        : inFrequency((FrequencySamples) subject.samples(), subject.model(), most);
  }

  private static IntFunction<Trace> inTime(
      TimeSamples samples, Optional<StateSpace> model, int most) {
    double[] times = samples.times();
    boolean step = samples.excitation() == TimeSamples.Excitation.STEP;
    Optional<Matrix> response =
        model.map(m -> step ? Responses.step(m, times) : Responses.impulse(m, times));
    return entry -> {
      double[] data = column(samples.values(), entry);
      List<double[]> columns = new ArrayList<>(List.of(data));
      double error = Double.NaN;
      if (response.isPresent()) {
        double[] fitted = column(response.get(), entry);
        double[] miss = minus(fitted, data);
        columns.addAll(List.of(fitted, miss));
        error = ratio(miss, data);
      }
      return new Trace(new Curves(times, columns).thinned(most), times.length > most, error);
    };
  }

  private static IntFunction<Trace> inFrequency(
      FrequencySamples samples, Optional<StateSpace> model, int most) {
    SharedGrid grid =
        new SharedGrid(samples, model.map(m -> between(samples, m)).orElse(new double[0]));
    Optional<ComplexMatrix> response = model.map(m -> Responses.frequency(m, grid.nodes()));
    return entry -> {
      double[] re = grid.spread(k -> samples.values().re().get(k, entry));
      double[] im = grid.spread(k -> samples.values().im().get(k, entry));
      List<double[]> columns = new ArrayList<>(List.of(re, im));
      List<double[]> guides = new ArrayList<>(List.of(modulus(re, im)));
      double error = Double.NaN;
      if (response.isPresent()) {
        double[] modelRe = column(response.get().re(), entry);
        double[] modelIm = column(response.get().im(), entry);
        double[] miss = modulus(minus(modelRe, re), minus(modelIm, im));
        columns.addAll(List.of(modelRe, modelIm, miss));
        guides.addAll(List.of(modulus(modelRe, modelIm), miss));
        error = ratio(miss, guides.get(0));
      }
      Curves curves = new Curves(grid.hertz(), columns).thinned(most, guides);
      return new Trace(curves, re.length > most, error);
    };
  }

  /**
   * Frequencies within the band that show what the model does between the samples: its resonances,
   * and enough more for a smooth line.
   */
  private static double[] between(FrequencySamples samples, StateSpace model) {
    if (samples.isDamped()) {
      return new double[0];
    }
    int last = samples.count() - 1;
    DoubleStream.Builder frequencies = DoubleStream.builder();
    int parts = SMOOTH / samples.count();
    for (int k = 0; k < last; k++) {
      double gap = samples.frequency(k + 1) - samples.frequency(k);
      for (int part = 1; part < parts; part++) {
        frequencies.add(samples.frequency(k) + gap * part / parts);
      }
    }
    for (Complex pole : Responses.poles(model)) {
      Complex rate =
          model.isDiscrete() ? pole.log().times(1 / model.sampleTime().getAsDouble()) : pole;
      for (int side = -1; side <= 1 && rate.im() > 0; side++) {
        frequencies.add(rate.im() + side * rate.re());
      }
    }
    return frequencies
        .build()
        .filter(w -> w > samples.frequency(0) && w < samples.frequency(last))
        .toArray();
  }

  private static double[] column(Matrix table, int entry) {
    return Dense.block(table, 0, entry, table.rows(), 1).array();
  }

  private static double[] minus(double[] a, double[] b) {
    double[] difference = new double[a.length];
    Arrays.setAll(difference, k -> a[k] - b[k]);
    return difference;
  }

  private static double[] modulus(double[] re, double[] im) {
    double[] modulus = new double[re.length];
    Arrays.setAll(modulus, k -> Math.sqrt(re[k] * re[k] + im[k] * im[k]));
    return modulus;
  }

  /** The ratio of norms over the points that have data. Against zero data it is 0 or 1. */
  private static double ratio(double[] miss, double[] data) {
    double error = 0;
    double size = 0;
    for (int k = 0; k < data.length; k++) {
      if (!Double.isNaN(data[k])) {
        error += miss[k] * miss[k];
        size += data[k] * data[k];
      }
    }
    return size > 0 ? Math.sqrt(error / size) : Math.signum(error);
  }
}
