package org.quadrille.compressor.bt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrille.api.TimeSamples.Excitation.IMPULSE;
import static org.quadrille.api.TimeSamples.Excitation.STEP;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;
import org.quadrille.api.Weighting;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Misfit;
import org.quadrille.numerics.Responses;
import org.quadrille.sampling.FrequencySampler;
import org.quadrille.sampling.Quadrature;
import org.quadrille.sampling.TimeSampler;
import org.quadrille.testkit.KnownSystem;
import org.quadrille.testkit.TestContext;

class BalancedTruncationTest {
  /** Each kind of data, sampled finely enough for its Gramians to be good to a percent. */
  enum Variant {
    AXIS,
    AXIS_HERMITE,
    AXIS_WITH_INFINITY,
    DAMPED,
    IMPULSE_WITH_SLOPE,
    IMPULSE_ALONE,
    GAUSS_LEGENDRE_TIMES,
    STEP_RESPONSE,
    CIRCLE,
    OUTSIDE_THE_CIRCLE,
    PULSE;

    boolean isDiscrete() {
      return compareTo(CIRCLE) >= 0;
    }

    SystemData sample(StateSpace g) {
      FrequencySampler frequency = FrequencySampler.of(g);
      TimeSampler time = TimeSampler.of(g, IMPULSE);
      Quadrature wide = Quadrature.exponentialTrapezoid(1e-3, 1e4, 800);
      Quadrature half = Quadrature.uniform(0, Math.PI, 201);
      return switch (this) {
        case AXIS -> frequency.sample(wide);
        case AXIS_HERMITE ->
            frequency.withDerivative(g).sample(Quadrature.tangentGaussLegendre(2, 200));
        case AXIS_WITH_INFINITY ->
            frequency
                .withInfinity(g)
                .withDerivative(g)
                .sample(Quadrature.gaussLegendre(0, 20, 200));
        case DAMPED -> frequency.sampleDamped(wide, 0.2);
        case IMPULSE_WITH_SLOPE -> time.withDerivative(g).sampleUniformly(0.02, 2001);
        case IMPULSE_ALONE -> time.sampleUniformly(0.002, 16000);
        case GAUSS_LEGENDRE_TIMES ->
            time.withDerivative(g).sample(Quadrature.gaussLegendre(0, 15, 50));
        case STEP_RESPONSE -> TimeSampler.of(g, STEP).sampleUniformly(0.005, 6001);
        case CIRCLE -> frequency.sample(Quadrature.gaussLegendre(0, Math.PI, 200));
        case OUTSIDE_THE_CIRCLE ->
            frequency.at(Arrays.stream(half.nodes()).mapToObj(x -> Complex.polar(1.2, x)).toList());
        case PULSE -> time.sampleUniformly(1, 200);
      };
    }
  }

  /** Resonances up to about 5 rad/s, or within 0.8 of zero in discrete time. */
  static StateSpace system(int order, int p, int m, boolean discrete) {
    Random random = new Random(order);
    Matrix a = Matrix.zeros(order, order);
    for (int k = 0; k < order; k++) {
      int rank = k / 2 + 1;
      Complex s = new Complex(-0.4 - 0.05 * rank, (k ^ 1) < order ? rank : 0);
      Complex pole = discrete ? s.times(0.5).exp() : s;
      a.set(k, k, pole.re());
      if ((k ^ 1) < order) {
        a.set(k, k ^ 1, k % 2 == 0 ? pole.im() : -pole.im());
      }
    }
    StateSpace system =
        StateSpace.of(a, random(order, m, random), random(p, order, random), random(p, m, random));
    return discrete ? system.withSampleTime(1) : system;
  }

  private static Matrix random(int rows, int columns, Random random) {
    return Matrix.wrap(rows, columns, random.doubles((long) rows * columns, -1, 1).toArray());
  }

  static Reduction compress(TestContext context, Target target) {
    return new BalancedTruncation().compress(context.build(context.original()), target, context);
  }

  static Reduction compress(SystemData data, int order) {
    return compress(new TestContext(data), new Target.Order(order));
  }

  static double error(StateSpace model, SystemData data) {
    return Misfit.of(model, data, Weighting.UNIFORM).relative();
  }

  @Property(tries = 40, seed = "1")
  void aSystemOfTheOrderAskedForIsRecoveredExactly(
      @ForAll Variant variant,
      @ForAll @IntRange(min = 1, max = 9) int order,
      @ForAll @IntRange(min = 1, max = 3) int p,
      @ForAll @IntRange(min = 1, max = 2) int m) {
    StateSpace system = system(order, p, m, variant.isDiscrete());
    assertEquals(0, error(compress(variant.sample(system), order).model(), system), 1e-8);
  }

  @Property(seed = "1")
  void singularValuesAndGramianGrowthApproachTheTrueOnes(@ForAll Variant variant) {
    StateSpace system = system(8, 2, 3, variant.isDiscrete());
    Reduction reduction = compress(variant.sample(system), 4);
    List<Double> exact = compress(system, 4).singularValues();
    for (int k = 0; k < 8; k++) {
      assertEquals(1, reduction.singularValues().get(k) / exact.get(k), 0.01, "value " + k);
    }
    for (String name : List.of(GramianGrowth.CONTROLLABILITY, GramianGrowth.OBSERVABILITY)) {
      List<Double> growth = Objects.requireNonNull(reduction.histories().get(name));
      assertEquals(growth.stream().sorted().toList(), growth);
      assertEquals(1, growth.get(growth.size() - 1) / energy(system), 0.01, name);
    }
  }

