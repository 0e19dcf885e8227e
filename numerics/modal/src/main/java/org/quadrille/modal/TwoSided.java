package org.quadrille.modal;

import org.quadrille.api.Matrix;
import org.quadrille.numerics.Cholesky;
import org.quadrille.numerics.Dense;

/**
 * The step for small models: poles, both sides' directions and delays move together, under any
 * weights. It costs the samples times the entries times the square of the unknowns.
 */
final class TwoSided implements Linearization {
  private final Problem problem;
  private final Jacobian jacobian;
  private final Ridge ridge;
  private final ModalModel start;
  private final Matrix hessian;
  private final Matrix gradient;

  TwoSided(Fit fit, Ridge ridge) {
    this.problem = fit.problem();
    this.ridge = ridge;
    this.start = fit.model();
    jacobian = new Jacobian(problem, fit.model(), true, true);
    Matrix normal = jacobian.normalEquations(fit.residual());
    int linear = jacobian.linear;
    int rest = jacobian.unknowns - linear;
    Matrix first = Dense.block(normal, 0, 0, linear, linear);

    Cholesky factor = ridge.factor(first, start.order());
    Matrix explained = factor.solveLower(Dense.block(normal, 0, linear, linear, rest));
    hessian = Dense.minus(Dense.block(normal, linear, linear, rest, rest), Dense.gram(explained));
    for (int i = 0; i < rest; i++) {
      double rounding = Ridge.ROUNDING * normal.get(linear + i, linear + i);
      hessian.set(i, i, Math.max(0, hessian.get(i, i)) + rounding);
    }
    Matrix moments = Dense.block(normal, 0, jacobian.unknowns, linear, 1);
    Matrix side = ridge.rightSide(moments, first, fit.model().amplitudes);
    gradient =
        Dense.minus(
            Dense.block(normal, linear, jacobian.unknowns, rest, 1),
            Dense.transposeTimes(explained, factor.solveLower(side)));
  }

  @Override
  public Equations equations(double penalty) {
    Matrix damped = hessian.copy();
    double perDelay = 1 / Math.sqrt(problem.basis().highest() * problem.basis().lowest());
    for (int i = start.order(); i < damped.rows(); i++) {
      double unit = jacobian.linear + i < jacobian.firstDelay ? 1 : perDelay;
      damped.set(i, i, damped.get(i, i) + penalty / (unit * unit));
    }
    return new Equations(damped, gradient);
  }

  @Override
  public Fit trial(Poles poles, Matrix step) {
    ModalModel model = jacobian.afterNonlinear(start, step).withPoles(poles);
    return LinearFit.amplitudes(problem, model, ridge);
  }
}
