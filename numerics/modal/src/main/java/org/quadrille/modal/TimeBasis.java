package org.quadrille.modal;

import java.util.Arrays;
import java.util.Optional;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;

/**
 * Samples of an impulse response, where a mode's function is exp(λt), or of a step response, where
 * it is the integral of that. In discrete time it is μᵗ⁻¹, or the sum of those powers.
 */
final class TimeBasis extends Basis {
  /** A mode must not fall by more than this exponent before the first samples see it. */
  private static final double MOST_DECAY = 9;

  /** Under this |λt|, a series replaces (exp(λt) − 1)/λ, which cancels. */
  private static final double SERIES = 1e-3;

  /** Smaller values become zero, since subnormal numbers would slow every product. */
  private static final double NEGLIGIBLE = 1e-100;

  private static final int MOST_PEAK_SAMPLES = 2048;

  private final double[] times;
  private final boolean step;

  /** The least gap between two times. */
  private final double gap;

  TimeBasis(double[] times, boolean step, boolean discrete) {
    super(discrete);
    this.times = times;
    this.step = step;
    double[] gaps = new double[Math.max(1, times.length - 1)];
    Arrays.setAll(gaps, k -> times.length > 1 ? times[k + 1] - times[k] : 1);
    // The least of the first few: two times that nearly coincide later resolve nothing new.
    Arrays.sort(gaps, 0, Math.min(gaps.length, 5));
    this.gap = gaps[Math.min(gaps.length, 5) / 2];
  }

  @Override
  public int count() {
    return times.length;
  }

  @Override
  public int parts() {
    return 1;
  }

  @Override
  public double lowest() {
    return (discrete ? 0.5 : 1) / Math.max(gap, times[times.length - 1]);
  }

  @Override
  public double highest() {
    return discrete ? times.length : Math.PI / gap;
  }

  /** A mode must die away within the record, and before the gaps outgrow half its period. */
  @Override
  double resolution(double frequency) {
    if (discrete) {
      return lowest() * (1 + frequency * frequency);
    }
    int k = 1;
    while (k < times.length - 1 && Math.abs(frequency) * (times[k + 1] - times[k]) < 2 * Math.PI) {
      k += 1 + k / 16;
    }
    return 1 / Math.max(gap, times[Math.min(k, times.length - 1)]);
  }

  @Override
  Basis subset(int[] samples) {
    return new TimeBasis(
        Arrays.stream(samples).mapToDouble(k -> times[k]).toArray(), step, discrete);
  }

  @Override
  Basis delayed(double delay) {
    return new TimeBasis(Arrays.stream(times).map(t -> t - delay).toArray(), step, discrete);
  }

  @Override
  Complex confine(Complex pole) {
    if (discrete) {
      return pole.times(Math.min(1, 1 / (origin() * pole.abs())));
    }
    double fastest = MOST_DECAY / Math.max(gap, times[0]);
    double growth = MOST_DECAY * MOST_DECAY * lowest();
    return new Complex(
        Math.max(-fastest, Math.min(growth, pole.re())),
        Math.max(-highest(), Math.min(highest(), pole.im())));
  }

  @Override
  Matrix advance(Matrix table, double[] delays) {
    Matrix moved = table.copy();
    int last = times.length - 1;
    for (int e = 0; e < delays.length; e++) {
      for (int k = 0, next = 1; k <= last && last > 0; k++) {
        double time = Math.min(times[k] + delays[e], times[last]);
        while (times[next] < time) {
          next++;
        }
        double share = (times[next] - time) / (times[next] - times[next - 1]);
        moved.set(k, e, share * table.get(next - 1, e) + (1 - share) * table.get(next, e));
      }
    }
    return moved;
  }

  /** The peaks of the periodogram of the residual's start, summed over its entries. */
  @Override
  double[] peaks(Matrix residual, double[] energies, int count) {
    int samples = Math.min(times.length, MOST_PEAK_SAMPLES);
    double spacing = Math.PI / Math.max(gap, times[samples - 1] - times[0]);
    double[] power = new double[samples];
    for (int e = 0; e < residual.columns(); e++) {
      double[] re = new double[samples];
      double[] im = new double[samples];
      for (int k = 0; k < samples; k++) {
        Complex turn = Complex.polar(1, spacing * times[k]);
        double x = residual.get(k, e);
        double y = 0;
        for (int f = 0; f < samples; f++) {
          re[f] += x;
          im[f] += y;
          double next = x * turn.re() - y * turn.im();
          y = x * turn.im() + y * turn.re();
          x = next;
        }
      }
      Arrays.setAll(power, f -> power[f] + re[f] * re[f] + im[f] * im[f]);
    }
    return Arrays.stream(maxima(power, count))
        .mapToDouble(f -> discrete ? Math.tan(spacing * f * (1 - 1e-3) / 2) : spacing * f)
        .toArray();
  }

