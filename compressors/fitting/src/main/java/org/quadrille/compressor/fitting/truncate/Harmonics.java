package org.quadrille.compressor.fitting.truncate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quadrille.api.Complex;
import org.quadrille.api.Context;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.compressor.fitting.samples.Samples;
import org.quadrille.compressor.fitting.samples.Selection;
import org.quadrille.modal.Basis;
import org.quadrille.modal.ModalModel;
import org.quadrille.modal.Mode;
import org.quadrille.modal.Problem;
import org.quadrille.modal.Weights;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Parallel;

/**
 * The Fourier coefficients of a time record, as a frequency response with the same poles. At the
 * record's harmonics, neither its end nor a step's final value adds a term. Straight lines join the
 * samples, which is good enough for a start; the fit itself uses the times as they are.
 */
final class Harmonics {
  private static final int MOST = 400;

  private Harmonics() {}

  /** The source of a truncation, with weights that undo how the transform shapes white noise. */
  static TangentialTruncation.Source of(Samples samples, Problem problem, Context context) {
    boolean discrete = samples.data().isDiscrete();
    double[] times = samples.positions();
    double start = times[0];
    double span = times[times.length - 1] - start;
    double toProblem = discrete ? 1.0 / (times.length - 1) : 1 / (span * samples.unit());
    Arrays.setAll(times, k -> (times[k] - start) / span);
    double highest = discrete ? Math.PI : problem.basis().highest();
    double[] frequencies = frequencies(highest / toProblem / (2 * Math.PI), times.length / 2);
    Matrix table = Matrix.zeros(2 * frequencies.length, problem.data().columns());
    Matrix weights = Matrix.zeros(frequencies.length, 1);
    Parallel.forEach(
        frequencies.length,
        k -> {
          Matrix rule = rule(times, frequencies[k]);
          Dense.insert(Dense.times(rule, problem.data()), table, 2 * k, 0);
          weights.set(k, 0, 1 / Dense.norm(rule));
        });
    List<Complex> nodes = Arrays.stream(frequencies).mapToObj(f -> new Complex(0, f)).toList();
    FrequencySamples sweep =
        FrequencySamples.continuous(
            nodes, Basis.valuesOf(table), problem.outputs(), problem.inputs());
    Problem weighted =
        Problem.of(
            Basis.ofFrequencies(nodes, false),
            table,
            problem.outputs(),
            Weights.of(weights),
            Set.of());
    double[] ones = new double[problem.outputs() + problem.inputs()];
    Arrays.fill(ones, 1);
    return new TangentialTruncation.Source(
        context.delegate("loewner", sweep, Map.of()),
        Selection.all(weighted),
        Matrix.ofRows(frequencies),
        Matrix.ofRows(ones),
        model -> {
          List<Mode> modes = ModalModel.of(model).modes();
          modes.replaceAll(
              mode -> {
                Complex pole = mode.pole().times(toProblem);
                pole = discrete ? new Complex(-Math.abs(pole.re()), pole.im()) : pole;
                return mode.at(discrete ? Basis.toHalfPlane(pole.exp()) : pole);
              });
          return samples.emptyModel().withModes(modes);
        });
  }

  /** Harmonics of a record of length 1: all the low ones, and the high ones ever further apart. */
  private static double[] frequencies(double highest, int most) {
    int count = (int) Math.max(2, Math.min(highest, Math.min(MOST, most)));
    double[] frequencies = new double[count];
    double harmonic = 1;
    for (int k = 0; k < count; k++) {
      frequencies[k] = 2 * Math.PI * harmonic;
      double ratio = Math.pow(highest / harmonic, 1.0 / Math.max(1, count - 1 - k));
      harmonic = Math.max(harmonic + 1, Math.floor(harmonic * ratio));
    }
    return frequencies;
  }

  /** The real and the imaginary factors on the samples that give ∫y·exp(−iωt)dt. */
  private static Matrix rule(double[] times, double frequency) {
    Matrix rule = Matrix.zeros(2, times.length);
    Complex before = Complex.ONE;
    for (int k = 0; k < times.length; k++) {
      Complex mean = Complex.ONE;
      if (k + 1 < times.length) {
        double half = frequency * (times[k + 1] - times[k]) / 2;
        mean = Complex.polar(1, -frequency * times[k] - half).times(Math.sin(half) / half);
      }
      rule.set(0, k, (before.im() - mean.im()) / frequency);
      rule.set(1, k, (mean.re() - before.re()) / frequency);
      before = mean;
    }
    return rule;
  }
}
