package org.quadrille.numerics.network;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.dense.Rows;

/**
 * ‖δ‖₂ at one sample, for the δ of {@link LoadWeights}. Where S has no gain, Cholesky factors give
 * the same norm as the Hermitian roots, at a fraction of the work. There are thousands of samples
 * and often few ports, so the loops are written out.
 */
final class LossNorm {
  /** Enough steps of the power method for the leading digits of a norm. */
  private static final int POWER_STEPS = 12;

  private LossNorm() {}

  /**
   * The norm.
   *
   * @param rounding a gain of up to 1 plus this counts as none; it is less than ε
   */
  static double of(ComplexMatrix s, ComplexMatrix error, double epsilon, double rounding) {
    ComplexMatrix inputs = gain(ComplexDense.transpose(s), -1);
    if (!factorLoss(new ComplexMatrix(inputs.re().copy(), inputs.im().copy()), rounding)) {
      return largest(LoadWeights.of(s, epsilon).apply(error), null, null);
    }
    ComplexMatrix outputs = gain(s, 1);
    factorLoss(inputs, epsilon);
    factorLoss(outputs, epsilon);
    return largest(error, outputs, inputs);
  }

  /** The lower triangle of XXᴴ, or with the sign −1 of its conjugate. */
  private static ComplexMatrix gain(ComplexMatrix x, double sign) {
    int p = x.rows();
    ComplexMatrix gain = ComplexMatrix.zeros(p, p);
    for (int i = 0; i < p; i++) {
      for (int j = 0; j <= i; j++) {
        addInner(x, i, j, p, sign, gain);
      }
    }
    return gain;
  }

  /** Adds Σ xᵢₖ conj(xⱼₖ) over k under {@code end} to entry (i, j), conjugated for the sign −1. */
  private static void addInner(
      ComplexMatrix x, int i, int j, int end, double imSign, ComplexMatrix target) {
    double[] a = x.re().array();
    double[] b = x.im().array();
    int p = x.rows();
    double re = 0;
    double im = 0;
    for (int k = 0; k < end; k++) {
      re += a[i * p + k] * a[j * p + k] + b[i * p + k] * b[j * p + k];
      im += b[i * p + k] * a[j * p + k] - a[i * p + k] * b[j * p + k];
    }
    target.re().array()[i * p + j] += re;
    target.im().array()[i * p + j] += imSign * im;
  }

  /** Overwrites a gain with the Cholesky factor of (1 + ε)I − gain, if there is one. */
  private static boolean factorLoss(ComplexMatrix gain, double epsilon) {
    double[] re = gain.re().array();
    double[] im = gain.im().array();
    int p = gain.rows();
    for (int i = 0; i < p; i++) {
      for (int j = 0; j <= i; j++) {
        addInner(gain, i, j, j, 1, gain);
        if (j < i) {
          re[i * p + j] /= -re[j * p + j];
          im[i * p + j] /= -re[j * p + j];
        }
      }
      re[i * p + i] = Math.sqrt(1 + epsilon - re[i * p + i]);
      if (!(re[i * p + i] > 0)) {
        return false;
      }
    }
    return true;
  }

  /** The root of the largest eigenvalue of Q⁻¹EᴴP⁻¹E, given the factors of P and Q, if any. */
  private static double largest(
      ComplexMatrix e, @Nullable ComplexMatrix outputs, @Nullable ComplexMatrix inputs) {
    int p = e.rows();
    double[] x = new double[2 * p];
    double[] y = new double[2 * p];
    Arrays.setAll(x, i -> Math.cos(1 + i * i));
    double square = 0;
    for (int step = 0; step < POWER_STEPS; step++) {
      solve(inputs, false, x);
      double length = Math.sqrt(Rows.dot(x, x, 0, 2 * p));
      if (length == 0) {
        break;
      }
      Rows.scale(x, 1 / length, 0, 2 * p);
      solve(inputs, true, x);
      multiply(e, false, x, y);
      solve(outputs, false, y);
      square = Rows.dot(y, y, 0, 2 * p);
      solve(outputs, true, y);
      multiply(e, true, y, x);
    }
    return Math.sqrt(square);
  }

  /** y ← Ex or Eᴴx. A vector's imaginary parts follow its real ones. */
  private static void multiply(ComplexMatrix e, boolean adjoint, double[] x, double[] y) {
    Arrays.fill(y, 0);
    for (int i = 0; i < e.rows(); i++) {
      addRow(e, adjoint, i, 0, e.rows(), 1, x, y);
    }
  }

  /** x ← L⁻¹x or L⁻ᴴx. */
  private static void solve(@Nullable ComplexMatrix lower, boolean adjoint, double[] x) {
    int p = x.length / 2;
    for (int k = 0; lower != null && k < p; k++) {
      int i = adjoint ? p - 1 - k : k;
      addRow(lower, adjoint, i, adjoint ? i + 1 : 0, adjoint ? p : i, -1, x, x);
      x[i] /= lower.re().get(i, i);
      x[p + i] /= lower.re().get(i, i);
    }
  }

  /** Adds to yᵢ a sign times the part [from, to) of row i of A or Aᴴ, times x. */
  private static void addRow(
      ComplexMatrix a,
      boolean adjoint,
      int i,
      int from,
      int to,
      double sign,
      double[] x,
      double[] y) {
    double[] re = a.re().array();
    double[] im = a.im().array();
    int p = a.rows();
    int step = adjoint ? p : 1;
    double turn = adjoint ? -1 : 1;
    double real = 0;
    double imaginary = 0;
    for (int j = from, at = (adjoint ? i : i * p) + from * step; j < to; j++, at += step) {
      real += re[at] * x[j] - turn * im[at] * x[p + j];
      imaginary += re[at] * x[p + j] + turn * im[at] * x[j];
    }
    y[i] += sign * real;
    y[p + i] += sign * imaginary;
  }
}
