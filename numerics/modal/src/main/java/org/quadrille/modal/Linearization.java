package org.quadrille.modal;

import java.util.function.UnaryOperator;
import org.quadrille.api.Matrix;

/** A fit's Gauss–Newton equations, with the linear unknowns eliminated (variable projection). */
interface Linearization {
  /**
   * JᵀJ and Jᵀr of the remaining unknowns, of which the poles, in real form, come first.
   *
   * @param hessian a matrix of the caller's own
   */
  record Equations(Matrix hessian, Matrix gradient) {}

  /**
   * The equations.
   *
   * @param penalty what a change of 1 in a direction or a delay adds to the sum of squares
   */
  Equations equations(double penalty);

  /** The step for the gradient of the last equations, given what solves them for any gradient. */
  default Matrix step(Matrix gradient, UnaryOperator<Matrix> solve) {
    return solve.apply(gradient);
  }

  /** The fit after a step of the last equations, with these poles and the best linear unknowns. */
  Fit trial(Poles poles, Matrix step);
}
