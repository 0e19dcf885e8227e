package org.quadrille.modal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/** The step for many ports. */
class OneSidedTest {
  private static final double STEP = 1e-6;

  /** With an exact fit, Gauss–Newton's matrix is the Hessian of the projected sum of squares. */
  @ParameterizedTest
  @CsvSource({"true, 1", "false, 1", "true, 20", "false, 20"})
  void itsEquationsAreTheDerivativesOfTheProjectedResidual(boolean outputs, int weightColumns) {
    ModalModel truth = Examples.model(3, 4, 5, false);
    Problem problem =
        Examples.problem(Examples.sweep(60), truth, weightColumns, Structure.CONSTANT);
    Ridge none = Ridge.NONE;
    int n = truth.order();

    OneSided exact = new OneSided(Fit.of(problem, truth), outputs, true, none);
    Matrix columns = Matrix.zeros(n, problem.data().array().length);
    for (int i = 0; i < n; i++) {
      Matrix change =
          Dense.minus(
              moved(exact, truth, i, STEP).residual(), moved(exact, truth, i, -STEP).residual());
      double[] slope = problem.weights().apply(Dense.scale(0.5 / STEP, change)).array();
      Dense.insert(Matrix.wrap(1, slope.length, slope), columns, i, 0);
    }
    Matrix expected = Dense.timesTranspose(columns, columns);
    assertArrayEquals(
        expected.array(), exact.equations(0).hessian().array(), 1e-6 * Dense.norm(expected));

    Fit off = new OneSided(Fit.of(problem, Examples.detuned(truth)), outputs, false, none).solve();
    OneSided step = new OneSided(off, outputs, true, none);
    Matrix gradient = step.equations(0).gradient();
    for (int i = 0; i < n; i++) {
      double fall =
          moved(step, off.model(), i, -STEP).cost() - moved(step, off.model(), i, STEP).cost();
      assertEquals(fall / (4 * STEP), gradient.get(i, 0), 1e-6 * Dense.norm(gradient));
    }
  }

  private static Fit moved(OneSided step, ModalModel model, int place, double by) {
    Poles poles = new Poles(model.poles.pairs, model.poles.re.clone(), model.poles.im.clone());
    double[] part = place < poles.count ? poles.re : poles.im;
    part[poles.mode(place)] += by;
    return step.trial(poles, Matrix.zeros(poles.order(), 1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void twelvePortsReturnToTheSystem(boolean reciprocal) {
    ModalModel truth = Examples.model(15, 12, 12, reciprocal);
    Problem problem =
        Examples.problem(Examples.sweep(150), truth, 1, Structure.CONSTANT)
            .with(Structure.RECIPROCAL, reciprocal);
    Fit start = Fit.of(problem, Examples.detuned(truth));
    Fit fit = LevenbergMarquardt.refine(start, new Effort(600, 0), step -> true).fit();
    assertTrue(start.error() > 0.1 && fit.error() < 1e-8, "error " + fit.error());
    assertArrayEquals(truth.poles.column().array(), fit.model().poles.column().array(), 1e-8);
  }

  /** Without the correction, each step would only halve the error in the direction. */
  @Test
  void sixReciprocalStepsFindOneMode() {
    ModalModel all = Examples.model(1, 5, 5, true);
    ModalModel truth = all.withModes(all.modes().subList(0, 1));
    Problem problem =
        Examples.problem(Examples.sweep(60), truth, 1, Structure.CONSTANT, Structure.RECIPROCAL);
    Fit fit = Fit.of(problem, Examples.detuned(truth));
    for (int count = 0; count < 6; count++) {
      OneSided linear = new OneSided(fit, true, true, Ridge.NONE);
      Linearization.Equations equations = linear.equations(0);
      Matrix step =
          linear.step(equations.gradient(), gradient -> Dense.solve(equations.hessian(), gradient));
      Poles old = fit.model().poles;
      double[] moved = Dense.plus(old.column(), step).array();
      fit = linear.trial(new Poles(1, new double[] {moved[0]}, new double[] {moved[1]}), step);
    }
    assertEquals(0, fit.error(), 1e-9);
  }
}
