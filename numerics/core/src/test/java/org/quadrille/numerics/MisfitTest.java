package org.quadrille.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FitError;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Weighting;

class MisfitTest {
  /** Real samples of one output at 0, 1, 2, … rad/s. */
  private static FrequencySamples samples(int inputs, double... values) {
    int count = values.length / inputs;
    return FrequencySamples.continuous(
        IntStream.range(0, count).mapToObj(k -> new Complex(0, k)).toList(),
        ComplexMatrix.ofReal(Matrix.wrap(count, inputs, values)),
        1,
        inputs);
  }

  private static StateSpace gain(double... d) {
    return StateSpace.of(
        Matrix.zeros(0, 0),
        Matrix.zeros(0, d.length),
        Matrix.zeros(1, 0),
        Matrix.wrap(1, d.length, d));
  }

  @Test
  void theErrorNamesItsWorstEntry() {
    Weighting band = new Weighting(false, List.of(new Weighting.Band(1, 1, 2)));
    FitError error = Misfit.of(gain(1, 2), samples(2, 1, 2, 1, 5), band);
    assertEquals(new FitError(Math.sqrt(9.0 / 31), Math.sqrt(36.0 / 109), 1.5, 3, 1, 0, 1), error);
  }

  @Test
  void relativeWeightsFollowASlopeButNotAZeroOrANotch() {
    assertArrayEquals(
        new double[] {1, 1, 10, 1, 1e3, 1e6},
        Misfit.weights(samples(1, 0, 1, 1e-5, 1, 1e-3, 1e-6), Weighting.RELATIVE).array(),
        1e-6);
  }

  @Test
  void anEntryOfZerosIsWeighedLikeTheLargest() {
    assertArrayEquals(
        new double[] {0.5, 0.5, 0.25, 0.25},
        Misfit.weights(samples(2, 2, 0, 4, 0), Weighting.RELATIVE).array());
  }

  @Test
  void dataOfZerosHasFiniteErrors() {
    assertEquals(0, Misfit.of(gain(0), samples(1, 0, 0), Weighting.RELATIVE).weighted());
    assertEquals(1, Misfit.of(gain(3), samples(1, 0, 0), Weighting.RELATIVE).weighted());
  }
}
