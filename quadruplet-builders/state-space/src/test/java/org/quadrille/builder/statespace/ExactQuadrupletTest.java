package org.quadrille.builder.statespace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Weighting;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Misfit;
import org.quadrille.numerics.Responses;
import org.quadrille.numerics.Svd;
import org.quadrille.testkit.TestContext;

class ExactQuadrupletTest {
  private final Random random = new Random(3);

  private Matrix gaussian(int rows, int columns) {
    Matrix matrix = Matrix.zeros(rows, columns);
    Arrays.setAll(matrix.array(), at -> random.nextGaussian());
    return matrix;
  }

  /** Stable in both time domains. */
  private StateSpace stable() {
    Matrix a = Dense.plusScaled(Dense.scale(0.1, gaussian(9, 9)), -0.5, Matrix.identity(9));
    return StateSpace.of(a, gaussian(9, 3), gaussian(2, 9), Matrix.zeros(2, 3));
  }

  private static Quadruplet build(StateSpace model) {
    return new TestContext(model).build(model);
  }

  @Test
  void krylovVectorsGiveTheResponseAndItsDerivativeFromEitherSide() {
    StateSpace model = stable();
    Quadruplet quadruplet = build(model);
    List<Complex> shift = List.of(new Complex(0.7, 1.3));
    ComplexMatrix input = ComplexMatrix.ofReal(Matrix.wrap(3, 1, new double[] {0, 1, 0}));
    ComplexMatrix output = ComplexMatrix.ofReal(Matrix.wrap(2, 1, new double[] {0, 1}));
    ComplexMatrix v = quadruplet.right().krylovVectors(shift, input);
    ComplexMatrix w = quadruplet.left().krylovVectors(shift, output);
    ComplexMatrix dv = quadruplet.right().krylovDerivatives(shift, input);
    ComplexMatrix ev =
        new ComplexMatrix(quadruplet.e().times(v.re()), quadruplet.e().times(v.im()));

    Complex value = Responses.frequency(model, shift).get(0, 4);
    Complex slope = Responses.derivative(model, shift).get(0, 4);
    assertEquals(0, ComplexDense.times(quadruplet.c(), v).get(1, 0).minus(value).abs(), 1e-13);
    assertEquals(
        0,
        ComplexDense.times(Dense.transpose(quadruplet.b()), w).get(1, 0).minus(value).abs(),
        1e-13);
    assertEquals(0, ComplexDense.times(quadruplet.c(), dv).get(1, 0).minus(slope).abs(), 1e-13);
    assertEquals(
        0, ComplexDense.times(ComplexDense.transpose(w), ev).get(0, 0).plus(slope).abs(), 1e-13);
  }

  @Test
  void discreteSingularValuesAreThoseOfTheHankelMatrix() {
    StateSpace model = stable().withSampleTime(1);
    Matrix reach = model.b();
    Matrix observe = model.c();
    for (int k = 0; k < 200; k++) {
      reach = Dense.beside(model.b(), Dense.times(model.a(), reach));
      observe = Dense.above(model.c(), Dense.times(observe, model.a()));
    }
    Svd svd = Svd.of(observe);
    double[] expected =
        Svd.of(Dense.scaleRows(svd.values(), Dense.transposeTimes(svd.v(), reach))).values();
    Quadruplet quadruplet = build(model);
    Matrix right = quadruplet.right().gramianFactor().times(Matrix.identity(9));
    double[] found =
        Svd.of(quadruplet.left().gramianFactor().transposeTimes(quadruplet.e().times(right)))
            .values();
    for (int k = 0; k < 9; k++) {
      assertEquals(1, found[k] / expected[k], 1e-9);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theWholePencilWithItsKeptStatesIsTheModel(boolean discrete) {
    StateSpace any =
        StateSpace.of(
            Dense.scale(0.4, gaussian(9, 9)), gaussian(9, 3), gaussian(2, 9), gaussian(2, 3));
    StateSpace model = discrete ? any.withSampleTime(0.5) : any;
    Quadruplet quadruplet = build(model);
    Matrix identity = Matrix.identity(quadruplet.e().columns());
    Matrix e = quadruplet.e().times(identity);
    StateSpace whole =
        quadruplet.model(
            Dense.solve(e, quadruplet.a().times(identity)),
            Dense.solve(e, quadruplet.b()),
            quadruplet.c());
    assertTrue(quadruplet.keptStates() > 0);
    assertEquals(9, identity.rows() + quadruplet.keptStates());
    assertEquals(model.sampleTime(), whole.sampleTime());
    assertEquals(0, Misfit.of(whole, model, Weighting.UNIFORM).relative(), 1e-12);
  }
}
