package org.quadrille.compressor.fitting;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrille.compressor.fitting.Networks.linear;
import static org.quadrille.compressor.fitting.Networks.noisy;
import static org.quadrille.compressor.fitting.Networks.resonator;
import static org.quadrille.compressor.fitting.Networks.sample;
import static org.quadrille.compressor.fitting.Runs.assertAtMost;
import static org.quadrille.compressor.fitting.Runs.error;
import static org.quadrille.compressor.fitting.Runs.fit;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Ports;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Target;
import org.quadrille.api.Weighting;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Misfit;
import org.quadrille.numerics.PassivityCheck;
import org.quadrille.numerics.Responses;
import org.quadrille.testkit.TestContext;

/**
 * The default method on the kinds of frequency data that engineers have, judged between the
 * samples.
 */
class AccuracyTest {
  @Test
  void smoothThreePortReachesFiveDigits() {
    StateSpace model =
        fit(sample(Networks::tee, 3, linear(0.01, 1, 300)), new Target.Tolerance(1e-5));
    assertAtMost(1e-5, error(model, sample(Networks::tee, 3, linear(0.02, 0.999, 277))));
    assertAtMost(36, model.order());
  }

  @Test
  void deepStopBandFitsToOnePercentEverywhereWithRelativeWeights() {
    FrequencySamples data = sample(Networks::bandPass, 2, linear(0.1, 1, 400));
    StateSpace model =
        fit(new TestContext(data).weigh(Weighting.RELATIVE), Target.AUTOMATIC).model();
    FrequencySamples truth = sample(Networks::bandPass, 2, linear(0.101, 0.999, 377));
    ComplexMatrix response = Responses.frequency(model, truth.nodes());
    for (int k = 0; k < truth.count(); k++) {
      for (int e = 0; e < 4; e++) {
        assertAtMost(
            0.01, response.get(k, e).dividedBy(truth.values().get(k, e)).minus(Complex.ONE).abs());
      }
    }
    assertAtMost(1e-4, truth.values().get(376, 1).abs());
    assertEquals(10, model.order());
  }

  @Test
  void lineOfTwentyWavelengthsFitsToThreeDigits() {
    StateSpace model =
        fit(sample(s -> Networks.line(s, 20), 2, linear(0.002, 1, 500)), Target.AUTOMATIC);
    assertAtMost(
        1e-3, error(model, sample(s -> Networks.line(s, 20), 2, linear(0.005, 0.999, 433))));
    assertAtMost(110, model.order());
  }

  @ParameterizedTest
  @CsvSource({"4,1,1", "11,1,1", "12,2,3", "17,3,1", "30,4,4"})
  void knownOrderAndNoiseLevelAreFound(int order, int outputs, int inputs) {
    FrequencySamples truth = sample(resonator(order, outputs, inputs, 0.015), linear(0, 1, 500));
    Reduction reduction = fit(new TestContext(noisy(truth, 0.02)), Target.AUTOMATIC);
    assertEquals(order, reduction.model().order());
    assertAtMost(0.006, error(reduction.model(), truth));
    assertEquals(0.02, reduction.figures().get(Reduction.NOISE_LEVEL), 0.003);
    assertEquals(0.02, reduction.figures().get(Reduction.HELD_OUT_ERROR), 0.006);
  }

  @Test
  void toleranceBelowTheNoiseGivesTheTrueOrderAndSaysSo() {
    TestContext context =
        new TestContext(noisy(sample(resonator(8, 2, 2, 0.02), linear(0, 1, 300)), 0.01));
    Reduction reduction = fit(context, new Target.Tolerance(1e-4));
    assertEquals(8, reduction.model().order());
    assertEquals(Reduction.Stop.TARGET_MISSED, reduction.stop());
    assertTrue(context.warnings().get(0).contains("below the noise"), context.warnings().get(0));
  }

  @Test
  void toleranceGivesNoMoreStatesThanItNeeds() {
    FrequencySamples data = sample(s -> Networks.line(s, 2), 2, linear(0.01, 1, 200));
    StateSpace model = fit(data, new Target.Tolerance(1e-2));
    assertAtMost(1e-2, error(model, data));
    assertTrue(error(fit(data, new Target.Order(model.order() - 1)), data) > 1e-2);
  }

