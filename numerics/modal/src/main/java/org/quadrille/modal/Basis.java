package org.quadrille.modal;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/**
 * The frequencies or times of some samples, and what a mode contributes there.
 *
 * <p>On each row of a table, a mode with the residue R contributes Re(R·u), where the complex
 * number u is an analytic function of the pole. So the columns Re u and −Im u multiply the real
 * form of the residues. Stable poles lie in the left half plane, for discrete time too: there a
 * pole λ stands for (1 + λ)/(1 − λ).
 */
public abstract sealed class Basis permits FrequencyBasis, TimeBasis {
  /** A pole this far under the lowest frequency that the samples resolve acts as one at zero. */
  private static final double ORIGIN = 1e-6;

  final boolean discrete;
  private @Nullable Matrix polynomial;

  Basis(boolean discrete) {
    this.discrete = discrete;
  }

  /** Samples at these points s, or z, in rising frequency. The largest s should be about 1. */
  public static Basis ofFrequencies(List<Complex> nodes, boolean discrete) {
    return new FrequencyBasis(nodes, discrete, 0);
  }

  /** Samples of an impulse or step response at rising times, which are whole if discrete. */
  public static Basis ofTimes(double[] times, boolean step, boolean discrete) {
    return new TimeBasis(times.clone(), step, discrete);
  }

  /** Complex values with a row for each sample, as a table. */
  public static Matrix tableOf(ComplexMatrix values) {
    return Matrix.wrap(
        2 * values.rows(), values.columns(), Dense.beside(values.re(), values.im()).array());
  }

  /** A table of frequency samples as complex values, with a row for each sample. */
  public static ComplexMatrix valuesOf(Matrix table) {
    int width = table.columns();
    Matrix wide = Matrix.wrap(table.rows() / 2, 2 * width, table.array());
    return new ComplexMatrix(
        Dense.block(wide, 0, 0, wide.rows(), width),
        Dense.block(wide, 0, width, wide.rows(), width));
  }

  /** The point z of a discrete system for which a pole stands. */
  static Complex toUnitDisc(Complex pole) {
    return Complex.ONE.plus(pole).dividedBy(Complex.ONE.minus(pole));
  }

  /** The pole that stands for a point z of a discrete system. */
  public static Complex toHalfPlane(Complex z) {
    Complex sum = z.plus(Complex.ONE);
    return z.minus(Complex.ONE).dividedBy(sum.abs() > 1e-12 ? sum : new Complex(1e-12, 0));
  }

  /** The number of samples. */
  public abstract int count();

  /** The rows of a table for each sample: 2 for frequencies, 1 for times. */
  public abstract int parts();

  /** The lowest frequency that the samples resolve. */
  public abstract double lowest();

  /** The highest frequency that the samples resolve. */
  public abstract double highest();

  /** The size of a pole that stands for one at zero, and is stable. Such poles are not moved. */
  public final double origin() {
    return ORIGIN * lowest();
  }

  /** The table with each entry moved earlier by its delay. Times are interpolated linearly. */
  abstract Matrix advance(Matrix table, double[] delays);

  /** The least damping at which the samples trace the shape of a mode at this frequency. */
  abstract double resolution(double frequency);

  final int rows() {
    return count() * parts();
  }

  abstract Basis subset(int[] samples);

  abstract Basis delayed(double delay);

  /** The nearest pole that is not too fast for the samples. */
  abstract Complex confine(Complex pole);

  /** Frequencies at which a residual with these squared sizes, one a sample, may hold a mode. */
  abstract double[] peaks(Matrix residual, double[] energies, int count);

  /**
   * The columns for samples {@code from} to {@code to}: the modes', their derivatives by the poles
   * if {@code slopes}, and last those of D and K.
   */
  final Matrix columns(Poles poles, boolean slopes, int from, int to) {
    int n = poles.order();
    Matrix block = Matrix.zeros((to - from) * parts(), (slopes ? 2 * n : n) + 2);
    fill(discrete ? inUnitDisc(poles) : poles, slopes, from, to, block);
    if (discrete && slopes) {
      applyChainRule(poles, block);
    }
    return block;
  }

  /** The columns of D and K, which must not be changed. */
  final synchronized Matrix polynomial() {
    if (polynomial == null) {
      polynomial = columns(new Poles(0, new double[0], new double[0]), false, 0, count());
    }
    return polynomial;
  }

  /** Fills the {@link #columns}, for poles in the system's own plane. */
  abstract void fill(Poles poles, boolean slopes, int from, int to, Matrix block);

  /**
   * The columns' inner products in closed form, if these samples have one.
   *
   * @param squares the squared weight of each sample
   * @param sums each column's weighted inner product with that of D, in the first column
   */
  abstract Optional<Kernel> kernel(Poles poles, double[] squares, Matrix sums);

  static Poles inUnitDisc(Poles poles) {
    Poles mapped = new Poles(poles.pairs, new double[poles.count], new double[poles.count]);
    for (int k = 0; k < poles.count; k++) {
      Complex z = toUnitDisc(poles.get(k));
      mapped.re[k] = z.re();
      mapped.im[k] = z.im();
    }
    return mapped;
  }

  /** dz/dλ. */
  static Complex discSlope(Complex pole) {
    Complex gap = Complex.ONE.minus(pole);
    return new Complex(2, 0).dividedBy(gap.times(gap));
  }

  private static void applyChainRule(Poles poles, Matrix block) {
    double[] x = block.array();
    for (int k = 0; k < poles.count; k++) {
      Complex slope = discSlope(poles.get(k));
      int shift = k < poles.pairs ? poles.count : 0;
      for (int at = poles.order() + k; at < x.length; at += block.columns()) {
        double first = x[at];
        double second = x[at + shift];
        x[at + shift] = slope.re() * second - slope.im() * first;
        x[at] = slope.re() * first + slope.im() * second;
      }
    }
  }

  /** The places of the highest local maxima. */
  static int[] maxima(double[] values, int count) {
    double[] left = values.clone();
    for (int k = 0; k < values.length; k++) {
      boolean rising = k == 0 || values[k] >= values[k - 1];
      left[k] = rising && (k + 1 == values.length || values[k] >= values[k + 1]) ? values[k] : -1;
    }
    int[] places = new int[Math.min(count, values.length)];
    for (int found = 0; found < places.length; found++) {
      for (int k = 0; k < left.length; k++) {
        places[found] = left[k] > left[places[found]] ? k : places[found];
      }
      left[places[found]] = -2;
    }
    return places;
  }
}
