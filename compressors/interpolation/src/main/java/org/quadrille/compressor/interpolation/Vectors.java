package org.quadrille.compressor.interpolation;

import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.Complex;

/** Arithmetic on the short complex vectors that directions are. A matrix is a list of its rows. */
final class Vectors {
  private Vectors() {}

  /** xᵀy, with no conjugate. */
  static Complex dot(List<Complex> x, List<Complex> y) {
    Complex sum = Complex.ZERO;
    for (int i = 0; i < x.size(); i++) {
      sum = sum.plus(x.get(i).times(y.get(i)));
    }
    return sum;
  }

  static List<Complex> times(List<List<Complex>> rows, List<Complex> x) {
    return rows.stream().map(row -> dot(row, x)).toList();
  }

  static List<Complex> conjugate(List<Complex> x) {
    return x.stream().map(Complex::conjugate).toList();
  }

  static double norm(List<Complex> x) {
    return Math.sqrt(dot(conjugate(x), x).re());
  }

  static List<Complex> normalized(List<Complex> x) {
    double length = norm(x);
    return x.stream().map(entry -> entry.times(1 / length)).toList();
  }

  static List<Complex> unit(int length, int index) {
    return IntStream.range(0, length)
        .mapToObj(i -> i == index ? Complex.ONE : Complex.ZERO)
        .toList();
  }

  /** The part of x that is orthogonal to an orthonormal basis. */
  static List<Complex> outside(List<List<Complex>> basis, List<Complex> x) {
    List<Complex> rest = x;
    for (List<Complex> q : basis) {
      List<Complex> before = rest;
      Complex along = dot(conjugate(q), before);
      rest =
          IntStream.range(0, x.size())
              .mapToObj(i -> before.get(i).minus(q.get(i).times(along)))
              .toList();
    }
    return rest;
  }
}
