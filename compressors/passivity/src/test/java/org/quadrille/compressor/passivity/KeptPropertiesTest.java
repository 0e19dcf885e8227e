package org.quadrille.compressor.passivity;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.ExtendedModel;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Passivity;
import org.quadrille.api.Ports;
import org.quadrille.api.Ports.Parameter;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Target;
import org.quadrille.api.WeightRule;
import org.quadrille.api.Weighting;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Misfit;
import org.quadrille.numerics.PassivityCheck;
import org.quadrille.numerics.Responses;
import org.quadrille.numerics.network.Networks;
import org.quadrille.testkit.TestContext;

/** What enforcement keeps, and what it does when it cannot succeed. */
class KeptPropertiesTest {
  private static final Ports Z = new Ports(Parameter.Z, List.of(), List.of());
  private static final List<Complex> DC = List.of(Complex.ZERO);

  private static Reduction enforce(ExtendedModel model, TestContext context) {
    assertFalse(PassivityCheck.of(model).filter(Passivity::passive).isPresent());
    if (!model.terms().isEmpty()) {
      context.after(Reduction.of(model));
    }
    Reduction result =
        new PassivityEnforcement()
            .compress(context.build(model.stateSpacePart()), Target.AUTOMATIC, context);
    assertTrue(PassivityCheck.of(result.extendedModel()).orElseThrow().passive());
    return result;
  }

  private static StateSpace enforce(StateSpace model, TestContext context) {
    return enforce(ExtendedModel.of(model), context).model();
  }

  private static List<Complex> decades(double fromHertz, int decades, int aDecade) {
    return IntStream.rangeClosed(0, decades * aDecade)
        .mapToObj(k -> new Complex(0, 2 * Math.PI * fromHertz * Math.pow(10, (double) k / aDecade)))
        .toList();
  }

  /** D + Σ sign·xxᵀ/(s + rate), for rows of {rate, sign, x…}. */
  private static StateSpace lags(Matrix d, double[]... modes) {
    int p = d.rows();
    Matrix a = Matrix.zeros(modes.length, modes.length);
    Matrix b = Matrix.zeros(modes.length, p);
    Matrix c = Matrix.zeros(p, modes.length);
    for (int k = 0; k < modes.length; k++) {
      a.set(k, k, -modes[k][0]);
      for (int j = 0; j < p; j++) {
        b.set(k, j, modes[k][2 + j]);
        c.set(j, k, modes[k][1] * modes[k][2 + j]);
      }
    }
    return StateSpace.of(a, b, c, d).withPorts(Z);
  }

  private static double[] lag(double rate, double ohms, double... direction) {
    double root = Math.sqrt(Math.abs(ohms) * rate);
    return DoubleStream.concat(
            DoubleStream.of(rate, Math.signum(ohms)), Arrays.stream(direction).map(x -> x * root))
        .toArray();
  }

  private static Matrix scalar(double value) {
    return Matrix.wrap(1, 1, new double[] {value});
  }

  private static double asymmetry(StateSpace model) {
    ComplexMatrix table = Responses.frequency(model, decades(1e3, 9, 5));
    return IntStream.range(0, table.rows())
        .mapToObj(k -> Networks.sample(table, k, model.inputs()))
        .mapToDouble(
            g ->
                ComplexDense.norm(Tables.plus(g, -1, ComplexDense.transpose(g)))
                    / ComplexDense.norm(g))
        .max()
        .orElseThrow();
  }

