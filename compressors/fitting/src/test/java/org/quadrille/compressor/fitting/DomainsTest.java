package org.quadrille.compressor.fitting;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.quadrille.compressor.fitting.Networks.linear;
import static org.quadrille.compressor.fitting.Networks.noisy;
import static org.quadrille.compressor.fitting.Networks.resonator;
import static org.quadrille.compressor.fitting.Networks.sample;
import static org.quadrille.compressor.fitting.Runs.assertAtMost;
import static org.quadrille.compressor.fitting.Runs.error;
import static org.quadrille.compressor.fitting.Runs.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.quadrille.api.Complex;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;
import org.quadrille.api.TimeSamples;
import org.quadrille.numerics.Responses;

/** Every kind of data gives back the system that made it. */
class DomainsTest {
  private static final StateSpace TRUTH = resonator(7, 2, 3, 0.02);

  /** A discrete system with a resonance, a slow pole, and a pole on the negative axis. */
  private static final StateSpace DISCRETE =
      StateSpace.of(
              Matrix.ofRows(
                  new double[] {0.5, 0.8, 0, 0},
                  new double[] {-0.8, 0.5, 0, 0},
                  new double[] {0, 0, 0.98, 0},
                  new double[] {0, 0, 0, -0.7}),
              Matrix.ofRows(
                  new double[] {1}, new double[] {0.3}, new double[] {0.2}, new double[] {1}),
              Matrix.ofRows(new double[] {1, 2, 1, 1}, new double[] {0, -1, 1, -2}),
              Matrix.ofRows(new double[] {0.5}, new double[] {-1}))
          .withSampleTime(1e-3);

  private static void assertRecovered(StateSpace truth, SystemData data, double limit) {
    StateSpace model = fit(data, Target.AUTOMATIC);
    assertEquals(truth.order(), model.order());
    assertEquals(truth.sampleTime(), model.sampleTime());
    assertAtMost(limit, error(model, truth));
  }

  private static TimeSamples record(
      StateSpace truth, TimeSamples.Excitation excitation, double[] times, double noise) {
    boolean step = excitation == TimeSamples.Excitation.STEP;
    Matrix values =
        noisy(step ? Responses.step(truth, times) : Responses.impulse(truth, times), noise, 5);
    if (truth.isDiscrete()) {
      return TimeSamples.discrete(excitation, times[1], values, truth.outputs(), truth.inputs());
    }
    TimeSamples samples =
        TimeSamples.continuous(excitation, times, values, truth.outputs(), truth.inputs());
    return step ? samples : samples.withFeedthrough(truth.d());
  }

  private static double[] times(double start, double step, int count) {
    return IntStream.range(0, count).mapToDouble(k -> start + k * step).toArray();
  }

  @ParameterizedTest
  @EnumSource
  void exactRecordsCutLongBeforeTheyDieAway(TimeSamples.Excitation excitation) {
    assertRecovered(TRUTH, record(TRUTH, excitation, times(0, 0.4, 151), 0), 1e-6);
    assertRecovered(TRUTH, record(TRUTH, excitation, times(1.3, 0.4, 150), 0), 1e-6);
    assertRecovered(DISCRETE, record(DISCRETE, excitation, times(0, 1e-3, 60), 0), 1e-6);
  }

  @ParameterizedTest
  @EnumSource
  void noisyRecords(TimeSamples.Excitation excitation) {
    assertRecovered(TRUTH, record(TRUTH, excitation, times(0, 0.2, 1500), 0.01), 0.02);
    assertRecovered(DISCRETE, record(DISCRETE, excitation, times(0, 1e-3, 400), 0.002), 0.02);
  }

  @Test
  void unevenTimes() {
    double[] times = IntStream.range(0, 900).mapToDouble(k -> 0.1 * k + 2e-4 * k * k).toArray();
    assertRecovered(TRUTH, record(TRUTH, TimeSamples.Excitation.STEP, times, 0), 1e-3);
  }

  @Test
  void theUnitCircleFromDcToNyquist() {
    List<Complex> nodes = linear(0, Math.PI, 101).stream().map(Complex::exp).toList();
    assertRecovered(DISCRETE, sample(DISCRETE, nodes), 1e-7);
    assertRecovered(DISCRETE, sample(DISCRETE, nodes).withFeedthrough(DISCRETE.d()), 1e-7);
  }

  @Test
  void nodesOffTheBoundary() {
    assertRecovered(
        TRUTH,
        sample(TRUTH, linear(0, 1, 100).stream().map(s -> s.plus(new Complex(0.03, 0))).toList()),
        1e-6);
    assertRecovered(
        DISCRETE,
        sample(DISCRETE, linear(0, 3, 60).stream().map(s -> s.exp().times(1.05)).toList()),
        1e-6);
  }

  @Test
  void segmentsWithAHoleBetweenThem() {
    List<Complex> nodes = new ArrayList<>(linear(0, 0.28, 30));
    nodes.addAll(linear(0.36, 0.6, 300));
    nodes.addAll(linear(0.61, 2, 100));
    assertRecovered(TRUTH, noisy(sample(TRUTH, nodes), 0.005), 0.005);
  }

  @Test
  void aNarrowBandFarFromDc() {
    Function<Complex, Complex[]> cavity =
        s ->
            new Complex[] {
              s.times(2e6)
                  .dividedBy(s.times(s).plus(s.times(3e6)).plus(new Complex(1e22, 0)))
                  .minus(Complex.ONE)
            };
    FrequencySamples data = sample(cavity, 1, linear(0.9999e11, 1.0001e11, 201));
    StateSpace model = fit(noisy(data, 1e-2), Target.AUTOMATIC);
    assertEquals(2, model.order());
    assertEquals(-1.5e6, model.a().get(0, 0), 3e4);
  }

  @Test
  void moreSamplesThanASearchLooksAt() {
    StateSpace truth = resonator(8, 1, 1, 1e-4);
    assertRecovered(truth, noisy(sample(truth, linear(0, 1, 70_000)), 0.03), 0.01);
  }

  @Test
  void modelsKeepTheirFeedthrough() {
    assertRecovered(TRUTH, TRUTH, 1e-7);
    assertRecovered(DISCRETE, DISCRETE, 1e-7);
    assertArrayEquals(TRUTH.d().array(), fit(TRUTH, new Target.Order(4)).d().array(), 1e-15);
  }
}