  /** The exponents κ for which a mode's impulse response is exp(κ·t), or exp(κ·(t − 1)). */
  private Complex exponent(Complex pole) {
    return !discrete ? pole : pole.abs() > 1e-8 ? pole.log() : new Complex(Math.log(1e-8), 0);
  }

  @Override
  void fill(Poles poles, boolean slopes, int from, int to, Matrix block) {
    int width = block.columns();
    double[] x = block.array();
    int first = from;
    while (first < to && times[first] < (discrete ? 0.5 : 0)) {
      first++;
    }
    for (int k = from; k < to; k++) {
      boolean started = times[k] >= 0;
      x[(k - from + 1) * width - 2] = started && (step || (discrete && k < first)) ? 1 : 0;
    }
    for (int l = 0; l < poles.count && first < to; l++) {
      int at = (first - from) * width + l;
      int second = l < poles.pairs ? poles.count : 0;
      fillMode(poles.get(l), first, to, x, at, second, slopes ? poles.order() : 0, width);
    }
  }

  /** One mode's columns. A place is written imaginary part first, so an offset of 0 drops that. */
  private void fillMode(
      Complex pole, int from, int to, double[] x, int at, int second, int slope, int width) {
    Complex kappa = exponent(pole);
    Complex turn = kappa.times(gap).exp();
    Complex inverse = discrete ? kappa.times(-1).exp() : Complex.ONE;
    double re = 0;
    double im = 0;
    for (int k = from; k < to; k++, at += width) {
      double t = discrete && !step ? times[k] - 1 : times[k];
      double gaps = k == from ? 0 : (times[k] - times[k - 1]) / gap;
      if (Math.abs(gaps - 1) < 1e-11 * (k + 1)) {
        double next = re * turn.re() - im * turn.im();
        im = re * turn.im() + im * turn.re();
        re = next;
      } else {
        Complex power = kappa.times(t).exp();
        re = power.re();
        im = power.im();
      }
      if (Math.abs(re) + Math.abs(im) < NEGLIGIBLE) {
        re = 0;
        im = 0;
      }
      double valueRe = re;
      double valueIm = im;
      double slopeRe = t * (re * inverse.re() - im * inverse.im());
      double slopeIm = t * (re * inverse.im() + im * inverse.re());
      if (step) {
        Complex rate = discrete ? pole.minus(Complex.ONE) : pole;
        boolean small = rate.abs() * t < SERIES;
        Complex value = small ? series(rate, t, 0) : new Complex(re - 1, im).dividedBy(rate);
        Complex change =
            small ? series(rate, t, 1) : new Complex(slopeRe, slopeIm).minus(value).dividedBy(rate);
        valueRe = value.re();
        valueIm = value.im();
        slopeRe = change.re();
        slopeIm = change.im();
      }
      x[at + slope + second] = -slopeIm;
      x[at + slope] = slopeRe;
      x[at + second] = -valueIm;
      x[at] = valueRe;
    }
  }

  /** The power series in the rate of a step's function, or of its derivative. */
  private Complex series(Complex rate, double t, int derivative) {
    Complex sum = Complex.ZERO;
    Complex power = Complex.ONE;
    double coefficient = 1;
    for (int j = 0; j < 6; j++) {
      coefficient *= (discrete ? t - j : t) / (j + 1);
      if (j >= derivative) {
        sum = sum.plus(power.times(derivative == 0 ? coefficient : j * coefficient));
        power = power.times(rate);
      }
    }
    return sum;
  }

  @Override
  Optional<Kernel> kernel(Poles poles, double[] squares, Matrix sums) {
    if (step) {
      return Optional.empty();
    }
    Complex[] exponents = new Complex[poles.count];
    Complex[] slopes = new Complex[poles.count];
    for (int k = 0; k < poles.count; k++) {
      Complex pole = discrete ? toUnitDisc(poles.get(k)) : poles.get(k);
      exponents[k] = exponent(pole);
      slopes[k] = discrete ? discSlope(poles.get(k)).dividedBy(exponents[k].exp()) : Complex.ONE;
    }
    int first = discrete && times[0] == 0 ? 1 : 0;
    double[] elapsed = new double[times.length - first];
    Arrays.setAll(elapsed, k -> times[k + first] - (discrete ? 1 : 0));
    return GeometricKernel.of(
        elapsed, gap, Arrays.copyOfRange(squares, first, times.length), exponents, slopes);
  }
}
