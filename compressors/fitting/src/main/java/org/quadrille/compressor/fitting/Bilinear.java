package org.quadrille.compressor.fitting;

import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;

/**
 * The map s = (z − 1)/(z + 1), which takes the unit disc to the left half plane and keeps a model's
 * order.
 */
final class Bilinear {
  /** Where z = −1 lands. */
  private static final double FAR = 1e12;

  private Bilinear() {}

  static Complex toS(Complex z) {
    Complex sum = z.plus(Complex.ONE);
    return sum.abs() < 2 / FAR ? new Complex(0, FAR) : z.minus(Complex.ONE).dividedBy(sum);
  }

  static Complex toZ(Complex s) {
    return Complex.ONE.plus(s).dividedBy(Complex.ONE.minus(s));
  }

  /** The term in z that equals this term in s, but for a constant, which is added to {@code d}. */
  static Term toZ(Term term, Matrix d) {
    Complex inverse = Complex.ONE.dividedBy(Complex.ONE.minus(term.pole()));
    term.addTo(d, inverse);
    return term.moved(toZ(term.pole()), inverse.times(inverse).times(2));
  }
}
