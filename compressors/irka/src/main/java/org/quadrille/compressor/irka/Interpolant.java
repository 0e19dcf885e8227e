package org.quadrille.compressor.irka;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.Quadruplet.Projection;
import org.quadrille.api.Side;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Qr;
import org.quadrille.numerics.Svd;

/**
 * The real model that matches G(σ)b, cᵀG(σ) and cᵀG′(σ)b at each triplet, as far as the data tells
 * them.
 *
 * @param model in the pencil's variable, without D
 * @param samples G(σ)b, a column each
 */
record Interpolant(StateSpace model, ComplexMatrix samples) {
  private static final double ROUNDING = 1e-17;
  private static final int EQUILIBRATION_SWEEPS = 4;

  /** The projection on W = span (σE − A)⁻ᵀCᵀc and V = span (σE − A)⁻¹Bb. */
  static Interpolant of(Quadruplet quadruplet, Triplets triplets) {
    Optional<Projection> direct =
        quadruplet.krylovProjection(triplets.shifts(), triplets.c(), triplets.b());
    if (direct.isPresent()) {
      return of(direct.get(), triplets);
    }
    Matrix w = Qr.of(realVectors(quadruplet.left(), triplets.c(), triplets)).q();
    Qr right = Qr.of(realVectors(quadruplet.right(), triplets.b(), triplets));
    Matrix v = right.q();
    Matrix c = Dense.times(quadruplet.c(), v);
    return new Interpolant(
        standard(
            Dense.transposeTimes(w, quadruplet.e().times(v)),
            Dense.transposeTimes(w, quadruplet.a().times(v)),
            Dense.transposeTimes(w, quadruplet.b()),
            c),
        ComplexDense.times(Dense.times(c, right.r()), pairing(triplets, false)));
  }

  /** The real form of a complex projection on the triplets' Krylov vectors. */
  static Interpolant of(Projection projection, Triplets triplets) {
    ComplexMatrix t = pairing(triplets, true);
    ComplexMatrix transposed = ComplexDense.transpose(t);
    return new Interpolant(
        standard(
            ComplexDense.times(transposed, ComplexDense.times(projection.e(), t)).re(),
            ComplexDense.times(transposed, ComplexDense.times(projection.a(), t)).re(),
            ComplexDense.times(transposed, projection.b()).re(),
            ComplexDense.times(projection.c(), t).re()),
        projection.c());
  }

  /** The matrix that takes each pair of columns [x, x̄] to [Re x, Im x], or its inverse. */
  private static ComplexMatrix pairing(Triplets triplets, boolean toReal) {
    ComplexMatrix t = ComplexMatrix.zeros(triplets.count(), triplets.count());
    for (int k : triplets.leaders()) {
      if (triplets.isReal(k)) {
        t.set(k, k, Complex.ONE);
      } else if (toReal) {
        t.set(k, k, new Complex(0.5, 0));
        t.set(k + 1, k, new Complex(0.5, 0));
        t.set(k, k + 1, new Complex(0, -0.5));
        t.set(k + 1, k + 1, new Complex(0, 0.5));
      } else {
        t.set(k, k, Complex.ONE);
        t.set(k, k + 1, Complex.ONE);
        t.set(k + 1, k, new Complex(0, 1));
        t.set(k + 1, k + 1, new Complex(0, -1));
      }
    }
    return t;
  }

  /** The Krylov vectors, with [Re x, Im x] for each pair. Only the first of a pair is computed. */
  private static Matrix realVectors(Side side, ComplexMatrix directions, Triplets triplets) {
    List<Integer> leaders = triplets.leaders();
    List<Complex> shifts = new ArrayList<>();
    Matrix first = Matrix.zeros(triplets.count(), leaders.size());
    Matrix second = Matrix.zeros(triplets.count(), leaders.size());
    for (int k : leaders) {
      first.set(k, shifts.size(), 1);
      if (!triplets.isReal(k)) {
        second.set(k + 1, shifts.size(), 1);
      }
      shifts.add(triplets.shifts().get(k));
    }
    ComplexMatrix x =
        side.krylovVectors(shifts, ComplexDense.times(directions, ComplexMatrix.ofReal(first)));
    return Dense.plus(Dense.timesTranspose(x.re(), first), Dense.timesTranspose(x.im(), second));
  }

  /**
   * The model of (E, A, B, C) whose E is the identity. E is ill-conditioned, so its inverse is
   * shared between the two sides through its SVD, which leaves the states about balanced.
   */
  private static StateSpace standard(Matrix e, Matrix a, Matrix b, Matrix c) {
    int r = e.rows();
    Matrix left = Matrix.identity(r);
    Matrix right = Matrix.identity(r);
    Matrix scaled = e;
    for (int sweep = 0; sweep < EQUILIBRATION_SWEEPS; sweep++) {
      double[] rows = inverseRootNorms(scaled);
      double[] columns = inverseRootNorms(Dense.transpose(scaled));
      scaled = Dense.scaleColumns(Dense.scaleRows(rows, scaled), columns);
      left = Dense.scaleRows(rows, left);
      right = Dense.scaleRows(columns, right);
    }
    requireFinite(scaled);
    Svd svd = Svd.of(scaled);
    double[] values = svd.values();
    double[] roots = new double[r];
    for (int k = 0; k < r; k++) {
      roots[k] = 1 / Math.sqrt(Math.max(values[k], ROUNDING * values[0]));
    }
    Matrix w = Dense.times(left, Dense.scaleColumns(svd.u(), roots));
    Matrix v = Dense.times(right, Dense.scaleColumns(svd.v(), roots));
    return StateSpace.of(
        requireFinite(Dense.transposeTimes(w, Dense.times(a, v))),
        requireFinite(Dense.transposeTimes(w, b)),
        requireFinite(Dense.times(c, v)),
        Matrix.zeros(c.rows(), b.columns()));
  }

  private static double[] inverseRootNorms(Matrix x) {
    double[] factors = new double[x.rows()];
    for (int i = 0; i < factors.length; i++) {
      factors[i] = 1 / Math.sqrt(Dense.norm(Dense.block(x, i, 0, 1, x.columns())));
    }
    return factors;
  }

  private static Matrix requireFinite(Matrix x) {
    if (!x.isFinite()) {
      throw new ArithmeticException("the projection is singular");
    }
    return x;
  }
}
