package org.quadrille.modal;

import java.util.List;
import org.quadrille.api.Complex;

/**
 * One term of a model: the mean of γcbᵀ/(s − λ) and its conjugate term.
 *
 * @param pole λ; the mode has one state if it is real, and otherwise two
 * @param amplitude γ
 * @param output the direction c
 * @param input the direction b
 */
public record Mode(Complex pole, Complex amplitude, List<Complex> output, List<Complex> input) {
  /** The number of states. */
  public int states() {
    return pole.im() == 0 ? 1 : 2;
  }

  /** The same directions at another pole, with no amplitude yet. A real pole gets real ones. */
  public Mode at(Complex other) {
    return other.im() == 0
        ? new Mode(other, Complex.ZERO, nearestReal(output), nearestReal(input))
        : new Mode(other, Complex.ZERO, output, input);
  }

  /** The same residue at another pole of the same kind. */
  public Mode movedTo(Complex other) {
    return new Mode(other, amplitude, output, input);
  }

  private static List<Complex> nearestReal(List<Complex> direction) {
    Complex square = Complex.ZERO;
    for (Complex x : direction) {
      square = square.plus(x.times(x));
    }
    Complex turn = Complex.polar(1, -square.arg() / 2);
    return direction.stream().map(x -> new Complex(x.times(turn).re(), 0)).toList();
  }
}