  @Test
  void resonancesSharperThanTheGridAreRecovered() {
    StateSpace truth = resonator(10, 2, 2, 2e-4);
    StateSpace model = fit(sample(truth, linear(0.003, 1, 150)), new Target.Order(10));
    assertAtMost(1e-6, error(model, truth));
  }

  @Test
  void spareStatesHideNoResonanceBetweenSamplesOrBesideTheBand() {
    StateSpace truth = resonator(6, 1, 1, 0.05);
    StateSpace model =
        fit(noisy(sample(truth, linear(0.15, 0.9, 120)), 0.02), new Target.Order(40));
    FrequencySamples inside = sample(truth, linear(0.15, 0.9, 5000));
    double size = ComplexDense.norm(inside.values()) / Math.sqrt(5000);
    assertAtMost(0.1 * size, Misfit.of(model, inside, Weighting.UNIFORM).worst());
    assertAtMost(
        3 * size, Misfit.of(model, sample(truth, linear(0, 1.3, 5000)), Weighting.UNIFORM).worst());
  }

  @Test
  void spareStatesDoNotSwingToMakeUpForLossWithoutDispersion() {
    // Simple line models leave out the phase that goes with their loss, so they are not causal.
    Function<Complex, Complex[]> line =
        s -> new Complex[] {new Complex(-0.01 * Math.sqrt(s.im()), -6 * s.im()).exp()};
    StateSpace model = fit(sample(line, 1, linear(0.005, 1, 200)), new Target.Order(40));
    assertAtMost(
        2e-3, Misfit.of(model, sample(line, 1, linear(0.005, 1, 5000)), Weighting.UNIFORM).worst());
    assertAtMost(
        0.02, Misfit.of(model, sample(line, 1, linear(0, 0.005, 50)), Weighting.UNIFORM).worst());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -0.7})
  void constantDataGivesItsConstant(double value) {
    FrequencySamples data =
        sample(s -> new Complex[] {new Complex(value, 0)}, 1, linear(0, 1e9, 50));
    for (Target target :
        List.of(Target.AUTOMATIC, new Target.Tolerance(1e-6), new Target.Order(3))) {
      StateSpace model = fit(data, target);
      assertEquals(target instanceof Target.Order ? 3 : 1, model.order());
      assertEquals(value, model.d().get(0, 0), 1e-12);
      assertAtMost(1e-12, Misfit.of(model, data, Weighting.UNIFORM).worst());
    }
  }

  @Test
  void dcIsMatchedExactlyOnRequest() {
    FrequencySamples data = noisy(sample(resonator(9, 2, 3, 0.03), linear(0, 1, 200)), 0.02);
    StateSpace model =
        fit(new TestContext(data).set("match-dc", true), new Target.Order(9)).model();
    assertArrayEquals(
        Dense.block(data.values().re(), 0, 0, 1, 6).array(),
        Responses.frequency(model, List.of(Complex.ZERO)).re().array(),
        1e-12);
    assertAtMost(0.04, error(model, data));
  }

  @Test
  void aHeavyBandIsFittedAtTheCostOfTheRest() {
    StateSpace truth = resonator(12, 1, 1, 0.02);
    TestContext context = new TestContext(sample(truth, linear(0, 1, 300)));
    context.weigh(new Weighting(false, List.of(new Weighting.Band(0.65, 1, 100))));
    FrequencySamples band = sample(truth, linear(0.65, 1, 100));
    double even = error(fit(context.original(), new Target.Order(6)), band);
    assertAtMost(even / 10, error(fit(context, new Target.Order(6)).model(), band));
  }

  @Test
  void boundedKeepsTheGainNearOneOutsideTheBand() {
    // In its band this is passive, and its exact model peaks at 6 above the band.
    Function<Complex, Complex[]> g =
        s ->
            new Complex[] {
              new Complex(0.96, 0).dividedBy(s.times(s).plus(s.times(0.08)).plus(new Complex(4, 0)))
            };
    FrequencySamples data =
        noisy(sample(g, 1, linear(0.1, 1, 100)), 1e-3).withPorts(Ports.scattering(1, 50));
    StateSpace model = fit(new TestContext(data).set("bounded", true), new Target.Order(4)).model();
    assertAtMost(1.1, PassivityCheck.of(model).orElseThrow().worst());
    assertAtMost(2e-3, error(model, data));
  }

  @Test
  void theSameDataGivesTheSameBitsAndScalingOnlyScales() {
    FrequencySamples data = noisy(sample(resonator(8, 2, 2, 0.03), linear(0, 1, 200)), 0.01);
    StateSpace model = fit(data, Target.AUTOMATIC);
    assertEquals(model.c(), fit(data, Target.AUTOMATIC).c());
    List<Complex> scaled = data.nodes().stream().map(s -> s.times(1e9)).toList();
    StateSpace fast =
        fit(FrequencySamples.continuous(scaled, data.values(), 2, 2), Target.AUTOMATIC);
    assertArrayEquals(model.a().array(), Dense.scale(1e-9, fast.a()).array(), 1e-6);
  }

  /** Six decades of a response, with noise in proportion to it. */
  private static FrequencySamples bode(UnaryOperator<Complex> g, double noise) {
    Random random = new Random(4);
    List<Complex> nodes =
        linear(-3, 3, 300).stream().map(x -> new Complex(0, Math.pow(10, x.im()))).toList();
    return sample(
        s ->
            new Complex[] {
              g.apply(s)
                  .times(
                      new Complex(1 + noise * random.nextGaussian(), noise * random.nextGaussian()))
            },
        1,
        nodes);
  }

  @Test
  void aDoubleIntegratorCostsTwoStates() {
    UnaryOperator<Complex> loop =
        s -> s.plus(new Complex(0.1, 0)).dividedBy(s.times(s).times(s.plus(new Complex(20, 0))));
    StateSpace model =
        fit(new TestContext(bode(loop, 0.01)).weigh(Weighting.RELATIVE), Target.AUTOMATIC).model();
    assertEquals(3, model.order());
    assertAtMost(0.004, Misfit.of(model, bode(loop, 0), Weighting.RELATIVE).weighted());
  }

  @Test
  void noiseOnTheTallestPartIsNotFitted() {
    UnaryOperator<Complex> capacitor = s -> new Complex(0.1, 0).dividedBy(s).plus(s.times(0.01));
    assertEquals(2, fit(bode(capacitor, 0.01), Target.AUTOMATIC).order());
  }

  @Test
  void aLoneSpikeIsLeftOutAndNamed() {
    FrequencySamples truth = sample(resonator(4, 1, 1, 0.03), linear(0, 2 * Math.PI / 5, 401));
    FrequencySamples data = noisy(truth, 0.002);
    data.values().set(200, 0, new Complex(1, 1));
    TestContext context = new TestContext(data);
    StateSpace model = fit(context, Target.AUTOMATIC).model();
    assertEquals(4, model.order());
    assertAtMost(1e-3, error(model, truth));
    assertTrue(context.warnings().get(0).contains("0.100000 Hz"), context.warnings().get(0));
  }

  @Test
  void aSteepFilterKeepsTheTallModesThatCancelInIt() {
    Function<Complex, Complex[]> butterworth =
        s -> {
          Complex g = Complex.ONE;
          for (int k = 0; k < 16; k++) {
            g = g.dividedBy(s.times(2).minus(Complex.polar(1, Math.PI * (0.5 + (k + 0.5) / 16))));
          }
          return new Complex[] {g};
        };
    StateSpace model = fit(sample(butterworth, 1, linear(0, 1, 40)), new Target.Order(16));
    assertAtMost(1e-6, error(model, sample(butterworth, 1, linear(0, 1, 999))));
  }

  @Test
  void theLimitOnStatesHoldsAndIsNamed() {
    TestContext context =
        new TestContext(sample(resonator(20, 1, 1, 0.01), linear(0, 1, 300))).set("max-order", 10);
    assertEquals(10, fit(context, Target.AUTOMATIC).model().order());
    assertTrue(context.warnings().get(0).contains("fit.max-order"));
  }

  @Test
  void aNegativeDelayIsCalledNotCausal() {
    TestContext context =
        new TestContext(sample(s -> new Complex[] {s.times(20).exp()}, 1, linear(0, 1, 200)));
    fit(context, Target.AUTOMATIC);
    assertTrue(context.warnings().get(0).contains("not causal"));
  }

  @Test
  void anOrderPastTheSamplesIsRefused() {
    FrequencySamples data = sample(resonator(2, 1, 1, 0.1), linear(0.1, 1, 10));
    assertTrue(
        assertThrows(BadInputException.class, () -> fit(data, new Target.Order(10)))
            .getMessage()
            .contains("at most 9"));
    assertAtMost(1e-8, error(fit(data, new Target.Order(9)), data));
  }
}
