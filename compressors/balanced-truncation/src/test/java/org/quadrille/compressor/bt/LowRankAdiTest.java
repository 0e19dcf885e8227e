package org.quadrille.compressor.bt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.quadrille.compressor.bt.BalancedTruncationTest.compress;
import static org.quadrille.compressor.bt.BalancedTruncationTest.error;
import static org.quadrille.compressor.bt.BalancedTruncationTest.system;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Target;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Svd;
import org.quadrille.sampling.FrequencySampler;
import org.quadrille.testkit.TestContext;

/** Truncation of damped samples, against low-rank ADI run on the model's own matrices. */
class LowRankAdiTest {
  private static final int STATES = 10;
  private static final int ORDER = 4;

  @Property(seed = "1")
  void itEqualsIntrusiveTruncationWithTheSameShifts(
      @ForAll boolean discrete, @ForAll boolean tangential, @ForAll boolean diagonal) {
    StateSpace g = system(STATES, 3, 2, discrete);
    List<Complex> nodes =
        List.of(
                new Complex(0.7, 0),
                new Complex(0.3, 0.8),
                new Complex(0.5, 1.9),
                new Complex(1, 3),
                new Complex(0.4, 4.2),
                new Complex(2, 5))
            .stream()
            .map(s -> discrete ? s.times(0.5).exp() : s)
            .toList();
    TestContext context =
        new TestContext(FrequencySampler.of(g).withDerivative(g).at(nodes))
            .set("gramian", diagonal ? "diagonal" : "exact")
            .set("tangential", tangential);
    Reduction actual = compress(context, new Target.Order(ORDER));

    Adi adi = new Adi(nodes, discrete, tangential, diagonal);
    Matrix zp = adi.factor(g.a(), g.b());
    Matrix zq = adi.factor(Dense.transpose(g.a()), Dense.transpose(g.c()));
    Svd svd = Svd.of(Dense.transposeTimes(zq, zp));
    double[] roots = new double[ORDER];
    for (int k = 0; k < ORDER; k++) {
      assertEquals(1, actual.singularValues().get(k) / svd.values()[k], 1e-9);
      roots[k] = 1 / Math.sqrt(svd.values()[k]);
    }
    Matrix w = Dense.times(zq, leading(svd.u(), roots));
    Matrix v = Dense.times(zp, leading(svd.v(), roots));
    Matrix a = Dense.transposeTimes(w, Dense.times(g.a(), v));
    StateSpace expected =
        StateSpace.of(a, Dense.transposeTimes(w, g.b()), Dense.times(g.c(), v), g.d()).like(g);
    assertEquals(0, error(actual.model(), expected), 1e-8);
  }

  private static Matrix leading(Matrix vectors, double[] factors) {
    return Dense.scaleColumns(Dense.block(vectors, 0, 0, vectors.rows(), ORDER), factors);
  }

  /** The diagonal form is ADI whose residual is never updated. */
  private record Adi(List<Complex> nodes, boolean discrete, boolean tangential, boolean diagonal) {
    /** A real Z whose ZZᵀ is the Gramian after one step for each node and its conjugate. */
    Matrix factor(Matrix a, Matrix b) {
      Matrix z = Matrix.zeros(STATES, 0);
      for (int port = 0; port < b.columns(); port++) {
        ComplexMatrix residual = ComplexMatrix.ofReal(Dense.block(b, 0, port, STATES, 1));
        for (int k = tangential ? port : 0; k < nodes.size(); k += tangential ? b.columns() : 1) {
          Complex node = nodes.get(k);
          for (Complex s : node.im() == 0 ? List.of(node) : List.of(node, node.conjugate())) {
            ComplexMatrix v = ComplexDense.solve(affine(s, -1, a), residual);
            double weight = Math.sqrt(discrete ? s.abs() * s.abs() - 1 : 2 * s.re());
            z = Dense.beside(z, Dense.scale(weight, Dense.beside(v.re(), v.im())));
            residual = diagonal ? residual : ComplexDense.times(numerator(s, a), v);
          }
        }
      }
      return z;
    }

    /** s̄ + A, or s̄A − 1 in discrete time. */
    private ComplexMatrix numerator(Complex s, Matrix a) {
      return discrete
          ? new ComplexMatrix(affine(new Complex(-1, 0), s.re(), a).re(), Dense.scale(-s.im(), a))
          : affine(s.conjugate(), 1, a);
    }

    private static ComplexMatrix affine(Complex s, double factor, Matrix a) {
      Matrix identity = Matrix.identity(STATES);
      return new ComplexMatrix(
          Dense.plusScaled(Dense.scale(s.re(), identity), factor, a),
          Dense.scale(s.im(), identity));
    }
  }
}
