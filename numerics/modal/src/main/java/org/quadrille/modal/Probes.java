package org.quadrille.modal;

import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/**
 * Linear forms Re uᴴG(s)v of a model without delays or K: one at each node of a basis.
 *
 * @param u a row for each node
 * @param v a row for each node
 */
public record Probes(Basis basis, ComplexMatrix u, ComplexMatrix v) {
  /** Their values for a model. */
  public double[] values(ModalModel model) {
    Matrix outputs = Dense.transpose(model.poles.times(model.amplitudes, model.c));
    Matrix noMeans = Matrix.zeros(model.order(), 1);
    return along(u, states(model.poles, model.b, noMeans), Dense.beside(outputs, model.constant()));
  }

  /** The same forms, as those of Gᵀ. */
  Probes transposed() {
    return new Probes(basis, conjugate(v), conjugate(u));
  }

  private static ComplexMatrix conjugate(ComplexMatrix x) {
    return new ComplexMatrix(x.re(), Dense.scale(-1, x.im()));
  }

  /**
   * The rows ψᵀ, such that Gv = [Fᵀ D]ψ for the residues fbᵀ, with F and the directions b in real
   * form.
   *
   * @param means are taken off the modes' columns
   */
  ComplexMatrix states(Poles poles, Matrix directions, Matrix means) {
    Matrix columns = basis.columns(poles, false, 0, basis.count());
    ComplexMatrix states =
        new ComplexMatrix(
            Dense.timesTranspose(v.re(), directions), Dense.timesTranspose(v.im(), directions));
    for (int row = 0; row < basis.count(); row++) {
      for (int k = 0; k < poles.count; k++) {
        Complex first =
            new Complex(columns.get(2 * row, k) - means.get(k, 0), columns.get(2 * row + 1, k));
        Complex drive = states.get(row, k);
        Complex state = first.times(drive);
        if (k < poles.pairs) {
          int l = poles.count + k;
          Complex second =
              new Complex(columns.get(2 * row, l) - means.get(l, 0), columns.get(2 * row + 1, l));
          state = state.plus(second.times(states.get(row, l)));
          states.set(row, l, second.times(drive).minus(first.times(states.get(row, l))));
        }
        states.set(row, k, state);
      }
    }
    return new ComplexMatrix(Dense.beside(states.re(), v.re()), Dense.beside(states.im(), v.im()));
  }

  /** Re uᴴXψ for each pair of rows. */
  static double[] along(ComplexMatrix u, ComplexMatrix states, Matrix x) {
    double[] re = Dense.timesTranspose(states.re(), x).array();
    double[] im = Dense.timesTranspose(states.im(), x).array();
    double[] sums = new double[u.rows()];
    for (int at = 0; at < re.length; at++) {
      sums[at / u.columns()] += u.re().array()[at] * re[at] + u.im().array()[at] * im[at];
    }
    return sums;
  }
}
