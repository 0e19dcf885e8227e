package org.quadrille.numerics.passivity;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.api.Passivity;
import org.quadrille.api.Passivity.Violation;
import org.quadrille.api.Ports;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Modes;
import org.quadrille.numerics.PassivityCheck;
import org.quadrille.numerics.Responses;
import org.quadrille.numerics.Svd;
import org.quadrille.numerics.network.Networks;

/** The verdict from bounds on the curvature, against the eigenvalues of the Hamiltonian. */
class LargeModelTest {
  private static final int PAIRS = 200;

  /** A two-port of overlapping modes up to 1 rad/s, which is not reciprocal. */
  private static StateSpace model(double gain) {
    Random random = new Random(1);
    Matrix a = Matrix.zeros(2 * PAIRS, 2 * PAIRS);
    for (int k = 0; k < PAIRS; k++) {
      double damping = (1 + random.nextDouble()) / PAIRS;
      double frequency = (k + random.nextDouble()) / PAIRS;
      double[] block = {-damping, frequency, -frequency, -damping};
      Dense.insert(Matrix.wrap(2, 2, block), a, 2 * k, 2 * k);
    }
    Matrix b = Matrix.wrap(2 * PAIRS, 2, random.doubles(4 * PAIRS, -1, 1).toArray());
    Matrix c = Matrix.wrap(2, 2 * PAIRS, random.doubles(4 * PAIRS, -gain, gain).toArray());
    return StateSpace.of(a, b, c, Matrix.zeros(2, 2)).withPorts(Ports.scattering(2, 50));
  }

  private static double[] crossings(StateSpace model, double level) {
    return Arrays.stream(new Hamiltonian(model, true, level, 0.5, 1).candidates())
        .filter(frequency -> Math.abs(gain(model, frequency) - level) < 1e-9 * level)
        .sorted()
        .toArray();
  }

  private static double gain(StateSpace model, double frequency) {
    return PassivityCheck.measures(Responses.samples(model, List.of(new Complex(0, frequency))))[0];
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.99999, 1.00001, 1.4})
  void thePeakAndTheBandsAreTheHamiltonians(double peak) {
    StateSpace model = model(peak / PassivityCheck.of(model(1e-4)).orElseThrow().worst() * 1e-4);
    Passivity verdict = PassivityCheck.of(model).orElseThrow();
    assertEquals(peak < 1, verdict.passive());
    assertEquals(peak, gain(model, verdict.worstAt()), 1e-8);
    assertEquals(0, crossings(model, peak + 1e-7).length);
    double[] edges =
        verdict.violations().stream()
            .flatMapToDouble((Violation band) -> DoubleStream.of(band.from(), band.to()))
            .filter(edge -> edge > 0)
            .toArray();
    assertArrayEquals(crossings(model, 1), edges, 1e-8);
  }

  @Test
  void theBoundsHoldForTheSecondDerivativeAndTheTail() {
    StateSpace model = model(1);
    ResponseBounds bounds = new ResponseBounds(Modes.of(model));
    double h = 1e-4;
    for (double at = h; at < 1.5; at += 0.037) {
      List<Complex> nodes =
          List.of(new Complex(0, at - h), new Complex(0, at), new Complex(0, at + h));
      ComplexMatrix difference =
          ComplexDense.times(
              Matrix.ofRows(new double[] {1, -2, 1}), Responses.frequency(model, nodes));
      double curvature =
          Svd.valuesOf(ComplexDense.realForm(Networks.sample(difference, 0, 2)))[0] / (h * h);
      double bound = bounds.curvature(at - h, at + h);
      assertTrue(curvature <= bound && bound < 1e6 * curvature);
    }
    assertTrue(gain(model, 3) <= bounds.tail(3));
  }
}
