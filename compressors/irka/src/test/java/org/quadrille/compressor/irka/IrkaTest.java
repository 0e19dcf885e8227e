package org.quadrille.compressor.irka;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrille.api.TimeSamples.Excitation.IMPULSE;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;
import org.quadrille.api.TimeSamples;
import org.quadrille.api.Weighting;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Misfit;
import org.quadrille.numerics.Modes;
import org.quadrille.numerics.Responses;
import org.quadrille.sampling.FrequencySampler;
import org.quadrille.sampling.Quadrature;
import org.quadrille.sampling.TimeSampler;
import org.quadrille.testkit.KnownSystem;
import org.quadrille.testkit.TestContext;

class IrkaTest {
  private static final Target FOUR = new Target.Order(4);

  /** Each kind of data, with how closely its quadrature lets the theory hold. */
  enum Variant {
    MODEL(1e-7),
    FREQUENCY(1e-7),
    FREQUENCY_WITH_INFINITY(1e-4),
    UNIFORM_TIMES(1e-3),
    GAUSS_LEGENDRE_TIMES(1e-6),
    PORK(1e-4),
    DISCRETE_MODEL(1e-7),
    DISCRETE_FREQUENCY(1e-7),
    DISCRETE_TIMES(1e-7),
    DISCRETE_PORK(1e-4);

    final double accuracy;

    Variant(double accuracy) {
      this.accuracy = accuracy;
    }

    /** Two outputs and three inputs; in discrete time, sampled every 0.3 s. */
    StateSpace system() {
      StateSpace known = KnownSystem.model();
      Matrix b = Dense.beside(known.b(), Dense.block(Dense.transpose(known.c()), 0, 0, 6, 1));
      Matrix d = Matrix.zeros(2, 3);
      if (compareTo(DISCRETE_MODEL) < 0) {
        return StateSpace.of(known.a(), b, known.c(), d);
      }
      StateSpace flow =
          StateSpace.of(known.a(), Matrix.identity(6), Matrix.identity(6), Matrix.zeros(6, 6));
      Matrix a = Matrix.wrap(6, 6, Responses.impulse(flow, new double[] {0.3}).array());
      return StateSpace.of(a, b, known.c(), d).withSampleTime(1);
    }

    SystemData data() {
      StateSpace g = system();
      FrequencySampler frequency = FrequencySampler.of(g);
      TimeSampler time = TimeSampler.of(g, IMPULSE);
      return switch (this) {
        case MODEL, DISCRETE_MODEL -> g;
        case FREQUENCY ->
            frequency.withDerivative(g).sample(Quadrature.tangentGaussLegendre(3, 400));
        case FREQUENCY_WITH_INFINITY ->
            frequency
                .withDerivative(g)
                .withInfinity(g)
                .sample(Quadrature.gaussLegendre(0, 60, 400));
        case UNIFORM_TIMES -> time.withDerivative(g).sampleUniformly(0.01, 4001);
        case GAUSS_LEGENDRE_TIMES ->
            time.withDerivative(g).sample(Quadrature.gaussLegendre(0, 30, 120));
        case PORK -> frequency.sampleDamped(Quadrature.exponentialTrapezoid(0.03, 1e4, 800), 0.1);
        case DISCRETE_FREQUENCY ->
            frequency.withDerivative(g).sample(Quadrature.gaussLegendre(0, Math.PI, 200));
        case DISCRETE_TIMES -> time.sampleUniformly(1, 400);
        case DISCRETE_PORK ->
            frequency.at(
                IntStream.range(0, 300)
                    .mapToObj(k -> Complex.polar(1.1, k * Math.PI / 299))
                    .toList());
      };
    }
  }

  private static Reduction compress(TestContext context, Target target) {
    return new Irka().compress(context.build(context.original()), target, context);
  }

  private static List<Double> history(Reduction reduction, String name) {
    return Objects.requireNonNull(reduction.histories().get(name));
  }

