package org.quadrille.source.statespace;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Svd;

/**
 * A model Ex′ = Ax + Bu, y = Cx + Du.
 *
 * @param e E, which may be singular
 * @param rest A, B, C and D
 */
record DescriptorSystem(Matrix e, StateSpace rest) {
  /** After balancing, singular values below this part of the largest count as zero. */
  private static final double NEGLIGIBLE = 1e-13;

  /** The same response with E = I; empty if the index is above 1. */
  Optional<StateSpace> explicit() {
    if (e.equals(Matrix.identity(e.rows()))) {
      return Optional.of(rest);
    }
    int n = rest.order();
    Optional<Matrix> solved = solve(e, Dense.beside(rest.a(), rest.b()));
    if (solved.isEmpty()) {
      return withoutAlgebraicStates();
    }
    Matrix a = Dense.block(solved.get(), 0, 0, n, n);
    Matrix b = Dense.block(solved.get(), 0, n, n, rest.inputs());
    return Optional.of(StateSpace.of(a, b, rest.c(), rest.d()).like(rest));
  }

  /**
   * In the singular bases of E, E = diag(Σ, 0), and the last equations read 0 = A₂₁x₁ + A₂₂x₂ +
   * B₂u. Solving them for x₂ is a Schur complement of [A B; C D].
   */
  private Optional<StateSpace> withoutAlgebraicStates() {
    Balanced balanced = new Balanced(e);
    Svd svd = Svd.of(balanced.matrix);
    double[] sigma = svd.values();
    int n = sigma.length;
    int r = 0;
    while (r < n && sigma[r] > NEGLIGIBLE * sigma[0]) {
      r++;
    }
    int m = rest.inputs();
    int p = rest.outputs();
    Matrix u = Dense.scaleRows(balanced.rows, svd.u());
    Matrix v = Dense.scaleRows(balanced.columns, svd.v());
    Matrix v1 = Dense.block(v, 0, 0, n, r);
    Matrix v2 = Dense.block(v, 0, r, n, n - r);
    Matrix u1 = Dense.block(u, 0, 0, n, r);
    Matrix u2 = Dense.block(u, 0, r, n, n - r);
    for (int k = 0; k < r; k++) {
      sigma[k] = 1 / sigma[k];
    }
    u1 = Dense.scaleColumns(u1, Arrays.copyOf(sigma, r));

    Matrix driven = Dense.beside(Dense.times(rest.a(), v1), rest.b());
    Matrix av2 = Dense.times(rest.a(), v2);
    Matrix a22 = withoutRounding(Dense.transposeTimes(u2, av2), u2, v2);
    Optional<Matrix> x2 = solve(a22, Dense.transposeTimes(u2, driven));
    if (x2.isEmpty()) {
      return Optional.empty();
    }
    Matrix ab = Dense.transposeTimes(u1, Dense.minus(driven, Dense.times(av2, x2.get())));
    Matrix cd =
        Dense.minus(
            Dense.beside(Dense.times(rest.c(), v1), rest.d()),
            Dense.times(Dense.times(rest.c(), v2), x2.get()));
    return Optional.of(
        StateSpace.of(
                Dense.block(ab, 0, 0, r, r),
                Dense.block(ab, 0, r, r, m),
                Dense.block(cd, 0, 0, p, r),
                Dense.block(cd, 0, r, p, m))
            .like(rest));
  }

  /** UᵀAV with zeros where it is only rounding, which balancing would blow up into an equation. */
  private Matrix withoutRounding(Matrix product, Matrix u, Matrix v) {
    Matrix bound = Dense.transposeTimes(sizes(u), Dense.times(sizes(rest.a()), sizes(v)));
    double floor = Math.ulp(Dense.norm(bound));
    double[] entries = product.array().clone();
    for (int k = 0; k < entries.length; k++) {
      entries[k] = Math.abs(entries[k]) <= NEGLIGIBLE * bound.array()[k] + floor ? 0 : entries[k];
    }
    return Matrix.wrap(product.rows(), product.columns(), entries);
  }

  private static Matrix sizes(Matrix a) {
    return Matrix.wrap(a.rows(), a.columns(), Arrays.stream(a.array()).map(Math::abs).toArray());
  }

  /** A⁻¹B; empty if A is singular to working precision, as the growth of a random column tells. */
  private static Optional<Matrix> solve(Matrix a, Matrix b) {
    int n = a.rows();
    if (n == 0) {
      return Optional.of(b);
    }
    Balanced balanced = new Balanced(a);
    Matrix probe = Matrix.wrap(n, 1, new Random(1).doubles(n, -1, 1).toArray());
    Matrix x;
    try {
      x = Dense.solve(balanced.matrix, Dense.beside(Dense.scaleRows(balanced.rows, b), probe));
    } catch (ArithmeticException singular) {
      return Optional.empty();
    }
    double growth = Dense.norm(Dense.block(x, 0, b.columns(), n, 1)) / Dense.norm(probe);
    return growth < 0.1 / NEGLIGIBLE
        ? Optional.of(Dense.scaleRows(balanced.columns, Dense.block(x, 0, 0, n, b.columns())))
        : Optional.empty();
  }

  /** diag(rows)·A·diag(columns), with entries near 1: femtofarads beside henries are not zero. */
  private static final class Balanced {
    final double[] rows;
    final double[] columns;
    final Matrix matrix;

    Balanced(Matrix a) {
      rows = rowFactors(a);
      Matrix scaled = Dense.scaleRows(rows, a);
      columns = rowFactors(Dense.transpose(scaled));
      matrix = Dense.scaleColumns(scaled, columns);
    }

    /** Powers of two, which scale without rounding. */
    private static double[] rowFactors(Matrix a) {
      double[] factors = new double[a.rows()];
      for (int i = 0; i < factors.length; i++) {
        double size = Dense.norm(Dense.block(a, i, 0, 1, a.columns()));
        factors[i] = size == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(size));
      }
      return factors;
    }
  }
}
