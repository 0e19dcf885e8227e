package org.quadrille.numerics;

import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Operator;
import org.quadrille.api.Side;

/**
 * A side made of samples. Its basis has one block of columns for each of n real functions k(σ) of
 * the shift, such as exp(−σt) for a time t. Whatever the kind of samples, the Krylov vector for the
 * shift σ and the direction d is then LLᵀ(k(σ) ⊗ d).
 */
public final class KernelSide implements Side {
  /** The functions k(σ). */
  public interface Kernel {
    /** Writes k(σ), or its derivative, into two arrays of length n. */
    void evaluate(Complex shift, boolean derivative, double[] re, double[] im);
  }

  private final Operator factor;
  private final Kernel kernel;

  private KernelSide(Operator factor, Kernel kernel) {
    this.factor = factor;
    this.kernel = kernel;
  }

  /** The side with the Gramian factor L, whose rows go by function and then by port. */
  public static KernelSide of(Operator factor, Kernel kernel) {
    return new KernelSide(factor, kernel);
  }

  @Override
  public Operator gramianFactor() {
    return factor;
  }

  @Override
  public ComplexMatrix krylovVectors(List<Complex> shifts, ComplexMatrix directions) {
    return vectors(shifts, directions, false);
  }

  @Override
  public ComplexMatrix krylovDerivatives(List<Complex> shifts, ComplexMatrix directions) {
    return vectors(shifts, directions, true);
  }

  private ComplexMatrix vectors(
      List<Complex> shifts, ComplexMatrix directions, boolean derivative) {
    int ports = directions.rows();
    double[] re = new double[factor.rows() / ports];
    double[] im = new double[re.length];
    ComplexMatrix x = ComplexMatrix.zeros(factor.rows(), shifts.size());
    for (int k = 0; k < shifts.size(); k++) {
      if (k == 0 || !shifts.get(k).equals(shifts.get(k - 1))) {
        kernel.evaluate(shifts.get(k), derivative, re, im);
      }
      for (int port = 0; port < ports; port++) {
        spread(re, im, directions.get(port, k), x, port * shifts.size() + k, ports * shifts.size());
      }
    }
    return new ComplexMatrix(
        factor.times(factor.transposeTimes(x.re())), factor.times(factor.transposeTimes(x.im())));
  }

  private static void spread(
      double[] re, double[] im, Complex factor, ComplexMatrix x, int start, int stride) {
    double[] real = x.re().array();
    double[] imaginary = x.im().array();
    for (int j = 0; j < re.length; j++) {
      real[start + j * stride] = re[j] * factor.re() - im[j] * factor.im();
      imaginary[start + j * stride] = re[j] * factor.im() + im[j] * factor.re();
    }
  }
}
