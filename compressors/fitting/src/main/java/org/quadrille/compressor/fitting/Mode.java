package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;

/**
 * One term of a model: cbᵀ/(s − λ) plus its conjugate. A real pole has real c and b, and costs one
 * state; any other costs two. The output direction c is not held, as it follows by least squares.
 *
 * @param pole λ, in the closed upper left quarter of the plane
 * @param direction b, of unit length
 * @param proven whether it may be narrower than the gaps between samples: see {@link Proof}
 */
record Mode(Complex pole, List<Complex> direction, boolean proven) {
  /** The mode nearest to this pole and direction that keeps the conventions above. */
  static Mode of(Complex pole, List<Complex> direction, boolean proven) {
    double side = Math.signum(pole.im());
    double square = 0;
    for (Complex entry : direction) {
      square += entry.re() * entry.re() + side * side * entry.im() * entry.im();
    }
    double length = Math.sqrt(square);
    List<Complex> unit = new ArrayList<>(direction.size());
    for (Complex entry : direction) {
      unit.add(
          length > 0
              ? new Complex(entry.re() / length, side * entry.im() / length)
              : new Complex(1 / Math.sqrt(direction.size()), 0));
    }
    return new Mode(new Complex(-Math.abs(pole.re()), Math.abs(pole.im())), unit, proven);
  }

  static int order(List<Mode> modes) {
    int order = 0;
    for (Mode mode : modes) {
      order += mode.states();
    }
    return order;
  }

  /** The directions in {@link Slots}, one row an input. */
  static Matrix directions(List<Mode> modes, int inputs) {
    Matrix b = Matrix.zeros(inputs, 2 * modes.size());
    for (int k = 0; k < modes.size(); k++) {
      for (int j = 0; j < inputs; j++) {
        Slots.set(b, j, k, modes.get(k).direction.get(j));
      }
    }
    return b;
  }

  boolean isReal() {
    return pole.im() == 0;
  }

  int states() {
    return isReal() ? 1 : 2;
  }

  double damping() {
    return -pole.re();
  }

  Mode withPole(Complex other) {
    return new Mode(other, direction, proven);
  }

  /** The real mode of the same distance from the origin, along the real direction nearest to b. */
  Mode madeReal() {
    Complex square = Complex.ZERO;
    for (Complex entry : direction) {
      square = square.plus(entry.times(entry));
    }
    List<Complex> turned = new ArrayList<>();
    for (Complex entry : direction) {
      turned.add(entry.times(Complex.polar(1, -square.arg() / 2)));
    }
    return of(new Complex(-pole.abs(), 0), turned, proven);
  }

  Mode withProof(boolean other) {
    return new Mode(pole, direction, other);
  }
}
