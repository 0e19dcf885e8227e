package org.quadrille.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.api.Operator;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.QuadrupletBuilder;
import org.quadrille.api.Side;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Svd;

/** A builder's operators and sides agree with each other, and hold the system that was sampled. */
public abstract class QuadrupletBuilderContract extends PluginContract<QuadrupletBuilder> {
  /** For subclasses. */
  protected QuadrupletBuilderContract() {
    super(QuadrupletBuilder.class);
  }

  /** Continuous-time data of {@link KnownSystem}, of a kind that the builder takes. */
  protected abstract SystemData data();

  /** How closely the quadruplet must give the system back, by {@link KnownSystem#errorOf}. */
  protected double allowedError() {
    return 1e-6;
  }

  @Test
  void itAcceptsItsDataAndLeavesItAsItWas() {
    SystemData data = data();
    List<Matrix> before = Numbers.of(data);
    assertTrue(plugin().accepts(data), "it must accept its own data");
    Quadruplet quadruplet = build(plugin(), data);
    realize(quadruplet);
    assertSame(data, quadruplet.data());
    assertTrue(before.equals(Numbers.of(data)), "the data was changed");
  }

  @Test
  void whateverItAcceptsItBuildsOrRefuses() throws IOException {
    for (SystemData data :
        List.of(
            KnownSystem.model(), KnownSystem.frequencySamples(),
            KnownSystem.dampedSamples(), KnownSystem.impulseSamples())) {
      if (plugin().accepts(data)) {
        assertWorksOrRefuses(() -> assertEquals(2, build(plugin(), data).b().columns()));
      }
    }
  }

  @Test
  void eachOperatorsTransposeIsItsTranspose() {
    Quadruplet quadruplet = build(plugin(), data());
    for (Operator operator :
        List.of(
            quadruplet.e(), quadruplet.a(),
            quadruplet.left().gramianFactor(), quadruplet.right().gramianFactor())) {
      Matrix x = random(operator.columns(), 3);
      Matrix y = random(operator.rows(), 2);
      Numbers.assertClose(
          Dense.transposeTimes(y, operator.times(x)),
          Dense.transposeTimes(operator.transposeTimes(y), x),
          1e-8,
          "yᵀ(Mx) against (Mᵀy)ᵀx");
      assertTrue(x.equals(random(operator.columns(), 3)), "times changed its argument");
      assertTrue(y.equals(random(operator.rows(), 2)), "transposeTimes changed its argument");
    }
  }

  @Test
  void aProjectionAtTheSystemsOrderGivesTheSystemBack() {
    StateSpace model = realize(build(plugin(), data()));
    Numbers.assertAlike(data(), model);
    double error = KnownSystem.errorOf(model);
    assertTrue(error <= allowedError(), "the relative error is " + error);
  }

  @Test
  void krylovDerivativesAreTheSlopesOfKrylovVectors() {
    Quadruplet quadruplet = build(plugin(), data());
    Complex shift = quadruplet.toPencil(new Complex(1, 2));
    assertSlope(quadruplet.right(), quadruplet.c(), shift);
    assertSlope(quadruplet.left(), Dense.transpose(quadruplet.b()), shift);
  }

  /** Vectors are compared as the outputs see them, since a basis may be far from independent. */
  private static void assertSlope(Side side, Matrix outputs, Complex shift) {
    Complex step = new Complex(1e-4 * shift.abs(), 0);
    ComplexMatrix direction = new ComplexMatrix(random(2, 1), Dense.scale(0.5, random(2, 1)));
    Matrix ahead = parts(side.krylovVectors(List.of(shift.plus(step)), direction));
    Matrix behind = parts(side.krylovVectors(List.of(shift.minus(step)), direction));
    Numbers.assertClose(
        Dense.times(outputs, Dense.scale(0.5 / step.re(), Dense.minus(ahead, behind))),
        Dense.times(outputs, parts(side.krylovDerivatives(List.of(shift), direction))),
        1e-4,
        "the derivative against a central difference");
  }

  @Test
  void oneInstanceServesManyThreads() throws Exception {
    QuadrupletBuilder builder = plugin();
    SystemData data = data();
    assertSameFromManyThreads(() -> Numbers.of(realize(build(builder, data))));
  }

  private Quadruplet build(QuadrupletBuilder builder, SystemData data) {
    return builder.build(data, configured(new TestContext(data)));
  }

  /** Balanced truncation at the true order, where a random sketch of that width loses nothing. */
  private static StateSpace realize(Quadruplet quadruplet) {
    Operator left = quadruplet.left().gramianFactor();
    Operator right = quadruplet.right().gramianFactor();
    int order = KnownSystem.model().order();
    Matrix sketch = right.times(random(right.columns(), order));
    Matrix w = left.times(Svd.of(left.transposeTimes(quadruplet.e().times(sketch))).u());
    Svd svd = Svd.of(right.transposeTimes(quadruplet.e().transposeTimes(w)));
    double[] scales = Arrays.stream(svd.values()).map(value -> 1 / Math.sqrt(value)).toArray();
    w = Dense.scaleColumns(Dense.times(w, svd.v()), scales);
    Matrix v = Dense.scaleColumns(right.times(svd.u()), scales);
    return quadruplet.model(
        Dense.transposeTimes(w, quadruplet.a().times(v)),
        Dense.transposeTimes(w, quadruplet.b()),
        Dense.times(quadruplet.c(), v));
  }

  private static Matrix parts(ComplexMatrix vectors) {
    return Dense.beside(vectors.re(), vectors.im());
  }

  private static Matrix random(int rows, int columns) {
    return Matrix.wrap(
        rows, columns, new Random(columns).doubles((long) rows * columns, -1, 1).toArray());
  }
}
