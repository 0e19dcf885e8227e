package org.quadrille.modal;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.SymmetricEigen;

/** Takagi's factorization of a complex symmetric matrix: G = Σ σ v̄v̄ᵀ, with orthonormal v. */
public final class Takagi {
  private Takagi() {}

  /**
   * The factorization of G's symmetric part. The upper half of the values are the singular values
   * σ, and each vector is [Re v; Im v].
   */
  public static SymmetricEigen of(ComplexMatrix g) {
    Matrix re = Reciprocity.symmetric(g.re());
    Matrix im = Dense.scale(-1, Reciprocity.symmetric(g.im()));
    return SymmetricEigen.of(
        Dense.above(Dense.beside(re, im), Dense.beside(im, Dense.scale(-1, re))));
  }

  /** As many modes with the same poles, whose residues are symmetric and have the same sum. */
  static List<Mode> symmetric(List<Mode> group) {
    int p = group.get(0).output().size();
    ComplexMatrix residue = ComplexMatrix.zeros(p, p);
    for (Mode mode : group) {
      for (int e = 0; e < p * p; e++) {
        Complex entry =
            mode.amplitude().times(mode.output().get(e / p)).times(mode.input().get(e % p));
        residue.set(e / p, e % p, residue.get(e / p, e % p).plus(entry));
      }
    }
    boolean pair = group.get(0).states() == 2;
    SymmetricEigen eigen =
        pair ? of(residue) : SymmetricEigen.of(Reciprocity.symmetric(residue.re()));
    double[] values = eigen.values();
    List<Mode> modes = new ArrayList<>();
    for (int low = 0, high = values.length - 1; modes.size() < Math.min(p, group.size()); ) {
      int k = !pair && -values[low] > values[high] ? low++ : high--;
      List<Complex> direction = new ArrayList<>();
      for (int i = 0; i < p; i++) {
        direction.add(
            new Complex(eigen.vectors().get(i, k), pair ? -eigen.vectors().get(p + i, k) : 0));
      }
      modes.add(
          new Mode(
              group.get(modes.size()).pole(), new Complex(values[k], 0), direction, direction));
    }
    for (Mode spare : group.subList(modes.size(), group.size())) {
      modes.add(new Mode(spare.pole(), Complex.ZERO, spare.input(), spare.input()));
    }
    return modes;
  }
}
