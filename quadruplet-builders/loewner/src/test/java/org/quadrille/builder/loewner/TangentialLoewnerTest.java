package org.quadrille.builder.loewner;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Weighting;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Misfit;
import org.quadrille.numerics.Responses;
import org.quadrille.testkit.TestContext;

class TangentialLoewnerTest {
  private static final StateSpace SYSTEM =
      StateSpace.of(
          Matrix.ofRows(
              new double[] {-1e3, 9e3, 0, 2e3},
              new double[] {-9e3, -1e3, 0, 0},
              new double[] {0, 0, -4e3, 1e3},
              new double[] {0, 0, 0, -2e4}),
          Matrix.ofRows(
              new double[] {1, 0, 2},
              new double[] {0, 1, -1},
              new double[] {3, 1, 0},
              new double[] {1, -2, 1}),
          Matrix.ofRows(new double[] {1, 2, 0, 1}, new double[] {0, -1, 1, 3}),
          Matrix.zeros(2, 3));

  private static Quadruplet.Tangents tangents(int ports, Integer... samples) {
    Random random = new Random(ports);
    ComplexMatrix directions = ComplexMatrix.zeros(samples.length, ports);
    Arrays.setAll(directions.re().array(), at -> random.nextGaussian());
    Arrays.setAll(directions.im().array(), at -> random.nextGaussian());
    return new Quadruplet.Tangents(List.of(samples), directions);
  }

  @Test
  void asManyVectorsAsStatesGiveTheSystemBack() {
    List<Complex> nodes =
        IntStream.rangeClosed(1, 8).mapToObj(k -> new Complex(0, 2e3 * k)).toList();
    FrequencySamples samples = Responses.samples(SYSTEM, nodes);
    Quadruplet quadruplet = new TestContext(samples).build(samples);
    Quadruplet.Tangents right = tangents(3, 3, 7);
    Quadruplet.Tangential pencil = quadruplet.tangential(tangents(2, 0, 4), right).orElseThrow();
    Matrix shift = Matrix.zeros(4, 4);
    for (int v = 0; v < 2; v++) {
      double frequency = nodes.get(right.samples().get(v)).im() * quadruplet.timeUnit();
      shift.set(v, 2 + v, frequency);
      shift.set(2 + v, v, -frequency);
    }
    Matrix directions = Dense.above(right.directions().re(), right.directions().im());
    Matrix a =
        Dense.minus(Dense.times(pencil.e(), shift), Dense.timesTranspose(pencil.b(), directions));
    StateSpace model =
        quadruplet.model(
            Dense.solve(pencil.e(), a), Dense.solve(pencil.e(), pencil.b()), pencil.c());
    assertEquals(0, Misfit.of(model, samples, Weighting.UNIFORM).relative(), 1e-11);
  }
}