  @Property(seed = "1")
  void theModelMeetsTheFirstOrderConditions(@ForAll Variant variant, @ForAll boolean singleSided) {
    TestContext context =
        new TestContext(variant.data())
            .set("sides", singleSided ? "one" : "two")
            .set("tolerance", 1e-9);
    Reduction reduction = compress(context, FOUR);
    assertEquals(List.of(), context.warnings());
    assertOptimal(variant.system(), reduction.model(), variant.accuracy);
  }

  /** G·b, cᵀ·G and cᵀ·G′·b are matched at each mirrored pole. */
  private static void assertOptimal(StateSpace system, StateSpace model, double accuracy) {
    Modes modes = Modes.of(model);
    for (int k = 0; k < modes.poles().size(); k++) {
      Complex pole = modes.poles().get(k);
      List<Complex> shift =
          List.of(model.isDiscrete() ? Complex.ONE.dividedBy(pole) : pole.times(-1));
      ComplexMatrix c = row(ComplexDense.transpose(modes.c()), k);
      ComplexMatrix b = ComplexDense.transpose(row(modes.b(), k));
      ComplexMatrix g = block(Responses.frequency(system, shift));
      ComplexMatrix gr = block(Responses.frequency(model, shift));
      assertClose(ComplexDense.times(g, b), ComplexDense.times(gr, b), accuracy);
      assertClose(ComplexDense.times(c, g), ComplexDense.times(c, gr), accuracy);
      assertClose(
          ComplexDense.times(c, ComplexDense.times(block(Responses.derivative(system, shift)), b)),
          ComplexDense.times(c, ComplexDense.times(block(Responses.derivative(model, shift)), b)),
          accuracy);
    }
  }

  private static ComplexMatrix row(ComplexMatrix x, int k) {
    return new ComplexMatrix(
        Dense.block(x.re(), k, 0, 1, x.columns()), Dense.block(x.im(), k, 0, 1, x.columns()));
  }

  private static ComplexMatrix block(ComplexMatrix sample) {
    return new ComplexMatrix(
        Matrix.wrap(2, 3, sample.re().array()), Matrix.wrap(2, 3, sample.im().array()));
  }

  private static void assertClose(ComplexMatrix expected, ComplexMatrix actual, double accuracy) {
    ComplexMatrix gap =
        new ComplexMatrix(
            Dense.minus(expected.re(), actual.re()), Dense.minus(expected.im(), actual.im()));
    assertEquals(0, ComplexDense.norm(gap) / ComplexDense.norm(expected), accuracy);
  }

  @Property(seed = "1")
  void theTrackedErrorIsTheTrueOneLessTheSystemsNorm(@ForAll Variant variant) {
    SystemData data = variant.data();
    StateSpace third =
        compress(new TestContext(data).set("tolerance", 0).set("iterations", 3), FOUR).model();
    Reduction fourth =
        compress(new TestContext(data).set("tolerance", 0).set("iterations", 4), FOUR);
    Matrix h = weightedImpulse(variant.system());
    double constant = Math.pow(Dense.norm(h), 2);
    double error = Math.pow(Dense.norm(Dense.minus(h, weightedImpulse(third))), 2);
    assertEquals(
        error, history(fourth, Iteration.H2_ERROR).get(3) + constant, variant.accuracy * constant);
  }

  /** Its Frobenius norm is the H2 norm. */
  private static Matrix weightedImpulse(StateSpace model) {
    if (model.isDiscrete()) {
      return Responses.impulse(model, IntStream.range(0, 500).asDoubleStream().toArray());
    }
    Quadrature rule = Quadrature.gaussLegendre(0, 50, 400);
    return Dense.scaleRows(
        Arrays.stream(rule.weights()).map(Math::sqrt).toArray(),
        Responses.impulse(model, rule.nodes()));
  }

  @Test
  void oneSideNeedsNeitherDerivativesNorEvenTimes() {
    StateSpace system = Variant.MODEL.system();
    double[] times =
        IntStream.range(0, 3000).mapToDouble(k -> 40 * Math.pow(k / 3000.0, 2)).toArray();
    TimeSamples samples =
        TimeSamples.continuous(IMPULSE, times, Responses.impulse(system, times), 2, 3);
    assertThrows(BadInputException.class, () -> compress(new TestContext(samples), FOUR));
    assertOptimal(
        system, compress(new TestContext(samples).set("sides", "one"), FOUR).model(), 1e-3);
  }

