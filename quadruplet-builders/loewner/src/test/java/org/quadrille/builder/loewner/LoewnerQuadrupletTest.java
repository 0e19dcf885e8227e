package org.quadrille.builder.loewner;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Operator;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Responses;
import org.quadrille.testkit.TestContext;

class LoewnerQuadrupletTest {
  private static final int ORDER = 5;

  /** The largest continuous-time node lies between 1 and 2, so the pencil's scale is the data's. */
  enum Layout {
    LOGARITHMIC,
    LINEAR_FROM_DC,
    CLUSTERED,
    DAMPED,
    CIRCLE_TO_NYQUIST,
    SPIRAL;

    Complex at(double x) {
      return switch (this) {
        case LOGARITHMIC -> new Complex(0, 1.5 * Math.pow(1e3, x - 1));
        case LINEAR_FROM_DC -> new Complex(0, 1.5 * x);
        case CLUSTERED -> new Complex(0, 0.1 + 0.5 * Math.floor(3 * x) + 0.01 * x);
        case DAMPED -> new Complex(0.1, 1.5).times(Math.pow(1e3, x - 1));
        case CIRCLE_TO_NYQUIST -> Complex.polar(1, Math.PI * x);
        case SPIRAL -> new Complex(0.05, 1).times(0.1 + 3 * x).exp();
      };
    }

    FrequencySamples sample(StateSpace system, int count, boolean hermite) {
      List<Complex> nodes = new ArrayList<>();
      for (int k = 0; k < count; k++) {
        nodes.add(at(k / (count - 1.0)));
      }
      ComplexMatrix g = Responses.frequency(system, nodes);
      FrequencySamples samples =
          this == CIRCLE_TO_NYQUIST || this == SPIRAL
              ? FrequencySamples.discrete(nodes, g, system.outputs(), system.inputs(), 1)
              : FrequencySamples.continuous(nodes, g, system.outputs(), system.inputs());
      samples = samples.withFeedthrough(system.d());
      return hermite ? samples.withDerivatives(Responses.derivative(system, nodes)) : samples;
    }
  }

  private static Matrix random(int rows, int columns, long seed) {
    return Matrix.wrap(
        rows, columns, new Random(seed).doubles((long) rows * columns, -1, 1).toArray());
  }

  /** Stable in continuous and in discrete time. */
  private static StateSpace system(int p, int m) {
    Matrix a =
        Dense.plusScaled(Dense.scale(0.1, random(ORDER, ORDER, 1)), -0.5, Matrix.identity(ORDER));
    return StateSpace.of(a, random(ORDER, m, 2), random(p, ORDER, 3), random(p, m, 4));
  }

  /** The columns Re v and −Im v of v = (sI − A)⁻¹B, node by node. */
  private static Matrix basis(Matrix a, Matrix b, List<Complex> nodes, int first, int stride) {
    Matrix basis = Matrix.zeros(ORDER, 0);
    Matrix identity = Matrix.identity(ORDER);
    for (int k = first; k < nodes.size(); k += stride) {
      Complex s = nodes.get(k);
      ComplexMatrix shifted =
          new ComplexMatrix(
              Dense.minus(Dense.scale(s.re(), identity), a), Dense.scale(s.im(), identity));
      ComplexMatrix v = ComplexDense.solve(shifted, ComplexMatrix.ofReal(b));
      basis = Dense.beside(basis, Dense.beside(v.re(), Dense.scale(-1, v.im())));
    }
    return basis;
  }

  private static void assertClose(Matrix expected, Matrix actual) {
    double error = Dense.norm(Dense.minus(expected, actual)) / Dense.norm(expected);
    assertTrue(error < 1e-10, "the relative error is " + error);
  }

  private static void assertClose(ComplexMatrix expected, ComplexMatrix actual) {
    assertClose(Dense.above(expected.re(), expected.im()), Dense.above(actual.re(), actual.im()));
  }

  private static void assertActsAs(Matrix dense, Operator operator) {
    Matrix x = random(dense.columns(), 7, 5);
    Matrix y = random(dense.rows(), 2, 6);
    assertClose(Dense.times(dense, x), operator.times(x));
    assertClose(Dense.transposeTimes(dense, y), operator.transposeTimes(y));
  }

  private static Quadruplet build(FrequencySamples samples) {
    return new LoewnerBuilder().build(samples, new TestContext(samples));
  }

