package org.quadrille.compressor.fitting;

import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.BlockHankel;

/**
 * The discrete Fourier transform of any length. As 2kt = (k + t)² − k² − t², it is a Hankel product
 * between two chirps (Bluestein).
 */
final class Spectrum {
  private Spectrum() {}

  /** Bins 0 to n/2 of each column of n real samples. */
  static ComplexMatrix of(Matrix x) {
    int n = x.rows();
    int width = x.columns();
    Matrix chirp = Matrix.zeros(2 * n - 1, 2);
    for (int k = 0; k < chirp.rows(); k++) {
      Slots.set(chirp, k, 0, Complex.polar(1, -Math.PI * (double) ((long) k * k % (2L * n)) / n));
    }
    Matrix chirped = Matrix.zeros(n, 2 * width);
    for (int t = 0; t < n; t++) {
      for (int e = 0; e < width; e++) {
        Slots.set(chirped, t, e, Slots.get(chirp, t, 0).conjugate().times(x.get(t, e)));
      }
    }
    Matrix sums = BlockHankel.of(chirp, 0, n, 2, 1).times(chirped);
    ComplexMatrix spectrum = ComplexMatrix.zeros(n / 2 + 1, width);
    for (int k = 0; k < spectrum.rows(); k++) {
      for (int e = 0; e < width; e++) {
        Complex sum =
            Slots.get(sums, 2 * k, e).plus(Slots.get(sums, 2 * k + 1, e).times(new Complex(0, 1)));
        spectrum.set(k, e, sum.times(Slots.get(chirp, k, 0).conjugate()));
      }
    }
    return spectrum;
  }
}
