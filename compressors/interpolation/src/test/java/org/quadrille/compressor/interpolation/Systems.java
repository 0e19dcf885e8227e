package org.quadrille.compressor.interpolation;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Compressor;
import org.quadrille.api.Matrix;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Responses;
import org.quadrille.numerics.Svd;
import org.quadrille.testkit.TestContext;

/** Seeded systems, and what the tests measure on them. */
final class Systems {
  private Systems() {}

  static StateSpace random(int order, int outputs, int inputs, boolean discrete) {
    Random random = new Random(order);
    Matrix a = Matrix.zeros(order, order);
    for (int k = 0; k < order; k += 2) {
      Complex rate = new Complex(-0.05 - 0.2 * random.nextDouble(), 3.0 * (k + 1) / order);
      Complex pole = discrete ? rate.exp() : rate;
      a.set(k, k, pole.re());
      if (k + 1 < order) {
        a.set(k + 1, k + 1, pole.re());
        a.set(k, k + 1, pole.im());
        a.set(k + 1, k, -pole.im());
      }
    }
    StateSpace model =
        StateSpace.of(
            a,
            gaussian(order, inputs, random),
            gaussian(outputs, order, random),
            gaussian(outputs, inputs, random));
    return discrete ? model.withSampleTime(1) : model;
  }

  private static Matrix gaussian(int rows, int columns, Random random) {
    Matrix matrix = Matrix.zeros(rows, columns);
    Arrays.setAll(matrix.array(), at -> random.nextGaussian());
    return matrix;
  }

  static Reduction reduce(Compressor compressor, SystemData data, Target target, String form) {
    TestContext context = new TestContext(data).set("form", form);
    return compressor.compress(context.build(data), target, context);
  }

  static StateSpace difference(StateSpace x, StateSpace y) {
    Matrix a = Matrix.zeros(x.order() + y.order(), x.order() + y.order());
    Dense.insert(x.a(), a, 0, 0);
    Dense.insert(y.a(), a, x.order(), x.order());
    return StateSpace.of(
            a,
            Dense.above(x.b(), y.b()),
            Dense.beside(x.c(), Dense.scale(-1, y.c())),
            Dense.minus(x.d(), y.d()))
        .like(x);
  }

  /** The number of independent directions in which the model's response at s is zero. */
  static long nullity(StateSpace model, Complex s) {
    ComplexMatrix row = Responses.frequency(model, List.of(s));
    int p = model.outputs();
    int m = model.inputs();
    ComplexMatrix value =
        new ComplexMatrix(Matrix.wrap(p, m, row.re().array()), Matrix.wrap(p, m, row.im().array()));
    return Arrays.stream(Svd.of(ComplexDense.realForm(value)).values())
            .filter(v -> v < 1e-8)
            .count()
        / 2;
  }
}