  /** ‖G − D‖² in H2, as the energy of the impulse response. */
  private static double energy(StateSpace system) {
    double step = system.isDiscrete() ? 1 : 0.002;
    double[] times = new double[10_000];
    for (int k = 0; k < times.length; k++) {
      times[k] = system.isDiscrete() ? k + 1 : (k + 0.5) * step;
    }
    return step * Math.pow(Dense.norm(Responses.impulse(system, times)), 2);
  }

  @Property(seed = "1")
  void rescalingFrequencyChangesNothingButTheScale(@ForAll boolean damped) {
    FrequencySamples slow = damped ? KnownSystem.dampedSamples() : KnownSystem.frequencySamples();
    List<Complex> nodes = slow.nodes().stream().map(s -> s.times(1e9)).toList();
    Reduction expected = compress(slow, 4);
    Reduction fast = compress(FrequencySamples.continuous(nodes, slow.values(), 2, 2), 4);
    ComplexMatrix response = Responses.frequency(expected.model(), slow.nodes());
    assertEquals(0, error(fast.model(), FrequencySamples.continuous(nodes, response, 2, 2)), 1e-7);
    assertEquals(1, fast.singularValues().get(3) / expected.singularValues().get(3), 1e-6);
  }

  @Property(seed = "1")
  void aModelsTruncationLiesWithinItsErrorBound(
      @ForAll @IntRange(min = 1, max = 7) int order, @ForAll boolean discrete) {
    StateSpace system = system(8, 1, 1, discrete);
    Reduction reduction = compress(system, order);
    double worst = Misfit.of(reduction.model(), system, Weighting.UNIFORM).worst();
    double bound = Objects.requireNonNull(reduction.figures().get(Reduction.ERROR_BOUND));
    assertTrue(worst <= bound * (1 + 1e-9), worst + " against " + bound);
    assertTrue(worst >= 0.9 * reduction.singularValues().get(order));
  }

  @Test
  void anUnstableModelKeepsItsUnstablePolesWhichCountTowardTheOrder() {
    StateSpace system = system(8, 1, 1, false);
    system.a().set(0, 0, 0.2);
    system.a().set(1, 1, 0.2);
    for (int order : new int[] {2, 5}) {
      List<Complex> poles = Responses.poles(compress(system, order).model());
      assertEquals(order, poles.size());
      assertTrue(poles.stream().anyMatch(s -> s.minus(new Complex(0.2, 1)).abs() < 1e-10));
    }
    assertRefusesTheOrder(system, 1);
  }

  @Test
  void anUnstableResultFromSamplesIsKept() {
    TestContext context =
        new TestContext(
            FrequencySampler.of(s -> Complex.ONE.dividedBy(s.minus(Complex.ONE)))
                .sample(Quadrature.uniform(0, 10, 20)));
    assertEquals(1, compress(context, new Target.Order(1)).model().a().get(0, 0), 1e-12);
  }

  @Test
  void anOrderPastTheDatasSizeOrRankIsRefused() {
    assertRefusesTheOrder(KnownSystem.frequencySamples(), Integer.MAX_VALUE);
    assertRefusesTheOrder(KnownSystem.frequencySamples(), 12);
    assertRefusesTheOrder(KnownSystem.impulseSamples(), 12);
    assertRefusesTheOrder(KnownSystem.model(), 7);
  }

  private static void assertRefusesTheOrder(SystemData data, int order) {
    String message =
        assertThrows(BadInputException.class, () -> compress(data, order)).getMessage();
    assertTrue(message.contains("order " + order), message);
  }

  @Test
  void aToleranceGivesTheFewestStatesThatMeetIt() {
    FrequencySamples samples = KnownSystem.frequencySamples();
    Reduction reduction = compress(new TestContext(samples), new Target.Tolerance(0.05));
    int order = reduction.model().order();
    assertEquals(Reduction.Stop.FINISHED, reduction.stop());
    assertEquals(error(reduction.model(), samples), reduction.errorByOrder().get(order));
    assertTrue(error(reduction.model(), samples) <= 0.05);
    for (int fewer = 1; fewer < order; fewer++) {
      assertFalse(error(compress(samples, fewer).model(), samples) <= 0.05);
    }
  }

  @Test
  void aToleranceUnderTheNoiseIsMissedAloudAndNoTargetStopsAtTheNoise() {
    FrequencySamples exact = KnownSystem.frequencySamples();
    Matrix noisy = Dense.plusScaled(exact.values().re(), 2e-3, random(200, 4, new Random(1)));
    FrequencySamples samples =
        FrequencySamples.continuous(
            exact.nodes(), new ComplexMatrix(noisy, exact.values().im()), 2, 2);
    TestContext context = new TestContext(samples);
    assertEquals(
        Reduction.Stop.TARGET_MISSED, compress(context, new Target.Tolerance(1e-6)).stop());
    assertTrue(context.warnings().get(0).contains("tolerance"));
    StateSpace chosen = compress(new TestContext(samples), Target.AUTOMATIC).model();
    assertTrue(chosen.order() < 50, "order " + chosen.order());
    assertTrue(error(chosen, exact) < 0.1, "error " + error(chosen, exact));
  }

  @Test
  void zeroDataNeedsNoStates() {
    SystemData zero = FrequencySampler.of(s -> Complex.ZERO).sample(Quadrature.uniform(0, 1, 200));
    assertEquals(0, compress(new TestContext(zero), Target.AUTOMATIC).model().order());
    assertRefusesTheOrder(zero, 1);
  }
}
