package org.quadrille.modal;

import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/**
 * Linear least squares with the poles held. Each solve finds a change from the residual, so
 * repeating it recovers digits that the normal equations lose.
 */
public final class LinearFit {
  /** The normal equations of the amplitudes, then of any unknowns that are not yet eliminated. */
  record Equations(Matrix normal, Matrix moments) {}

  private LinearFit() {}

  /** The fit with the best residues, D and K that one round over both sides finds. */
  public static Fit residues(Fit start) {
    Problem problem = start.problem();
    if (needsJacobian(problem, start.model()) || problem.has(Structure.RECIPROCAL)) {
      return amplitudes(amplitudes(start, Ridge.NONE));
    }
    Fit fit = new OneSided(start, false, false, Ridge.NONE).solve();
    return new OneSided(fit, true, false, Ridge.of(fit)).solve();
  }

  /** The fit with the best amplitudes, D and K for its poles and directions. */
  public static Fit amplitudes(Fit start) {
    return amplitudes(start, Ridge.of(start));
  }

  static Fit amplitudes(Problem problem, ModalModel model, Ridge ridge) {
    return amplitudes(
        isScalar(problem, model) ? Fit.centred(problem, model) : Fit.of(problem, model), ridge);
  }

  private static Fit amplitudes(Fit start, Ridge ridge) {
    Problem problem = start.problem();
    ModalModel model = start.model();
    if (isScalar(problem, model)) {
      Matrix gains = Dense.plus(model.amplitudes, solve(equations(start), model, ridge));
      return start.centred(model.withAmplitudes(gains));
    }
    Jacobian jacobian = new Jacobian(problem, model, false, true);
    return Fit.of(problem, jacobian.afterLinear(solve(equations(jacobian, start), model, ridge)));
  }

  private static boolean isScalar(Problem problem, ModalModel model) {
    return problem.weights().isScalar() && !model.isDelayed();
  }

  private static boolean needsJacobian(Problem problem, ModalModel model) {
    return problem.weights().hasMatrices() || model.isDelayed();
  }

  static Equations equations(Fit fit) {
    Problem problem = fit.problem();
    ModalModel model = fit.model();
    if (!isScalar(problem, model)) {
      return equations(new Jacobian(problem, model, false, true), fit);
    }
    Poles poles = model.poles;
    Moments moments = new Moments(fit.columns, fit.centred());
    Matrix normal = moments.gram(0).blocks()[0];
    Matrix overlap = Dense.timesTranspose(model.b, model.b);
    poles.hadamard(normal, overlap);
    poles.hadamard(normal, model.isSymmetric() ? overlap : Dense.timesTranspose(model.c, model.c));
    Matrix byOutput = moments.along(model.b, true, false);
    return new Equations(normal, poles.inner(model.c, byOutput));
  }

  private static Equations equations(Jacobian jacobian, Fit fit) {
    Matrix all = jacobian.normalEquations(fit.residual());
    int size = jacobian.linear;
    return new Equations(Dense.block(all, 0, 0, size, size), Dense.block(all, 0, size, size, 1));
  }

  private static Matrix solve(Equations equations, ModalModel model, Ridge ridge) {
    return ridge
        .factor(equations.normal, model.order())
        .solve(ridge.rightSide(equations.moments, equations.normal, model.amplitudes));
  }
}
