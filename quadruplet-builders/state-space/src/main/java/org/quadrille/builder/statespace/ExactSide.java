package org.quadrille.builder.statespace;

import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.api.Operator;
import org.quadrille.api.Side;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Lazy;
import org.quadrille.numerics.Lyapunov;
import org.quadrille.numerics.Resolvent;

/** The Gramian and Krylov vectors of a pair (T, B), where T is a stable real Schur form. */
final class ExactSide implements Side {
  private final Matrix t;
  private final Matrix b;
  private final Lazy<Operator> factor;

  ExactSide(Matrix t, Matrix b, boolean discrete) {
    this.t = t;
    this.b = b;
    factor = Lazy.of(() -> Dense.operator(Lyapunov.factor(t, b, discrete)));
  }

  @Override
  public Operator gramianFactor() {
    return factor.get();
  }

  @Override
  public ComplexMatrix krylovVectors(List<Complex> shifts, ComplexMatrix directions) {
    return Resolvent.times(t, shifts, ComplexDense.times(b, directions));
  }

  @Override
  public ComplexMatrix krylovDerivatives(List<Complex> shifts, ComplexMatrix directions) {
    ComplexMatrix negated = ComplexDense.times(Dense.scale(-1, b), directions);
    return Resolvent.times(t, shifts, Resolvent.times(t, shifts, negated));
  }
}
