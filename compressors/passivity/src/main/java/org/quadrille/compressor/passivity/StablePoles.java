package org.quadrille.compressor.passivity;

import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Modes;

/** Brings a model into the form that enforcement starts from. */
final class StablePoles {
  private static final double LEAST_DAMPING = 1e-10;

  private StablePoles() {}

  /**
   * The modal form, with unstable poles mirrored and undamped ones moved just off the axis.
   *
   * @throws ArithmeticException if the model has no modal form
   */
  static StateSpace of(StateSpace model) {
    Modes modes = Modes.of(model);
    StateSpace form = modes.model();
    double fastest = modes.poles().stream().mapToDouble(Complex::abs).max().orElse(0);
    Matrix a = form.a().copy();
    int at = 0;
    for (Complex pole : modes.poles()) {
      Complex moved = model.isDiscrete() ? insideCircle(pole) : leftOfAxis(pole, fastest);
      a.set(at, at, moved.re());
      if (pole.im() > 0) {
        a.set(at, at + 1, moved.im());
        a.set(at + 1, at, -moved.im());
        a.set(at + 1, at + 1, moved.re());
      }
      at += pole.im() > 0 ? 2 : 1;
    }
    return StateSpace.of(a, form.b(), form.c(), form.d()).like(model);
  }

  private static Complex insideCircle(Complex pole) {
    double radius = pole.abs();
    return radius < 1 - LEAST_DAMPING
        ? pole
        : pole.times(Math.min(1 / radius, 1 - LEAST_DAMPING) / radius);
  }

  private static Complex leftOfAxis(Complex pole, double fastest) {
    double size = pole.abs() > 0 ? pole.abs() : fastest > 0 ? fastest : 1;
    return new Complex(-Math.max(Math.abs(pole.re()), LEAST_DAMPING * size), pole.im());
  }
}
