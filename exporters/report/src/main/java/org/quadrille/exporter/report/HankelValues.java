package org.quadrille.exporter.report;

import java.util.Arrays;
import java.util.List;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Lyapunov;
import org.quadrille.numerics.Schur;
import org.quadrille.numerics.Svd;

/** A model's own Hankel singular values, for methods that find none on their way. */
final class HankelValues {
  private static final int MOST_STATES = 500;

  private HankelValues() {}

  /** Largest first. Empty for a model that is unstable, or so large that they would be slow. */
  static List<Double> of(StateSpace model) {
    int n = model.order();
    if (n == 0 || n > MOST_STATES) {
      return List.of();
    }
    // With the states in reverse order, a Schur form's transpose is a Schur form again.
    Matrix reversal = Matrix.zeros(n, n);
    for (int k = 0; k < n; k++) {
      reversal.set(k, n - 1 - k, 1);
    }
    try {
      StateSpace form = Schur.form(model);
      Matrix reached = Lyapunov.factor(form.a(), form.b(), model.isDiscrete());
      Matrix observed =
          Lyapunov.factor(
              Dense.times(Dense.timesTranspose(reversal, form.a()), reversal),
              Dense.timesTranspose(reversal, form.c()),
              model.isDiscrete());
      Matrix product = Dense.transposeTimes(Dense.times(reversal, observed), reached);
      return Arrays.stream(Svd.of(product).values()).boxed().toList();
    } catch (ArithmeticException unstable) {
      return List.of();
    }
  }
}
