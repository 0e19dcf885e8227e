package org.quadrille.sampling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.TimeSamples;
import org.quadrille.api.TimeSamples.Excitation;

class SamplingTest {
  /** 1/(s + 1/2), whose squared H2 norm is 1; or 1/(z + 1/2), with 4/3. */
  private static final StateSpace LAG =
      StateSpace.of(scalar(-0.5), scalar(1), scalar(1), scalar(0));

  private static Matrix scalar(double value) {
    return Matrix.wrap(1, 1, new double[] {value});
  }

  private static double integral(Quadrature rule, DoubleUnaryOperator f) {
    double[] nodes = rule.nodes();
    double[] weights = rule.weights();
    return IntStream.range(0, nodes.length)
        .mapToDouble(k -> weights[k] * f.applyAsDouble(nodes[k]))
        .sum();
  }

  private static double squaredNorm(FrequencySamples samples) {
    double[] weights = samples.weights().orElseThrow();
    Arrays.setAll(weights, k -> weights[k] * (samples.nodes().get(k).im() == 0 ? 1 : 2));
    double band =
        IntStream.range(0, samples.count())
            .mapToDouble(k -> weights[k] * Math.pow(samples.values().get(k, 0).abs(), 2))
            .sum();
    double tails =
        samples.infinity().map(n -> n.weight() * Math.pow(n.m0().get(0, 0), 2)).orElse(0.0);
    return (band + tails) / (2 * Math.PI);
  }

  @Test
  void gaussLegendreIsExactUpToItsDegree() {
    assertEquals(
        (1024 - 1) / 10.0, integral(Quadrature.gaussLegendre(1, 2, 5), x -> Math.pow(x, 9)), 1e-12);
    assertEquals(Math.sin(900), integral(Quadrature.gaussLegendre(0, 900, 1000), Math::cos), 1e-10);
  }

  @Test
  void frequencyRulesIntegrateTheH2Norm() {
    FrequencySampler function =
        FrequencySampler.of(s -> Complex.ONE.dividedBy(s.plus(new Complex(0.5, 0))));
    assertEquals(
        1, squaredNorm(function.sample(Quadrature.exponentialTrapezoid(1e-10, 1e10, 200))), 1e-9);
    assertEquals(1, squaredNorm(function.sample(Quadrature.tangentGaussLegendre(1, 40))), 1e-12);
    FrequencySampler discrete = FrequencySampler.of(LAG.withSampleTime(0.1));
    for (Quadrature circle :
        List.of(
            Quadrature.gaussLegendre(-10 * Math.PI, 10 * Math.PI, 100),
            Quadrature.gaussLegendre(-10 * Math.PI, 10 * Math.PI, 101),
            Quadrature.uniform(0, 10 * Math.PI, 40))) {
      assertEquals(4.0 / 3, squaredNorm(discrete.sample(circle)), 1e-12);
    }
  }

  @Test
  void theNodeAtInfinitySuppliesTheMissingTails() {
    Quadrature band = Quadrature.gaussLegendre(0, 20, 100);
    assertTrue(squaredNorm(FrequencySampler.of(LAG).sample(band)) < 0.99);
    assertEquals(1, squaredNorm(FrequencySampler.of(LAG).withInfinity(LAG).sample(band)), 1e-5);
  }

  @Test
  void dampedShiftsHaveTheirDampingRatio() {
    Quadrature rule = Quadrature.exponentialTrapezoid(0.1, 3, 7);
    FrequencySamples samples = FrequencySampler.of(LAG).withDerivative(LAG).sampleDamped(rule, 0.2);
    FrequencySamples discrete = FrequencySampler.of(LAG.withSampleTime(1)).sampleDamped(rule, 0.2);
    for (int k = 0; k < 7; k++) {
      Complex s = samples.nodes().get(k);
      Complex g = samples.values().get(k, 0);
      assertEquals(0.2, s.re() / s.abs(), 1e-14);
      assertEquals(0, discrete.nodes().get(k).minus(s.exp()).abs(), 1e-14);
      assertEquals(0, samples.derivatives().orElseThrow().get(k, 0).plus(g.times(g)).abs(), 1e-14);
    }
  }

  @Test
  void aQuadratureOverTimeHasASampleAtEverySumOfNodes() {
    TimeSamples samples =
        TimeSampler.of(LAG, Excitation.IMPULSE)
            .withDerivative(LAG)
            .sample(Quadrature.gaussLegendre(0, 8, 9));
    double[] nodes = samples.quadratureNodes().orElseThrow();
    for (double left : nodes) {
      for (double right : nodes) {
        assertTrue(
            Arrays.stream(samples.times()).anyMatch(t -> Math.abs(t - left - right) < 1e-13));
      }
    }
    for (int k = 0; k < samples.count(); k++) {
      assertEquals(Math.exp(-samples.time(k) / 2), samples.values().get(k, 0), 1e-14);
      assertEquals(
          -samples.values().get(k, 0) / 2, samples.derivatives().orElseThrow().get(k, 0), 1e-14);
    }
  }

  @Test
  void uniformSamplesOfAModelEqualThoseOfItsClosedForm() {
    TimeSamples model = TimeSampler.of(LAG, Excitation.STEP).sampleUniformly(0.25, 30);
    TimeSamples function =
        TimeSampler.of(1, 1, Excitation.STEP, t -> scalar(2 - 2 * Math.exp(-t / 2)))
            .sampleUniformly(0.25, 30);
    for (int k = 0; k < 30; k++) {
      assertEquals(function.values().get(k, 0), model.values().get(k, 0), 1e-14);
    }
  }

  @Test
  void impossibleRequestsAreRefused() {
    Quadrature fromDc = Quadrature.uniform(0, 4, 5);
    List<Executable> requests =
        List.of(
            () -> Quadrature.exponentialTrapezoid(0, 1, 10),
            () -> Quadrature.gaussLegendre(2, 1, 10),
            () -> FrequencySampler.of(LAG).sample(Quadrature.uniform(-1, 2, 10)),
            () -> FrequencySampler.of(LAG).sampleDamped(fromDc, 0.1),
            () -> FrequencySampler.of(LAG.withSampleTime(1)).sample(fromDc),
            () -> FrequencySampler.of(Complex.ONE::dividedBy).sample(fromDc),
            () -> FrequencySampler.of(2, 1, s -> ComplexMatrix.zeros(1, 2)).sample(fromDc),
            () -> TimeSampler.of(LAG.withSampleTime(1), Excitation.STEP).sampleUniformly(0.5, 9));
    requests.forEach(request -> assertThrows(BadInputException.class, request));
  }
}
