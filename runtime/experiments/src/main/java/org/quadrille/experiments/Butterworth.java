package org.quadrille.experiments;

import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Dense;

/** Digital Butterworth filters, as cascades of biquads: one polynomial is too ill-conditioned. */
final class Butterworth {
  private Butterworth() {}

  /**
   * The low-pass filter with unit gain at DC, and a sample time of one second.
   *
   * @param order an even number
   * @param cutoff a share of the Nyquist frequency
   */
  static StateSpace lowPass(int order, double cutoff) {
    double warped = Math.tan(Math.PI * cutoff / 2);
    StateSpace filter = section(warped, Math.cos(Math.PI / (2 * order)));
    for (int k = 1; k < order / 2; k++) {
      filter = series(filter, section(warped, Math.cos(Math.PI * (2 * k + 1) / (2 * order))));
    }
    return filter.withSampleTime(1);
  }

  /** The bilinear transform of ω²/(s² + 2ζωs + ω²): g(z + 1)²/(z² + a₁z + a₂). */
  private static StateSpace section(double omega, double zeta) {
    double lead = 1 + 2 * zeta * omega + omega * omega;
    double a1 = 2 * (omega * omega - 1) / lead;
    double a2 = (1 - 2 * zeta * omega + omega * omega) / lead;
    double gain = omega * omega / lead;
    return StateSpace.of(
        Matrix.wrap(2, 2, new double[] {-a1, -a2, 1, 0}),
        Matrix.wrap(2, 1, new double[] {1, 0}),
        Matrix.wrap(1, 2, new double[] {gain * (2 - a1), gain * (1 - a2)}),
        Matrix.wrap(1, 1, new double[] {gain}));
  }

  /** With the later states first, A is block upper triangular, so its poles stay exact. */
  private static StateSpace series(StateSpace first, StateSpace second) {
    return StateSpace.of(
        Dense.above(
            Dense.beside(second.a(), Dense.times(second.b(), first.c())),
            Dense.beside(Matrix.zeros(first.order(), second.order()), first.a())),
        Dense.above(Dense.times(second.b(), first.d()), first.b()),
        Dense.beside(second.c(), Dense.times(second.d(), first.c())),
        Dense.times(second.d(), first.d()));
  }
}
