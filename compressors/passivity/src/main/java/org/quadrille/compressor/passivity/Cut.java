package org.quadrille.compressor.passivity;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.SymmetricEigen;

/**
 * A linear condition that every passive model obeys: Re uᴴG(jω)v ≤ 1 for S parameters and any unit
 * vectors, and Re uᴴG(jω)v ≤ 0 with u = −v for the other parameters.
 *
 * @param frequency ω in rad/s, which may be infinite
 * @param u a column
 * @param v a column
 * @param size the size of the response there, which margins are measured against
 */
record Cut(double frequency, ComplexMatrix u, ComplexMatrix v, double size) {
  /** The conditions that the matrix {@code g} breaks most, one for each active direction. */
  static List<Cut> brokenBy(ComplexMatrix g, double frequency, boolean scattering) {
    Matrix real = ComplexDense.realForm(g);
    SymmetricEigen eigen =
        SymmetricEigen.of(
            scattering
                ? Dense.gram(real)
                : Dense.scale(-0.5, Dense.plus(real, Dense.transpose(real))));
    double[] values = eigen.values();
    List<Cut> cuts = new ArrayList<>();
    // The real form has each eigenvalue twice.
    for (int k = values.length - 1; k > 0 && values[k] > (scattering ? 1 : 0); k -= 2) {
      Matrix v = Dense.block(eigen.vectors(), 0, k, values.length, 1);
      Matrix u =
          scattering
              ? Dense.scale(1 / Math.sqrt(values[k]), Dense.times(real, v))
              : Dense.scale(-1, v);
      cuts.add(new Cut(frequency, complex(u), complex(v), scattering ? 1 : ComplexDense.norm(g)));
    }
    return cuts;
  }

  /** The same condition, on Gᵀ. */
  Cut transposed() {
    return new Cut(frequency, conjugate(v), conjugate(u), size);
  }

  /** Re uᴴGv as a linear form in [C D], laid out as that is. */
  Matrix form(ModalBasis basis) {
    ComplexMatrix states = ComplexDense.times(basis.at(frequency), v);
    return Dense.timesTranspose(
        Dense.beside(u.re(), u.im()), Dense.beside(states.re(), states.im()));
  }

  private static ComplexMatrix conjugate(ComplexMatrix x) {
    return new ComplexMatrix(x.re(), Dense.scale(-1, x.im()));
  }

  private static ComplexMatrix complex(Matrix stacked) {
    int length = stacked.rows() / 2;
    return new ComplexMatrix(
        Dense.block(stacked, 0, 0, length, 1), Dense.block(stacked, length, 0, length, 1));
  }
}
