package org.quadrille.modal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.Complex;

/**
 * The sums of exp(κt), t·exp(κt) and t²·exp(κt) over even times, as geometric series. The times may
 * lack an even subset, as those set aside for validation are.
 */
final class GeometricKernel implements Kernel {
  /**
   * The sums divide by 1 − exp(κ·gap) three times, so a mode must decay this much in the record.
   */
  private static final double LEAST_DECAY = 0.05;

  /**
   * Even times, with each mode's exp(κt) at the first, over one gap, and one gap after the last.
   */
  private final class Progression {
    final double weight;
    final double first;
    final double gap;
    final double end;
    final Complex[] atFirst;
    final Complex[] ratio;
    final Complex[] atEnd;

    Progression(double weight, double first, double gap, int count) {
      this.weight = weight;
      this.first = first;
      this.gap = gap;
      end = first + count * gap;
      atFirst = at(first);
      ratio = at(gap);
      atEnd = at(end);
    }
  }

  private final List<Progression> progressions = new ArrayList<>();
  private final Complex[] exponents;
  private final Complex[] slopes;

  private GeometricKernel(Complex[] exponents, Complex[] slopes) {
    this.exponents = exponents;
    this.slopes = slopes;
  }

  /**
   * The kernel, if the weights are equal and the times even.
   *
   * @param slopes each exponent's derivative by its pole
   */
  static Optional<Kernel> of(
      double[] times, double gap, double[] squares, Complex[] exponents, Complex[] slopes) {
    int count = (int) Math.round((times[times.length - 1] - times[0]) / gap) + 1;
    double exactGap = (times[times.length - 1] - times[0]) / (count - 1);
    List<Integer> missing = new ArrayList<>();
    for (int j = 0, k = 0; j < count; j++) {
      if (Math.abs(times[k] - times[0] - j * exactGap) < 1e-9 * gap && squares[k] == squares[0]) {
        k++;
        continue;
      }
      missing.add(j);
      int size = missing.size();
      if (times[k] - times[0] < (j + 0.5) * exactGap
          || (size > 2 && j - missing.get(size - 2) != missing.get(1) - missing.get(0))) {
        return Optional.empty();
      }
    }
    GeometricKernel kernel = new GeometricKernel(exponents, slopes);
    kernel.add(squares[0], times[0], exactGap, count);
    if (!missing.isEmpty()) {
      int stride = missing.size() > 1 ? missing.get(1) - missing.get(0) : count;
      kernel.add(
          -squares[0], times[0] + missing.get(0) * exactGap, stride * exactGap, missing.size());
    }
    return Optional.of(kernel);
  }

  private void add(double weight, double first, double gap, int count) {
    progressions.add(new Progression(weight, first, gap, count));
  }

  private Complex[] at(double time) {
    Complex[] values = new Complex[exponents.length];
    for (int k = 0; k < values.length; k++) {
      Complex exponent = exponents[k].times(time);
      values[k] = exponent.re() < -200 ? Complex.ZERO : exponent.exp();
    }
    return values;
  }

  @Override
  public boolean isAccurate(int k) {
    Progression all = progressions.get(0);
    return -exponents[k].re() * (all.end - all.first) > LEAST_DECAY
        && -exponents[k].re() * all.gap < 1 / LEAST_DECAY / 4;
  }

  @Override
  public void sums(int k, double sign, double[] out) {
    double[] eight = new double[8];
    for (int l = 0; l < exponents.length; l++) {
      sums(k, sign, l, eight);
      System.arraycopy(eight, 0, out, 8 * l, 8);
    }
  }

  private void sums(int k, double sign, int l, double[] out) {
    Complex plain = Complex.ZERO;
    Complex byTime = Complex.ZERO;
    Complex bySquare = Complex.ZERO;
    for (Progression p : progressions) {
      // Shifting each sum by one gap gives it again, but for its ends and the lower sums.
      Complex ratio = pair(p.ratio, k, sign, l);
      Complex first = pair(p.atFirst, k, sign, l).times(p.weight);
      Complex end = pair(p.atEnd, k, sign, l).times(p.weight);
      Complex inverse = Complex.ONE.dividedBy(Complex.ONE.minus(ratio));
      Complex s0 = first.minus(end).times(inverse);
      Complex carried = ratio.times(s0).times(p.gap);
      Complex s1 = first.times(p.first).minus(end.times(p.end)).plus(carried).times(inverse);
      carried = carried.times(p.gap).plus(ratio.times(s1).times(2 * p.gap));
      Complex ends = first.times(p.first * p.first).minus(end.times(p.end * p.end));
      plain = plain.plus(s0);
      byTime = byTime.plus(s1);
      bySquare = bySquare.plus(ends.plus(carried).times(inverse));
    }
    out[0] = plain.re();
    out[1] = plain.im();
    FrequencyBasis.product(byTime.re(), byTime.im(), slopes[l].re(), slopes[l].im(), out, 2);
    FrequencyBasis.product(byTime.re(), byTime.im(), slopes[k].re(), sign * slopes[k].im(), out, 4);
    Complex both = pair(slopes, k, sign, l);
    FrequencyBasis.product(bySquare.re(), bySquare.im(), both.re(), both.im(), out, 6);
  }

  private static Complex pair(Complex[] values, int k, double sign, int l) {
    return new Complex(values[k].re(), sign * values[k].im()).times(values[l]);
  }
}
