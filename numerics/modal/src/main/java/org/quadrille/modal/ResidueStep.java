package org.quadrille.modal;

import java.util.Optional;
import org.quadrille.api.Matrix;

/**
 * A square model's damped normal equations in its residues and D, for a step under linear
 * constraints. In the whitened unknowns y, the sum of squares is to first order a constant plus ‖y
 * − g‖², where g is the step that no constraint hinders. A constraint's normal is its gradient by
 * y, held as a row in whatever layout suits the implementation.
 */
public sealed interface ResidueStep permits DenseStep, RowStep {
  /**
   * The equations of a fit to frequency samples, without delays or K. They are dense where the step
   * by rows would be only a bound, if that is affordable and worth it.
   *
   * @param outputs whether the outputs' side of the residues changes, or the inputs'
   * @param holdsDc whether the value at 0 Hz stays as it is
   * @param damping as a share of the diagonal
   */
  static ResidueStep of(Fit fit, boolean outputs, boolean holdsDc, double damping) {
    ResidueUnknowns unknowns = new ResidueUnknowns(fit, outputs, holdsDc);
    boolean dense =
        fit.problem().weights().isScalar()
            ? unknowns.reciprocal && DenseStep.isQuick(fit.order(), unknowns.ports)
            : DenseStep.suits(fit.order(), unknowns.ports, 0);
    return dense ? new DenseStep(unknowns, damping) : new RowStep(unknowns, damping);
  }

  /** Whether a model is small enough for matrix weights on so many samples. */
  static boolean affordsMatrices(int order, int ports, int samples) {
    return DenseStep.suits(order, ports, samples);
  }

  /** The normal of each probe. Those of a reciprocal model must have u = ±v̄. */
  Matrix normals(Probes probes);

  /** The inner product of each normal in {@code a} with each in {@code b}. */
  Matrix products(Matrix a, Matrix b);

  /** The inner product of each normal with g. */
  double[] alongFreeStep(Matrix normals);

  /** The model at g − Σ factor·normal. Empty if it is not finite. */
  Optional<ModalModel> moved(Matrix normals, double[] factors);
}
