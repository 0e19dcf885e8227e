package org.quadrille.modal;

/** Sums over all samples of the products of two modes' functions, in closed form. */
interface Kernel {
  /** Whether rounding leaves enough digits of the sums that involve mode k. */
  boolean isAccurate(int k);

  /**
   * Writes the real and imaginary parts of Σuₖuₗ, Σuₖu′ₗ, Σu′ₖuₗ and Σu′ₖu′ₗ: eight numbers for
   * each mode l.
   *
   * @param sign −1 to conjugate mode k's functions, and otherwise 1
   */
  void sums(int k, double sign, double[] out);
}
