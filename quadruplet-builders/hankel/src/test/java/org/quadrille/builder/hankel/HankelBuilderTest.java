package org.quadrille.builder.hankel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrille.api.TimeSamples.Excitation.IMPULSE;
import static org.quadrille.api.TimeSamples.Excitation.STEP;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.StateSpace;
import org.quadrille.api.TimeSamples;
import org.quadrille.api.TimeSamples.Excitation;
import org.quadrille.numerics.BalancedForm;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Responses;
import org.quadrille.testkit.KnownSystem;
import org.quadrille.testkit.TestContext;

class HankelBuilderTest {
  private static double[] times(double first, double step, int count) {
    return IntStream.range(0, count).mapToDouble(k -> first + k * step).toArray();
  }

  private static TimeSamples scalar(double[] times, DoubleUnaryOperator h) {
    Matrix values = Matrix.wrap(times.length, 1, DoubleStream.of(times).map(h).toArray());
    return TimeSamples.continuous(IMPULSE, times, values, 1, 1);
  }

  private static StateSpace realize(TimeSamples samples, int order, TestContext context) {
    return BalancedForm.of(order, new HankelBuilder().build(samples, context), context)
        .model(order);
  }

  /** Two outputs and one input, with the given D. */
  private static StateSpace system(double d) {
    StateSpace known = KnownSystem.model();
    return StateSpace.of(
        known.a(),
        Dense.block(known.b(), 0, 0, 6, 1),
        known.c(),
        Matrix.wrap(2, 1, new double[] {d, -d}));
  }

  private static void assertRecovers(StateSpace system, TimeSamples samples) {
    StateSpace model = realize(samples, system.order(), new TestContext(samples));
    assertEquals(system.sampleTime(), model.sampleTime());
    List<Complex> nodes = List.of(new Complex(0, 0), new Complex(0, 1), new Complex(0.1, 8));
    Matrix expected = Responses.frequency(system, nodes).re();
    double error = Dense.norm(Dense.minus(expected, Responses.frequency(model, nodes).re()));
    assertTrue(error < 1e-8 * Dense.norm(expected), "the error is " + error);
  }

  @Property(seed = "1")
  void uniformSamplesGiveTheSystemBack(
      @ForAll Excitation excitation, @ForAll boolean late, @ForAll boolean withDerivative) {
    double[] times = times(late ? 0.37 : 0, 0.1, 201);
    StateSpace system = system(excitation == STEP ? 0.4 : 0);
    Matrix h = Responses.impulse(system, times);
    StateSpace slope =
        StateSpace.of(system.a(), Dense.times(system.a(), system.b()), system.c(), system.d());
    TimeSamples samples =
        TimeSamples.continuous(
            excitation, times, excitation == STEP ? Responses.step(system, times) : h, 2, 1);
    Matrix derivatives = excitation == STEP ? h : Responses.impulse(slope, times);
    assertRecovers(system, withDerivative ? samples.withDerivatives(derivatives) : samples);
  }

  @Property(seed = "1")
  void discreteSamplesGiveTheSystemBackWithItsFeedthrough(@ForAll Excitation excitation) {
    StateSpace known = system(0.4);
    StateSpace system =
        StateSpace.of(Dense.scale(0.11, known.a()), known.b(), known.c(), known.d())
            .withSampleTime(0.5);
    double[] times = times(0, 0.5, 60);
    Matrix values =
        excitation == STEP ? Responses.step(system, times) : Responses.impulse(system, times);
    assertRecovers(system, TimeSamples.discrete(excitation, 0.5, values, 2, 1));
  }

  @Test
  void aFourfoldPoleSurvivesTheLogarithm() {
    TimeSamples samples = scalar(times(0, 0.1, 300), t -> t * t * t * Math.exp(-t) / 6);
    StateSpace model = realize(samples, 4, new TestContext(samples));
    // 1/(s + 1)⁴ at s = i.
    Complex g = Responses.frequency(model, List.of(new Complex(0, 1))).get(0, 0);
    assertEquals(0, g.minus(new Complex(-0.25, 0)).abs(), 1e-10);
  }

  @Test
  void anAlternatingPoleDiesOutAndIsToldOf() {
    TimeSamples samples = scalar(times(1, 1, 60), t -> Math.pow(0.9, t) + 0.01 * Math.pow(-0.8, t));
    TestContext context = new TestContext(samples);
    StateSpace model = realize(samples, 2, context);
    assertTrue(Responses.isStable(model));
    assertEquals(Math.pow(0.9, 5), Responses.impulse(model, new double[] {5}).get(0, 0), 1e-10);
    assertTrue(context.notes().get(0).contains("changed sign"));
  }

  @Test
  void unevenTimesAreRefusedOnlyWhenTheMatricesAreUsed() {
    TimeSamples samples = scalar(new double[] {0, 1, 2, 4, 8, 16}, t -> Math.exp(-t));
    Quadruplet quadruplet = new HankelBuilder().build(samples, new TestContext(samples));
    assertSame(samples, quadruplet.data());
    String message = assertThrows(BadInputException.class, quadruplet::a).getMessage();
    assertTrue(message.contains("not evenly spaced: sample 2"), message);
  }

  @Test
  void aRuleWhoseSumsWereNotSampledIsRefused() {
    TimeSamples samples =
        scalar(new double[] {1, 2, 3, 7}, t -> Math.exp(-t))
            .withQuadrature(new double[] {1, 2}, new double[] {1, 1});
    Quadruplet quadruplet = new HankelBuilder().build(samples, new TestContext(samples));
    String message = assertThrows(BadInputException.class, quadruplet::e).getMessage();
    assertTrue(message.contains("no sample at time 4.0"), message);
  }
}
