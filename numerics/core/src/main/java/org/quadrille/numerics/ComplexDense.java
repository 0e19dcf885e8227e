package org.quadrille.numerics;

import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;

/** Arithmetic on complex matrices. */
public final class ComplexDense {
  private ComplexDense() {}

  /** AB. */
  public static ComplexMatrix times(ComplexMatrix a, ComplexMatrix b) {
    return new ComplexMatrix(
        Dense.minus(Dense.times(a.re(), b.re()), Dense.times(a.im(), b.im())),
        Dense.plus(Dense.times(a.re(), b.im()), Dense.times(a.im(), b.re())));
  }

  /** AB for a real A. */
  public static ComplexMatrix times(Matrix a, ComplexMatrix b) {
    return new ComplexMatrix(Dense.times(a, b.re()), Dense.times(a, b.im()));
  }

  /** Aᵀ, not conjugated. */
  public static ComplexMatrix transpose(ComplexMatrix a) {
    return new ComplexMatrix(Dense.transpose(a.re()), Dense.transpose(a.im()));
  }

  /** The Frobenius norm. */
  public static double norm(ComplexMatrix a) {
    return Math.hypot(Dense.norm(a.re()), Dense.norm(a.im()));
  }

  /**
   * A⁻¹B for a square A.
   *
   * @throws ArithmeticException if A is singular
   */
  public static ComplexMatrix solve(ComplexMatrix a, ComplexMatrix b) {
    Matrix x = Dense.solve(realForm(a), Dense.above(b.re(), b.im()));
    int n = a.rows();
    return new ComplexMatrix(
        Dense.block(x, 0, 0, n, b.columns()), Dense.block(x, n, 0, n, b.columns()));
  }

  /**
   * [Re A, −Im A; Im A, Re A]: it acts on [Re x; Im x] as A does on x, and has A's singular values
   * twice.
   */
  public static Matrix realForm(ComplexMatrix a) {
    return Dense.above(Dense.beside(a.re(), Dense.scale(-1, a.im())), Dense.beside(a.im(), a.re()));
  }
}