  @Property(tries = 100, seed = "1")
  void theQuadrupletIsTheSystemSeenThroughItsResolvents(
      @ForAll Layout layout,
      @ForAll @IntRange(min = 2, max = 300) int count,
      @ForAll @IntRange(min = 1, max = 3) int p,
      @ForAll @IntRange(min = 1, max = 3) int m,
      @ForAll boolean hermite,
      @ForAll boolean infinity) {
    StateSpace system = system(p, m);
    FrequencySamples samples = layout.sample(system, count, hermite);
    Matrix cT = Dense.transpose(system.c());
    int stride = hermite ? 1 : 2;
    Matrix v = basis(system.a(), system.b(), samples.nodes(), 0, stride);
    Matrix w = basis(Dense.transpose(system.a()), cT, samples.nodes(), stride - 1, stride);
    if (infinity && !samples.isDiscrete() && !samples.isDamped()) {
      Matrix m0 = Dense.times(system.c(), system.b());
      Matrix m1 = Dense.times(system.c(), Dense.times(system.a(), system.b()));
      samples = samples.withInfinity(new FrequencySamples.Infinity(m0, m1, 1));
      v = Dense.beside(v, system.b());
      w = Dense.beside(w, cT);
    }
    Quadruplet quadruplet = build(samples);
    assertActsAs(Dense.transposeTimes(w, v), quadruplet.e());
    assertActsAs(Dense.transposeTimes(w, Dense.times(system.a(), v)), quadruplet.a());
    assertClose(Dense.transposeTimes(w, system.b()), quadruplet.b());
    assertClose(Dense.times(system.c(), v), quadruplet.c());
  }

  @Property(seed = "1")
  void theDirectKrylovProjectionEqualsThatByProducts(
      @ForAll boolean discrete, @ForAll boolean hermite) {
    Layout layout = discrete ? Layout.CIRCLE_TO_NYQUIST : Layout.LINEAR_FROM_DC;
    Quadruplet quadruplet = build(layout.sample(system(2, 3), 150, hermite));
    List<Complex> shifts =
        List.of(
            new Complex(1.1, 0.6), new Complex(1.1, -0.6), new Complex(2, 0), new Complex(2, 0));
    ComplexMatrix c = new ComplexMatrix(random(2, 4, 7), random(2, 4, 8));
    ComplexMatrix b = new ComplexMatrix(random(3, 4, 9), random(3, 4, 10));
    ComplexMatrix y = ComplexDense.transpose(quadruplet.left().krylovVectors(shifts, c));
    ComplexMatrix x = quadruplet.right().krylovVectors(shifts, b);
    Quadruplet.Projection direct = quadruplet.krylovProjection(shifts, c, b).orElseThrow();
    assertClose(ComplexDense.times(y, times(quadruplet.e(), x)), direct.e());
    assertClose(ComplexDense.times(y, times(quadruplet.a(), x)), direct.a());
    assertClose(ComplexDense.times(y, ComplexMatrix.ofReal(quadruplet.b())), direct.b());
    assertClose(ComplexDense.times(quadruplet.c(), x), direct.c());
  }

  private static ComplexMatrix times(Operator operator, ComplexMatrix x) {
    return new ComplexMatrix(operator.times(x.re()), operator.times(x.im()));
  }

  @Test
  void oneSampleIsRefusedOnlyWhenTheMatricesAreUsed() {
    FrequencySamples one =
        FrequencySamples.continuous(List.of(new Complex(0, 1)), ComplexMatrix.zeros(1, 1), 1, 1);
    Quadruplet quadruplet = build(one);
    assertSame(one, quadruplet.data());
    assertThrows(BadInputException.class, quadruplet::e);
  }

  @Test
  void theOptionsForDampedNodesAreRefusedOnTheAxis() {
    FrequencySamples samples = Layout.LOGARITHMIC.sample(system(1, 1), 10, false);
    TestContext context = new TestContext(samples).set("gramian", "exact");
    assertThrows(BadInputException.class, new LoewnerBuilder().build(samples, context)::left);
  }

  @Test
  void theGramianIsChosenByHowTheNodesOverlap() {
    assertNote(1e-4, 100, "do not overlap");
    assertNote(0.1, 6000, "exact Gramian was used");
    assertNote(1e-4, 6000, "too many");
  }

  private static void assertNote(double damping, int count, String words) {
    List<Complex> nodes = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      nodes.add(new Complex(damping, 1).times(Math.pow(100, (double) k / count)));
    }
    FrequencySamples samples =
        FrequencySamples.continuous(nodes, Responses.frequency(system(1, 1), nodes), 1, 1);
    TestContext context = new TestContext(samples);
    assertEquals(count, new LoewnerBuilder().build(samples, context).left().gramianFactor().rows());
    assertTrue(context.notes().get(0).contains(words), context.notes().toString());
  }
}
