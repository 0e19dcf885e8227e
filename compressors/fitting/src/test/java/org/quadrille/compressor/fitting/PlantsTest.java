package org.quadrille.compressor.fitting;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrille.compressor.fitting.Networks.linear;
import static org.quadrille.compressor.fitting.Networks.noisy;
import static org.quadrille.compressor.fitting.Networks.resonator;
import static org.quadrille.compressor.fitting.Networks.sample;
import static org.quadrille.compressor.fitting.Runs.assertAtMost;
import static org.quadrille.compressor.fitting.Runs.error;
import static org.quadrille.compressor.fitting.Runs.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.ExtendedModel;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Ports;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Target;
import org.quadrille.api.TimeSamples;
import org.quadrille.api.Uncertainty;
import org.quadrille.api.WeightRule;
import org.quadrille.api.Weighting;
import org.quadrille.numerics.Misfit;
import org.quadrille.numerics.Responses;
import org.quadrille.testkit.TestContext;

/** Plants in closed form: delays, a term in s, unstable poles, and data of very uneven size. */
class PlantsTest {
  private static FrequencySamples sweep(UnaryOperator<Complex> g, List<Complex> nodes) {
    return sample(s -> new Complex[] {g.apply(s)}, 1, nodes);
  }

  private static List<Complex> decades(double from, double decades, int count) {
    return IntStream.range(0, count)
        .mapToObj(k -> new Complex(0, from * Math.pow(10, decades * k / (count - 1))))
        .toList();
  }

  private static Complex lag(Complex s, double seconds) {
    return Complex.ONE.dividedBy(s.times(seconds).plus(Complex.ONE));
  }

  private static FrequencySamples delayedLag() {
    return sweep(s -> lag(s, 2).times(s.times(-1.5).exp()), linear(0.02, 20, 400));
  }

  @Test
  void aDelayIsFoundWithThePoles() {
    TestContext context = new TestContext(noisy(delayedLag(), 1e-3)).set("delay", "auto");
    ExtendedModel model = fit(context, Target.AUTOMATIC).extendedModel();
    assertEquals(1.5, model.inputDelays()[0] + model.outputDelays()[0], 1e-3);
    assertEquals(1, model.stateSpacePart().order());
    assertEquals(-0.5, model.stateSpacePart().a().get(0, 0), 1e-3);
  }

  @Test
  void aDelayThatWouldSaveStatesIsNamed() {
    TestContext context = new TestContext(delayedLag());
    fit(context, Target.AUTOMATIC);
    assertTrue(String.join(" ", context.notes()).contains("--delay auto"));
  }

  @Test
  void anInductanceBecomesTheTermInS() {
    FrequencySamples coil = sweep(s -> s.times(3e-3).plus(lag(s, 0.1).times(7)), decades(1, 4, 80));
    ExtendedModel model =
        fit(new TestContext(coil).set("improper", true), Target.AUTOMATIC).extendedModel();
    assertEquals(3e-3, model.proportional().orElseThrow().get(0, 0), 1e-10);
    assertEquals(1, model.stateSpacePart().order());
  }

  @Test
  void anUnstablePlantIsAMissUnlessItIsAllowed() {
    FrequencySamples pendulum = sweep(s -> lag(s, 0.5).times(lag(s, -0.5)), decades(0.1, 3, 90));
    TestContext stable = new TestContext(pendulum);
    assertEquals(Reduction.Stop.TARGET_MISSED, fit(stable, Target.AUTOMATIC).stop());
    assertTrue(String.join(" ", stable.warnings()).contains("--unstable"));

    TestContext free = new TestContext(pendulum).set("unstable", true);
    StateSpace model =
        new FitCompressor().compress(free.build(pendulum), Target.AUTOMATIC, free).model();
    assertArrayEquals(
        new double[] {-2, 2},
        Responses.poles(model).stream().mapToDouble(Complex::re).sorted().toArray(),
        1e-8);
  }

