package org.quadrille.compressor.interpolation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;
import org.quadrille.api.Weighting;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Misfit;
import org.quadrille.numerics.Responses;
import org.quadrille.sampling.FrequencySampler;
import org.quadrille.sampling.Quadrature;

class LoewnerInterpolationTest {
  private static final Quadrature BAND = Quadrature.uniform(0, 3, 40);

  private static Reduction reduce(SystemData data, Target target, String form) {
    return Systems.reduce(new LoewnerInterpolation(), data, target, form);
  }

  private static double error(StateSpace model, SystemData data) {
    return Misfit.of(model, data, Weighting.UNIFORM).relative();
  }

  @ParameterizedTest
  @CsvSource({"false, block", "true, block", "false, tangential", "true, tangential"})
  void eachSideMeetsOneConditionAState(boolean discrete, String form) {
    StateSpace system = Systems.random(30, 2, 2, discrete);
    FrequencySamples samples = FrequencySampler.of(system).sample(BAND);
    StateSpace miss =
        Systems.difference(system, reduce(samples, new Target.Order(8), form).model());
    List<Long> met =
        samples.nodes().stream().map(s -> Systems.nullity(miss, s)).filter(n -> n > 0).toList();
    assertEquals(8, met.stream().mapToLong(n -> n).sum());
    assertEquals(form.equals("block"), met.stream().allMatch(n -> n == 2));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void blockNodesThatMeetMatchTheDerivative(boolean discrete) {
    StateSpace system = Systems.random(30, 2, 2, discrete);
    FrequencySamples samples =
        FrequencySampler.of(system).withDerivative(system).sample(Quadrature.uniform(0.5, 2.5, 3));
    StateSpace miss =
        Systems.difference(system, reduce(samples, new Target.Order(12), "block").model());
    assertEquals(0, ComplexDense.norm(Responses.frequency(miss, samples.nodes())), 1e-9);
    assertEquals(0, ComplexDense.norm(Responses.derivative(miss, samples.nodes())), 1e-8);
  }

  /** With a simple zero on each side and cᵀ(G − Gr)′b = 0, the determinant has a double zero. */
  @Test
  void tangentialNodesThatMeetAreDoubleZerosOfTheError() {
    StateSpace system = Systems.random(30, 2, 2, false);
    FrequencySamples samples =
        FrequencySampler.of(system).withDerivative(system).sample(Quadrature.uniform(0.1, 3, 40));
    StateSpace miss =
        Systems.difference(system, reduce(samples, new Target.Order(6), "tangential").model());
    List<Complex> met =
        samples.nodes().stream().filter(s -> Systems.nullity(miss, s) == 1).toList();
    assertEquals(3, met.size());
    for (Complex s : met) {
      double ratio =
          determinant(miss, s.plus(new Complex(2e-5, 0)))
              / determinant(miss, s.plus(new Complex(1e-5, 0)));
      assertEquals(4, ratio, 0.01);
    }
  }

  private static double determinant(StateSpace model, Complex s) {
    var g = Responses.frequency(model, List.of(s));
    return g.get(0, 0).times(g.get(0, 3)).minus(g.get(0, 1).times(g.get(0, 2))).abs();
  }

  @ParameterizedTest
  @CsvSource({"7, 1, 1, tangential", "8, 2, 3, tangential", "9, 3, 2, block"})
  void aSystemIsRecoveredAtItsOrderWithOrWithoutItsFeedthrough(
      int order, int p, int m, String form) {
    StateSpace system = Systems.random(order, p, m, false);
    FrequencySamples known = FrequencySampler.of(system).sample(BAND);
    FrequencySamples unknown = FrequencySamples.continuous(known.nodes(), known.values(), p, m);
    for (Reduction found :
        List.of(
            reduce(known, new Target.Order(order), form),
            reduce(known, Target.AUTOMATIC, form),
            reduce(unknown, Target.AUTOMATIC, form),
            reduce(system, new Target.Tolerance(1e-8), form))) {
      assertEquals(order, found.model().order());
      assertEquals(0, error(found.model(), system), 1e-8);
    }
    assertThrows(BadInputException.class, () -> reduce(known, new Target.Order(order + 4), form));
    String refusal =
        assertThrows(BadInputException.class, () -> reduce(system, new Target.Order(5000), form))
            .getMessage();
    assertTrue(refusal.contains("at most " + order + " states"), refusal);
  }

  @Test
  void aToleranceThatIsOutOfReachIsReported() {
    StateSpace system = Systems.random(30, 1, 1, false);
    FrequencySamples samples = FrequencySampler.of(system).sample(Quadrature.uniform(0.1, 3, 5));
    assertEquals(
        Reduction.Stop.TARGET_MISSED, reduce(samples, new Target.Tolerance(1e-9), "block").stop());
  }

  @Test
  void anUnstablePartIsKept() {
    StateSpace small = Systems.random(2, 1, 1, false);
    StateSpace unstable =
        StateSpace.of(Dense.scale(-1, small.a()), small.b(), small.c(), small.d());
    StateSpace model =
        reduce(
                Systems.difference(Systems.random(20, 1, 1, false), unstable),
                new Target.Order(9),
                "block")
            .model();
    Complex pole = Responses.poles(unstable).get(0);
    assertEquals(9, model.order());
    assertTrue(Responses.poles(model).stream().anyMatch(other -> other.minus(pole).abs() < 1e-12));
  }
}