  /** The last has too many unknowns for dense normal equations. */
  @ParameterizedTest
  @CsvSource({"S, 6, 2, true", "Z, 5, 3, true", "Z, 5, 3, false", "S, 30, 12, false"})
  void aReciprocalModelStaysExactlyReciprocal(
      Parameter parameter, int pairs, int ports, boolean refit) {
    StateSpace truth =
        parameter == Parameter.S
            ? TestNetworks.reciprocalScattering(pairs, ports, 1e-4)
            : TestNetworks.reciprocal(pairs, ports, 2e-2);
    StateSpace given = TestNetworks.disturbedAlike(truth, 2e-3);
    if (parameter == Parameter.Z) {
      Matrix active = Dense.scale(-0.3, Matrix.identity(ports));
      given = StateSpace.of(given.a(), given.b(), given.c(), active).like(given);
    }
    FrequencySamples samples = TestNetworks.measured(truth, 1, 2e-3);
    StateSpace model = enforce(given, new TestContext(samples).set("refit", refit));
    assertTrue(asymmetry(model) < 1e-13);
    assertTrue(
        Misfit.of(model, samples, Weighting.UNIFORM).relative()
            < 1.1 * Misfit.of(given, samples, Weighting.UNIFORM).relative());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aHeldDcValueWithoutLossStaysHeld(boolean reciprocal) {
    StateSpace truth =
        reciprocal
            ? TestNetworks.reciprocalScattering(6, 2, 0)
            : TestNetworks.lowLoss(Parameter.S, 12, 2, 0);
    Matrix dc = Networks.sample(Responses.frequency(truth, DC), 0, 2).re();
    StateSpace off = TestNetworks.disturbedAlike(truth, 3e-3);
    Matrix shift = Dense.minus(dc, Networks.sample(Responses.frequency(off, DC), 0, 2).re());
    StateSpace given =
        StateSpace.of(off.a(), off.b(), off.c(), Dense.plus(off.d(), shift)).like(off);
    FrequencySamples samples = TestNetworks.measured(truth, 1, 3e-3);
    TestContext told =
        new TestContext(samples).after(Reduction.of(given).withFigure(Reduction.DC_ERROR, 0));
    StateSpace held = enforce(given, told);
    assertArrayEquals(dc.array(), Responses.frequency(held, DC).re().array(), 1e-8);
    assertTrue(Misfit.of(held, truth, Weighting.UNIFORM).relative() < 2e-2);
    StateSpace free = enforce(given, new TestContext(samples));
    Matrix drifted = Networks.sample(Responses.frequency(free, DC), 0, 2).re();
    assertTrue(Dense.norm(Dense.minus(drifted, dc)) > 1e-6);
  }

  /**
   * A plane of 200 pF from 30 GΩ down to a loop of 3 mΩ, and a model with a negative loop at DC.
   */
  @ParameterizedTest
  @CsvSource({"GIVEN, true", "AUTO, false", "LOAD, false"})
  void anImpedanceOverTwelveDecadesKeepsItsRelativeError(WeightRule rule, boolean relative) {
    Matrix d = Dense.scale(100.0015, Matrix.identity(2));
    double[] shared = lag(1.0 / 6, 3e10, 1, 1);
    double[] first = lag(1e11, -100, 1, 0);
    double[] second = lag(1e11, -100, 0, 1);
    StateSpace truth = lags(d, shared, first, second, lag(30, 1e-4, 1, -1));
    StateSpace given = lags(d, shared, first, second, lag(30, -40, 1, -1));
    FrequencySamples samples = Responses.samples(truth, decades(0.1, 10, 12));
    TestContext context =
        new TestContext(samples).weigh(rule).weigh(new Weighting(relative, List.of()));
    StateSpace model = enforce(given, context);
    assertTrue(Misfit.of(model, samples, Weighting.RELATIVE).weighted() < 1e-3);
    FrequencySamples s =
        Networks.convert(Responses.samples(model, decades(1, 12, 20)), Ports.scattering(2, 50));
    assertTrue(PassivityCheck.of(s).orElseThrow().worst() < 1 + 1e-7);
    assertEquals(List.of(), context.warnings());
  }

  /** The fit is too active at high frequencies, and right about a resistance of 1 mΩ. */
  @Test
  void loadWeightsKeepAMilliohm() {
    Ports s = Ports.scattering(1, 50);
    StateSpace truth = Networks.convert(lags(scalar(20.001), lag(2e10, -20, 1), lag(1, 1e4, 1)), s);
    StateSpace given =
        Networks.convert(
            lags(scalar(-0.999), lag(2e10, -20, 1), lag(1, 1e4, 1), lag(1e13, 21, 1)), s);
    FrequencySamples samples = Responses.samples(truth, decades(100, 7, 15));
    List<Complex> resonance = List.of(new Complex(0, 3e6));
    for (WeightRule rule : List.of(WeightRule.LOAD, WeightRule.AUTO)) {
      StateSpace model = enforce(given, new TestContext(samples).weigh(rule));
      double ohms = Responses.frequency(Networks.convert(model, Z), resonance).re().get(0, 0);
      assertEquals(1e-3, ohms, 2e-5);
    }
  }

  /** A slow pole takes up a phase error, and with it the resistance at DC turns negative. */
  @Test
  void aCoilMeasuredFromTenHertzDoesNotBecomeAShortCircuit() {
    StateSpace coil = lags(scalar(46), lag(6e4, -40, 1));
    StateSpace given = lags(scalar(46), lag(6e4, -40, 1), lag(0.1, -13, 1));
    FrequencySamples samples = Responses.samples(given, decades(10, 3, 40));
    Random random = new Random(1);
    double[] real = samples.values().re().array();
    Arrays.setAll(real, k -> real[k] * (1 + 2e-3 * random.nextGaussian()));
    StateSpace model = enforce(given, new TestContext(samples).weigh(WeightRule.AUTO));
    assertEquals(6, Responses.frequency(model, DC).re().get(0, 0), 0.9);
    assertTrue(
        Misfit.of(model, Responses.samples(coil, samples.nodes()), Weighting.RELATIVE).weighted()
            < 1e-2);
  }

  @Test
  void misplacedPolesMoveBack() {
    StateSpace truth = TestNetworks.lowLoss(Parameter.S, 8, 2, 1e-3);
    FrequencySamples samples = TestNetworks.measured(truth, 1, 2e-3);
    StateSpace detuned =
        TestNetworks.disturbed(
            StateSpace.of(Dense.scale(1.005, truth.a()), truth.b(), truth.c(), truth.d())
                .like(truth),
            0.05);
    double least = Misfit.of(truth, samples, Weighting.UNIFORM).relative();
    StateSpace kept = enforce(detuned, new TestContext(samples).set("refit", false));
    assertTrue(Misfit.of(kept, samples, Weighting.UNIFORM).relative() > 3 * least);
    StateSpace moved = enforce(detuned, new TestContext(samples));
    assertTrue(Misfit.of(moved, samples, Weighting.UNIFORM).relative() < 1.05 * least);
  }

  @Test
  void delaysAtThePortsAreCarriedThrough() {
    double[] delays = {2e-9, 5e-9};
    StateSpace rest = TestNetworks.reciprocalScattering(3, 2, 1e-4);
    ExtendedModel truth = ExtendedModel.of(rest).withDelays(delays, delays);
    FrequencySamples samples = Responses.samples(truth, TestNetworks.measured(rest, 1, 0).nodes());
    ExtendedModel given = truth.withStateSpace(TestNetworks.disturbedAlike(rest, 3e-3));
    ExtendedModel model = enforce(given, new TestContext(samples)).extendedModel();
    assertArrayEquals(delays, model.inputDelays());
    assertArrayEquals(delays, model.outputDelays());
    assertTrue(Misfit.of(model, samples, Weighting.UNIFORM).relative() < 1e-3);
  }

  @Test
  void anInductanceIsKeptAndANegativeOneIsNot() {
    StateSpace rest = lags(scalar(0.02), lag(1e3, 0.01, 1));
    ExtendedModel truth = ExtendedModel.of(rest).withProportional(scalar(3e-7));
    FrequencySamples samples = Responses.samples(truth, decades(1, 5, 10));
    ExtendedModel given =
        truth.withStateSpace(lags(scalar(-0.01), lag(1e3, 0.01, 1), lag(1e8, 0.03, 1)));
    ExtendedModel model =
        enforce(given, new TestContext(samples).weigh(Weighting.RELATIVE)).extendedModel();
    assertEquals(3e-7, model.proportional().orElseThrow().get(0, 0), 1e-20);
    assertTrue(Misfit.of(model, samples, Weighting.RELATIVE).weighted() < 3e-3);

    ExtendedModel negative = ExtendedModel.of(rest).withProportional(scalar(-1e-12));
    FrequencySamples plain = Responses.samples(rest, samples.nodes());
    assertEquals(Set.of(), enforce(negative, new TestContext(plain)).extendedModel().terms());
  }

  @Test
  void termsThatCannotBePassiveAreRefusedWithTheReason() {
    StateSpace impedance = lags(scalar(1), lag(1e3, 1, 1));
    StateSpace reflection = Networks.convert(impedance, Ports.scattering(1, 50));
    double[] delay = {1e-3};
    Map<String, ExtendedModel> cases =
        Map.of(
            "--delay", ExtendedModel.of(impedance).withDelays(delay, delay),
            "--improper", ExtendedModel.of(reflection).withProportional(scalar(1e-9)));
    cases.forEach(
        (flag, model) -> {
          TestContext context = new TestContext(Responses.sweep(model.stateSpacePart()));
          String message =
              assertThrows(BadInputException.class, () -> enforce(model, context)).getMessage();
          assertTrue(message.contains(flag), message);
        });
  }

  @Test
  void theDataIsBlamedOnlyForItsOwnViolation() {
    StateSpace lossless = TestNetworks.lowLoss(Parameter.S, 6, 1, 0);
    StateSpace loud =
        StateSpace.of(lossless.a(), lossless.b(), Dense.scale(1.05, lossless.c()), scalar(1.05))
            .like(lossless);
    TestContext active = new TestContext(TestNetworks.measured(loud, 1, 1e-4)).set("refit", false);
    assertEquals(Reduction.Stop.FINISHED, enforce(ExtendedModel.of(loud), active).stop());
    assertTrue(active.warnings().get(0).contains("calibration"));

    // Only an unstable pole fits these samples, of which the first few are active by 1e-4.
    StateSpace early =
        StateSpace.of(scalar(9e9), scalar(1), scalar(-9.0019e9), scalar(0)).like(lossless);
    FrequencySamples samples = TestNetworks.measured(early, 1, 0);
    assertFalse(PassivityCheck.of(samples).orElseThrow().passive());
    TestContext innocent = new TestContext(samples).set("refit", false);
    assertEquals(Reduction.Stop.TARGET_MISSED, enforce(ExtendedModel.of(early), innocent).stop());
    assertTrue(innocent.warnings().get(0).contains("does not explain"));
  }

  @Test
  void aSearchThatFindsNothingIsRefused() {
    // A double pole has no modal form, and no new fit is allowed.
    StateSpace defective =
        StateSpace.of(
                Matrix.wrap(2, 2, new double[] {0, 1, 0, 0}),
                Matrix.wrap(2, 1, new double[] {0, 1}),
                Matrix.wrap(1, 2, new double[] {1e300, 0}),
                scalar(0))
            .withPorts(Ports.scattering(1, 50));
    FrequencySamples samples =
        TestNetworks.measured(TestNetworks.lowLoss(Parameter.S, 6, 1, 0.1), 1, 0);
    TestContext context = new TestContext(samples).set("refit", false);
    String message =
        assertThrows(BadInputException.class, () -> enforce(defective, context)).getMessage();
    assertTrue(message.contains("No useful passive model"), message);
  }

  @Test
  void aModelThatIsWorseThanResistorsIsRefused() {
    // The held value at 0 Hz is an open circuit, which no passive model can leave before the band.
    StateSpace matched = lags(scalar(0), lag(1e12, 1, 1e-3)).withPorts(Ports.scattering(1, 50));
    StateSpace given = lags(scalar(2), lag(1e12, 1, 1e-3)).withPorts(matched.ports());
    TestContext context =
        new TestContext(TestNetworks.measured(matched, 1, 0))
            .set("refit", false)
            .after(Reduction.of(given).withFigure(Reduction.DC_ERROR, 0));
    String message =
        assertThrows(BadInputException.class, () -> enforce(given, context)).getMessage();
    assertTrue(message.contains("network of resistors"), message);
  }
}
