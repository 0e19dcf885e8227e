package org.quadrille.modal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Weighting;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Misfit;
import org.quadrille.numerics.Responses;
import org.quadrille.numerics.network.Networks;

class ResidueStepTest {
  private static final int PORTS = 3;
  private static final int SAMPLES = 120;

  private static ComplexMatrix random(Random random, int rows) {
    ComplexMatrix matrix = ComplexMatrix.zeros(rows, PORTS);
    Arrays.setAll(matrix.re().array(), at -> random.nextGaussian());
    Arrays.setAll(matrix.im().array(), at -> random.nextGaussian());
    return matrix;
  }

  /** The distance from the model's own response, under random weights of one kind. */
  private static Problem problem(ModalModel model, String kind, boolean reciprocal) {
    Problem problem =
        Examples.problem(
                Examples.sweep(SAMPLES),
                model,
                kind.equals("entries") ? PORTS * PORTS : 1,
                Structure.CONSTANT)
            .with(Structure.RECIPROCAL, reciprocal);
    Random random = new Random(7);
    List<ComplexMatrix> left = Stream.generate(() -> random(random, PORTS)).limit(SAMPLES).toList();
    List<ComplexMatrix> right =
        left.stream()
            .map(x -> reciprocal ? ComplexDense.transpose(x) : random(random, PORTS))
            .toList();
    return kind.equals("matrices")
        ? problem.withWeights(Weights.of(left, right, problem.weights().bounds()))
        : problem;
  }

  private static Probes probes(boolean reciprocal) {
    Random random = new Random(5);
    ComplexMatrix v = random(random, 2);
    ComplexMatrix u =
        reciprocal ? new ComplexMatrix(v.re(), Dense.scale(-1, v.im())) : random(random, 2);
    return new Probes(
        new Units(1, OptionalDouble.empty()).basis(0.37, Double.POSITIVE_INFINITY), u, v);
  }

  @Test
  void probesAreFormsOfTheResponse() {
    ModalModel model =
        Examples.model(5, PORTS, PORTS, false).withConstant(Examples.random(PORTS, PORTS, 0, 1));
    Probes probes = probes(false);
    ComplexMatrix finite = Responses.frequency(model.toStateSpace(), List.of(new Complex(0, 0.37)));
    List<ComplexMatrix> responses =
        List.of(Networks.sample(finite, 0, PORTS), ComplexMatrix.ofReal(model.constant()));
    for (int k = 0; k < 2; k++) {
      double expected = 0;
      for (int e = 0; e < PORTS * PORTS; e++) {
        Complex entry = responses.get(k).get(e / PORTS, e % PORTS);
        expected +=
            probes
                .u()
                .get(k, e / PORTS)
                .conjugate()
                .times(entry)
                .times(probes.v().get(k, e % PORTS))
                .re();
      }
      assertEquals(expected, probes.values(model)[k], 1e-12);
    }
  }

  /** A step of −t·a along a normal a must cost t‖a‖, and move each probe by its product with a. */
  @ParameterizedTest
  @CsvSource({
    "rows, scalar, true, false, false",
    "rows, scalar, false, false, true",
    "rows, scalar, true, true, true",
    "dense, entries, false, false, false",
    "dense, entries, true, false, true",
    "dense, matrices, true, false, true",
    "dense, matrices, true, true, false",
    "dense, scalar, true, true, true"
  })
  void normalsAgreeWithFiniteDifferences(
      String form, String kind, boolean outputs, boolean reciprocal, boolean held) {
    ModalModel model = Examples.model(5, PORTS, PORTS, reciprocal);
    Problem problem = problem(model, kind, reciprocal);
    ResidueUnknowns unknowns = new ResidueUnknowns(Fit.of(problem, model), outputs, held);
    ResidueStep step = form.equals("rows") ? new RowStep(unknowns, 0) : new DenseStep(unknowns, 0);
    Probes probes = probes(reciprocal);
    Matrix normals = step.normals(probes);
    Matrix products = step.products(normals, normals);
    double t = 1e-6;
    ModalModel moved = step.moved(normals, new double[] {t, 0}).orElseThrow();
    for (int k = 0; k < 2; k++) {
      double change = probes.values(model)[k] - probes.values(moved)[k];
      assertEquals(products.get(0, k), change / t, 1e-4 * products.get(0, 0));
    }
    double ratio = Math.sqrt(Fit.of(problem, moved).cost() / products.get(0, 0)) / t;
    if (form.equals("rows") && reciprocal) {
      assertTrue(0.5 < ratio && ratio <= 1, "the metric is a bound");
    } else {
      assertEquals(1, ratio, 1e-4);
    }
    Basis dc = Basis.ofFrequencies(List.of(Complex.ZERO), false);
    assertEquals(
        held, Dense.norm(Dense.minus(Fit.response(dc, moved), Fit.response(dc, model))) < 1e-13);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scalar", "entries", "matrices"})
  void theFreeStepRecoversResiduesThatWereDisturbed(String kind) {
    ModalModel truth = Examples.model(5, PORTS, PORTS, false);
    ModalModel start =
        truth
            .withFreeSide(Examples.random(truth.order(), PORTS, 0, 0.1), true)
            .withConstant(Matrix.identity(PORTS));
    Problem problem = problem(truth, kind, false);
    ResidueStep step = ResidueStep.of(Fit.of(problem, start), true, false, 0);
    ModalModel moved = step.moved(step.normals(probes(false)), new double[2]).orElseThrow();
    assertEquals(0, Fit.of(problem, moved).error(), 1e-8);
  }

  @Test
  void repeatedPolesWithAResidueOfFullRankBecomeExactlyReciprocal() {
    Matrix a = Matrix.zeros(6, 6);
    Dense.insert(Matrix.wrap(2, 2, new double[] {-1, 3, -3, -1}), a, 0, 0);
    Dense.insert(Matrix.wrap(2, 2, new double[] {-1, 3, -3, -1}), a, 2, 2);
    Dense.insert(Dense.scale(-2, Matrix.identity(2)), a, 4, 4);
    // As from vector fitting: each input has states of its own, so no mode alone is symmetric.
    Matrix b = Matrix.wrap(6, 2, new double[] {1, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 1});
    Matrix c = Matrix.wrap(2, 6, new double[] {1, 2, 3, -1, 1, 2, 3, -1, 0.5, 4, 2, -3});
    StateSpace given = StateSpace.of(a, b, c, Matrix.zeros(2, 2));
    ModalModel form = Reciprocity.exact(ModalModel.of(given));
    assertTrue(form.isSymmetric());
    assertEquals(0, Misfit.of(form.toStateSpace(), given, Weighting.UNIFORM).relative(), 1e-13);
  }
}
