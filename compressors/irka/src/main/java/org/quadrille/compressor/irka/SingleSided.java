package org.quadrille.compressor.irka;

import java.util.Collections;
import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.Quadruplet.Projection;
import org.quadrille.numerics.ComplexDense;

/**
 * Interpolation from the right side alone. G(σ) and G′(σ) are C times its Krylov vectors and their
 * derivatives, and the model is their Hermite Loewner interpolant. E and A are never used.
 */
final class SingleSided {
  /** Shifts this close, in proportion to their size, count as one. */
  private static final double SAME_SHIFT = 1e-10;

  private SingleSided() {}

  static Interpolant interpolate(Quadruplet quadruplet, Triplets triplets) {
    int r = triplets.count();
    Matrix c = quadruplet.c();
    int inputs = triplets.b().rows();
    ComplexMatrix identity = ComplexMatrix.ofReal(Matrix.identity(inputs));
    ComplexMatrix cT = ComplexDense.transpose(triplets.c());
    ComplexMatrix cg = ComplexMatrix.zeros(r, inputs);
    ComplexMatrix cgSlope = ComplexMatrix.zeros(r, inputs);
    ComplexMatrix gb = ComplexMatrix.zeros(r, c.rows());
    for (int k : triplets.leaders()) {
      List<Complex> shift = Collections.nCopies(inputs, triplets.shifts().get(k));
      ComplexMatrix g = ComplexDense.times(c, quadruplet.right().krylovVectors(shift, identity));
      ComplexMatrix slope =
          ComplexDense.times(c, quadruplet.right().krylovDerivatives(shift, identity));
      copyRow(ComplexDense.times(cT, g), cg, k, triplets);
      copyRow(ComplexDense.times(cT, slope), cgSlope, k, triplets);
      copyRow(ComplexDense.transpose(ComplexDense.times(g, triplets.b())), gb, k, triplets);
    }
    return Interpolant.of(loewner(triplets, cg, cgSlope, ComplexDense.transpose(gb)), triplets);
  }

  /** Copies row k, and for a pair puts its conjugate in the next row. */
  private static void copyRow(ComplexMatrix from, ComplexMatrix to, int k, Triplets triplets) {
    for (int j = 0; j < to.columns(); j++) {
      to.set(k, j, from.get(k, j));
      if (!triplets.isReal(k)) {
        to.set(k + 1, j, from.get(k, j).conjugate());
      }
    }
  }

  /** Eᵢⱼ = cᵢᵀ(G(σᵢ) − G(σⱼ))bⱼ/(σⱼ − σᵢ), or −cᵢᵀG′bⱼ; and Aᵢⱼ = σⱼEᵢⱼ − cᵢᵀG(σᵢ)bⱼ. */
  private static Projection loewner(
      Triplets triplets, ComplexMatrix cg, ComplexMatrix cgSlope, ComplexMatrix gb) {
    int r = triplets.count();
    ComplexMatrix atRow = ComplexDense.times(cg, triplets.b());
    ComplexMatrix atColumn = ComplexDense.times(ComplexDense.transpose(triplets.c()), gb);
    ComplexMatrix slopes = ComplexDense.times(cgSlope, triplets.b());
    ComplexMatrix e = ComplexMatrix.zeros(r, r);
    ComplexMatrix a = ComplexMatrix.zeros(r, r);
    for (int i = 0; i < r; i++) {
      for (int j = 0; j < r; j++) {
        Complex sigma = triplets.shifts().get(j);
        Complex gap = sigma.minus(triplets.shifts().get(i));
        e.set(
            i,
            j,
            gap.abs() <= SAME_SHIFT * sigma.abs()
                ? slopes.get(i, j).times(-1)
                : atRow.get(i, j).minus(atColumn.get(i, j)).dividedBy(gap));
        a.set(i, j, sigma.times(e.get(i, j)).minus(atRow.get(i, j)));
      }
    }
    return new Projection(e, a, cg, gb);
  }
}