  @Test
  void aCoolingCurveOnLogarithmicTimesKeepsItsFastTimeConstant() {
    double[] constants = {2e-5, 3e-3, 4};
    double[] times = decades(1e-6, 8, 120).stream().mapToDouble(Complex::im).toArray();
    Matrix rise = Matrix.zeros(times.length, 1);
    Arrays.setAll(
        rise.array(), k -> Arrays.stream(constants).map(tau -> -Math.expm1(-times[k] / tau)).sum());
    StateSpace model =
        fit(
            TimeSamples.continuous(TimeSamples.Excitation.STEP, times, noisy(rise, 1e-3, 1), 1, 1),
            Target.AUTOMATIC);
    double[] found =
        Responses.poles(model).stream().mapToDouble(p -> -1 / p.re()).sorted().toArray();
    assertEquals(3, found.length);
    for (int k = 0; k < found.length; k++) {
      assertEquals(1, found[k] / constants[k], 0.02);
    }
  }

  @Test
  void aChannelInOtherUnitsIsFittedAsWellAsTheRest() {
    List<Complex> nodes = decades(0.01, 4, 100);
    FrequencySamples data =
        sample(s -> new Complex[] {lag(s, 5).times(1e3), lag(s, 0.2).times(1e-4)}, 2, nodes);
    StateSpace model = fit(new TestContext(data).weigh(WeightRule.AUTO), Target.AUTOMATIC).model();
    assertAtMost(1e-3, Misfit.of(model, data, Weighting.RELATIVE).weighted());
  }

  @Test
  void aGivenValueAtDcIsTaken() {
    FrequencySamples data = noisy(sweep(s -> lag(s, 1), decades(3, 2, 60)), 0.01);
    StateSpace model = fit(new TestContext(data).set("dc", "1"), Target.AUTOMATIC).model();
    assertEquals(1, Responses.frequency(model, List.of(Complex.ZERO)).re().get(0, 0), 1e-10);
    assertAtMost(0.011, error(model, data));
  }

  @Test
  void standardErrorsCoverTheTruthAboutNineteenTimesInTwenty() {
    FrequencySamples clean = sample(resonator(2, 1, 1, 0.04), linear(0.2, 0.8, 120));
    Complex pole = new Complex(-0.04, 0.5);
    Complex node = clean.nodes().get(60);
    int runs = 200;
    int[] inside = new int[3];
    for (int seed = 0; seed < runs; seed++) {
      ComplexMatrix values =
          new ComplexMatrix(
              noisy(clean.values().re(), 0.02, 7919L * seed + 1),
              noisy(clean.values().im(), 0.02, 104729L * seed + 2));
      Reduction reduction =
          fit(
              new TestContext(FrequencySamples.continuous(clean.nodes(), values, 1, 1)),
              new Target.Order(2));
      Uncertainty errors = reduction.uncertainty().orElseThrow();
      Uncertainty.PoleError found = errors.poles().get(0);
      double damping = found.pole().re() / found.pole().abs() - pole.re() / pole.abs();
      Complex response = Responses.frequency(reduction.model(), List.of(node)).get(0, 0);
      inside[0] += Math.abs(found.pole().abs() - pole.abs()) < 2 * found.magnitude() ? 1 : 0;
      inside[1] += Math.abs(damping) < 2 * found.dampingRatio() ? 1 : 0;
      inside[2] +=
          response.minus(clean.values().get(60, 0)).abs() < 2 * errors.response(node.im()).get(0, 0)
              ? 1
              : 0;
    }
    assertEquals(0.95, inside[0] / (double) runs, 0.04);
    assertEquals(0.95, inside[1] / (double) runs, 0.04);
    // A complex error lies within twice its root mean square 1 − e⁻⁴ of the time.
    assertEquals(0.98, inside[2] / (double) runs, 0.03);
  }

  @Test
  void aResidualThatIsNotNoiseGivesNoStandardErrors() {
    TestContext context = new TestContext(sample(resonator(8, 1, 1, 0.04), linear(0, 1, 200)));
    assertTrue(fit(context, new Target.Order(4)).uncertainty().isEmpty());
  }

  @Test
  void aSlowPoleGoesToZeroInAPlantButNotInScatteringParameters() {
    Complex pole = new Complex(-1e-6, 0);
    FrequencySamples samples =
        Networks.noisy(
            Networks.sample(
                s -> new Complex[] {new Complex(0.005, 0).dividedBy(s.minus(pole))},
                1,
                Networks.linear(0.01, 1, 100)),
            1e-3);
    Target one = new Target.Order(1);
    assertTrue(Responses.poles(Runs.fit(samples, one)).get(0).abs() < 2e-8);
    StateSpace reflection = Runs.fit(samples.withPorts(Ports.scattering(1, 50)), one);
    assertTrue(Responses.poles(reflection).get(0).abs() > 1e-7);
  }
}
