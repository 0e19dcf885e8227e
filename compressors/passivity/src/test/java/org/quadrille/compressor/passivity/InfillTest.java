package org.quadrille.compressor.passivity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quadrille.api.Complex;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Weighting;
import org.quadrille.numerics.Misfit;
import org.quadrille.numerics.Responses;

class InfillTest {
  private static final StateSpace LAG = lagWithSpike(0);
  private static final List<Complex> NODES =
      IntStream.range(0, 20).mapToObj(k -> new Complex(0, 0.1 * k)).toList();

  /** 1/(s + 1), and a resonance of this height that is midway between two nodes. */
  private static StateSpace lagWithSpike(double height) {
    double damping = 1e-7;
    return StateSpace.of(
        Matrix.wrap(3, 3, new double[] {-1, 0, 0, 0, -damping, 0.55, 0, -0.55, -damping}),
        Matrix.wrap(3, 1, new double[] {1, 1, 0}),
        Matrix.wrap(1, 3, new double[] {1, 2 * damping * height, 0}),
        Matrix.zeros(1, 1));
  }

  @Test
  void aSwingOfEitherModelIsNotTakenForData() {
    FrequencySamples samples = Responses.samples(LAG, NODES);
    StateSpace swinging = lagWithSpike(0.02);
    for (FrequencySamples filled :
        List.of(Infill.added(samples, LAG, swinging), Infill.added(samples, swinging, LAG))) {
      assertEquals(39, filled.count());
      assertTrue(Misfit.of(LAG, filled, Weighting.UNIFORM).worst() < 1e-6);
    }
  }
}
