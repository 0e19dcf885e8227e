package org.quadrille.compressor.passivity;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.api.Ports;
import org.quadrille.api.StateSpace;
import org.quadrille.compressor.passivity.LeastDistance.Constraint;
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
 * @param limit 1 or 0
 * @param size the size of the response there, which margins are measured against
 */
record Cut(double frequency, ComplexMatrix u, ComplexMatrix v, double limit, double size) {
  private static final double MARGIN_COST = 0.01;
  private static final double LEAST_MARGIN = 1e-9;
  private static final double MOST_MARGIN = 3e-3;

  /** The conditions that a modal model breaks most at these frequencies. */
  static List<Cut> brokenBy(StateSpace model, double[] frequencies) {
    ModalBasis basis = new ModalBasis(model);
    boolean scattering = model.ports().parameter() == Ports.Parameter.S;
    List<Cut> cuts = new ArrayList<>();
    for (double frequency : frequencies) {
      cuts.addAll(brokenBy(basis.response(frequency), frequency, scattering));
    }
    return cuts;
  }

  /** The conditions that the matrix {@code g} breaks most, one for each active direction. */
  private static List<Cut> brokenBy(ComplexMatrix g, double frequency, boolean scattering) {
    Matrix real = ComplexDense.realForm(g);
    SymmetricEigen eigen =
        SymmetricEigen.of(
            scattering
                ? Dense.gram(real)
                : Dense.scale(-0.5, Dense.plus(real, Dense.transpose(real))));
    double[] values = eigen.values();
    double limit = scattering ? 1 : 0;
    double size = scattering ? 1 : ComplexDense.norm(g);
    List<Cut> cuts = new ArrayList<>();
    // The real form has each eigenvalue twice.
    for (int k = values.length - 1; k > 0 && values[k] > limit; k -= 2) {
      Matrix v = Dense.block(eigen.vectors(), 0, k, values.length, 1);
      Matrix u =
          scattering
              ? Dense.scale(1 / Math.sqrt(values[k]), Dense.times(real, v))
              : Dense.scale(-1, v);
      cuts.add(new Cut(frequency, complex(u), complex(v), limit, size));
    }
    return cuts;
  }

  /** The same condition, on Gᵀ. */
  Cut transposed() {
    return new Cut(frequency, conjugate(v), conjugate(u), limit, size);
  }

  /** Re uᴴGv as a linear form in [C D], laid out as that is. */
  Matrix form(ModalBasis basis) {
    ComplexMatrix states = ComplexDense.times(basis.at(frequency), v);
    return Dense.timesTranspose(
        Dense.beside(u.re(), u.im()), Dense.beside(states.re(), states.im()));
  }

  /** Re uᴴGv. */
  double value(ModalBasis basis) {
    ComplexMatrix out = ComplexDense.times(basis.response(frequency), v);
    return ComplexDense.times(ComplexDense.transpose(conjugate(u)), out).re().get(0, 0);
  }

  /**
   * The cut as value + formᵀy ≤ limit − margin, so that finitely many cuts suffice. The margin is
   * what a small share of the error buys there: wide outside the band, and narrow where the samples
   * are tight.
   */
  <T> Constraint<T> constraint(T name, Matrix form, double value, double error) {
    double leverage = Dense.norm(form);
    double affordable = MARGIN_COST * error * leverage;
    double margin = Math.max(LEAST_MARGIN * size, Math.min(affordable, MOST_MARGIN * size));
    return new Constraint<>(
        name,
        Dense.scale(1 / leverage, form),
        (limit - margin - value) / leverage,
        margin / 4 / leverage);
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
