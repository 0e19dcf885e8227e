package org.quadrille.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Weighting;

class ResponsesTest {
  private final Random random = new Random(1);

  private Matrix gaussian(int rows, int columns) {
    Matrix matrix = Matrix.zeros(rows, columns);
    Arrays.setAll(matrix.array(), at -> random.nextGaussian());
    return matrix;
  }

  private StateSpace around(Matrix a) {
    return StateSpace.of(a, gaussian(a.rows(), 3), gaussian(2, a.rows()), gaussian(2, 3));
  }

  /** A dense model, and one with a repeated pair and a repeated real pole. */
  private List<StateSpace> models() {
    Matrix defective = Matrix.zeros(6, 6);
    Matrix pair = Matrix.ofRows(new double[] {-0.3, 0.8}, new double[] {-0.8, -0.3});
    Dense.insert(pair, defective, 0, 0);
    Dense.insert(pair, defective, 2, 2);
    Dense.insert(Matrix.identity(2), defective, 0, 2);
    Dense.insert(Matrix.ofRows(new double[] {-0.5, 1}, new double[] {0, -0.5}), defective, 4, 4);
    return List.of(around(Dense.scale(0.25, gaussian(7, 7))), around(defective));
  }

  private static StateSpace siso(double[] first, double[] second, double d) {
    return StateSpace.of(
        Matrix.ofRows(first, second),
        Matrix.wrap(2, 1, new double[] {0, 1}),
        Matrix.wrap(1, 2, new double[] {1, 0}),
        Matrix.wrap(1, 1, new double[] {d}));
  }

  @Test
  void valuesAndDerivativesEqualDenseSolves() {
    for (StateSpace model : models()) {
      List<Complex> nodes =
          IntStream.range(0, 300).mapToObj(k -> new Complex(1, k / 50.0)).toList();
      ComplexMatrix values = Responses.frequency(model, nodes);
      ComplexMatrix slopes = Responses.derivative(model, nodes);
      Matrix identity = Matrix.identity(model.order());
      for (int k = 0; k < nodes.size(); k += 37) {
        ComplexMatrix pencil =
            new ComplexMatrix(Dense.minus(identity, model.a()), Dense.scale(k / 50.0, identity));
        ComplexMatrix x = ComplexDense.solve(pencil, ComplexMatrix.ofReal(model.b()));
        ComplexMatrix g = ComplexDense.times(model.c(), x);
        ComplexMatrix fall = ComplexDense.times(model.c(), ComplexDense.solve(pencil, x));
        for (int e = 0; e < 6; e++) {
          Complex expected = g.get(e / 3, e % 3).plus(new Complex(model.d().array()[e], 0));
          assertEquals(0, values.get(k, e).minus(expected).abs(), 1e-11);
          Complex ratio = slopes.get(k, e).dividedBy(fall.get(e / 3, e % 3));
          assertEquals(0, ratio.plus(Complex.ONE).abs(), 1e-11);
        }
      }
    }
  }

  @Test
  void transientsEqualTheirClosedFormsOnEvenAndUnevenGrids() {
    StateSpace oscillator = siso(new double[] {0, 1}, new double[] {-5, -2}, 3);
    StateSpace doublePole = siso(new double[] {-1, 1}, new double[] {0, -1}, 3);
    StateSpace integrator = siso(new double[] {0, 1}, new double[] {0, -1}, 3);
    for (double jitter : new double[] {0, 1e-6, 4e-3}) {
      double[] times =
          IntStream.range(0, 900)
              .mapToDouble(k -> k * 0.01 + jitter * random.nextDouble())
              .toArray();
      Matrix ringing = Responses.impulse(oscillator, times);
      Matrix settling = Responses.step(oscillator, times);
      Matrix hump = Responses.impulse(doublePole, times);
      Matrix rise = Responses.step(doublePole, times);
      Matrix ramp = Responses.step(integrator, times);
      for (int k = 0; k < times.length; k++) {
        double t = times[k];
        double decay = Math.exp(-t);
        assertEquals(decay * Math.sin(2 * t) / 2, ringing.get(k, 0), 1e-13);
        assertEquals(
            3 + (1 - decay * (Math.cos(2 * t) + Math.sin(2 * t) / 2)) / 5,
            settling.get(k, 0),
            1e-13);
        assertEquals(t * decay, hump.get(k, 0), 1e-12);
        assertEquals(4 - (1 + t) * decay, rise.get(k, 0), 1e-12);
        assertEquals(2 + t + decay, ramp.get(k, 0), 1e-12);
      }
    }
  }

  @Test
  void discreteResponsesFollowTheRecursion() {
    double[] times = IntStream.range(0, 70).mapToDouble(k -> k * 0.1).toArray();
    for (StateSpace model : models()) {
      Matrix pulse = Responses.impulse(model.withSampleTime(0.1), times);
      Matrix step = Responses.step(model.withSampleTime(0.1), times);
      Matrix state = model.b();
      Matrix output = model.d();
      Matrix sum = output;
      for (int k = 0; k < times.length; k++) {
        for (int e = 0; e < 6; e++) {
          assertEquals(output.array()[e], pulse.get(k, e), 1e-11);
          assertEquals(sum.array()[e], step.get(k, e), 1e-11);
        }
        output = Dense.times(model.c(), state);
        sum = Dense.plus(sum, output);
        state = Dense.times(model.a(), state);
      }
    }
  }

  @Test
  void aModelWithoutStatesIsItsFeedthrough() {
    StateSpace gain = around(Matrix.zeros(0, 0));
    assertEquals(gain.d().get(1, 2), Responses.sweep(gain).values().re().get(5, 5));
    assertEquals(gain.d().get(1, 2), Responses.step(gain, new double[] {2}).get(0, 5));
    assertEquals(0, Responses.impulse(gain.withSampleTime(1), new double[] {2}).get(0, 5));
    assertTrue(Responses.isStable(gain));
  }

  @Test
  void theModalModelIsTheSameSystemAndIsItsOwnModalForm() {
    StateSpace model = models().get(0);
    StateSpace modal = Modes.of(model).model();
    assertEquals(0, Misfit.of(modal, model, Weighting.UNIFORM).relative(), 1e-12);
    assertSame(modal, Modes.of(modal).model());
    assertTrue(Modes.ifWellConditioned(models().get(1)).isEmpty());
  }

  @Test
  void aSweepFindsANarrowPeakAndAvoidsUndampedPoles() {
    FrequencySamples sweep =
        Responses.sweep(siso(new double[] {0, 1}, new double[] {-1, -1e-6}, 0));
    assertEquals(-1e6, Arrays.stream(sweep.values().im().array()).min().orElseThrow(), 10);
    StateSpace lossless = siso(new double[] {0, 1}, new double[] {-1, 0}, 0);
    assertFalse(Responses.isStable(lossless));
    assertTrue(ComplexDense.norm(Responses.sweep(lossless).values()) < 1e5);
    assertTrue(ComplexDense.norm(Responses.sweep(lossless.withSampleTime(1)).values()) < 1e5);
  }
}