  @Test
  void theFirstModelInterpolatesAtTheGivenShifts() {
    StateSpace known = KnownSystem.model();
    StateSpace system =
        StateSpace.of(
            known.a(),
            Dense.block(known.b(), 0, 0, 6, 1),
            Dense.block(known.c(), 0, 0, 1, 6),
            Matrix.zeros(1, 1));
    TestContext context =
        new TestContext(system)
            .set("start", "given")
            .set("shifts", "2, 1 + 3e0i, 1-3j")
            .set("iterations", 1);
    Reduction reduction = compress(context, Target.AUTOMATIC);
    List<Complex> shifts = List.of(new Complex(2, 0), new Complex(1, 3));
    assertEquals(3, reduction.model().order());
    assertClose(
        Responses.frequency(system, shifts), Responses.frequency(reduction.model(), shifts), 1e-10);
    assertEquals(Reduction.Stop.ITERATION_LIMIT, reduction.stop());
    assertTrue(context.warnings().get(0).contains("did not converge"));
  }

  @Test
  void aRunThatDivergesKeepsAnEarlierModel() {
    Matrix a = Matrix.zeros(20, 20);
    Matrix b = Matrix.zeros(20, 1);
    for (int k = 0; k < 20; k += 2) {
      double omega = Math.pow(1.2, k);
      a.set(k, k + 1, omega);
      a.set(k + 1, k, -omega);
      a.set(k + 1, k + 1, -0.002 * omega);
      b.set(k + 1, 0, 1.0 / (1 + k));
    }
    StateSpace resonant = StateSpace.of(a, b, Dense.transpose(b), Matrix.zeros(1, 1));
    SystemData sparse =
        FrequencySampler.of(resonant).sample(Quadrature.exponentialTrapezoid(0.1, 100, 200));
    TestContext context = new TestContext(sparse).set("sides", "one");
    Reduction reduction = compress(context, new Target.Order(12));
    assertEquals(Reduction.Stop.ITERATION_LIMIT, reduction.stop());
    assertTrue(context.warnings().get(0).contains("earlier model"), context.warnings().get(0));
    assertTrue(Misfit.of(reduction.model(), sparse, Weighting.UNIFORM).relative() < 0.3);
  }

  @Test
  void badShiftsAreRefused() {
    for (String shifts :
        List.of("", "1 2", "-1, 2, 3, 4", "1, 1, 2, 3", "1, 2", "1e999, 1, 2, 3")) {
      TestContext context =
          new TestContext(KnownSystem.model()).set("start", "given").set("shifts", shifts);
      String message =
          assertThrows(BadInputException.class, () -> compress(context, FOUR)).getMessage();
      assertTrue(message.contains("irka.shifts"), message);
    }
  }

  @Property(seed = "1")
  void aRandomStartFollowsItsSeedAndEndsAtAnOptimum(@ForAll boolean discrete) {
    Variant variant = discrete ? Variant.DISCRETE_FREQUENCY : Variant.FREQUENCY;
    TestContext context =
        new TestContext(variant.data()).set("start", "random").set("tolerance", 1e-9);
    Reduction first = compress(context, FOUR);
    assertOptimal(variant.system(), first.model(), variant.accuracy);
    assertEquals(first.model().a(), compress(context, FOUR).model().a());
    assertNotEquals(
        history(first, Iteration.SHIFT_CHANGE),
        history(compress(context.set("seed", 1), FOUR), Iteration.SHIFT_CHANGE));
  }

  @Test
  void aToleranceGivesTheFewestStatesThatMeetIt() {
    SystemData samples = KnownSystem.frequencySamples();
    Reduction reduction = compress(new TestContext(samples), new Target.Tolerance(0.05));
    assertTrue(Misfit.of(reduction.model(), samples, Weighting.UNIFORM).relative() <= 0.05);
    StateSpace fewer =
        compress(new TestContext(samples), new Target.Order(reduction.model().order() - 1)).model();
    assertTrue(Misfit.of(fewer, samples, Weighting.UNIFORM).relative() > 0.05);
  }
}
