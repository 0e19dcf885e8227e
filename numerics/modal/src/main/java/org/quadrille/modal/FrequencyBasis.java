package org.quadrille.modal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;

/** Samples of a transfer function, where a mode's function is 1/(s − λ). */
final class FrequencyBasis extends Basis {
  /** A peak of this half-width, in gaps between samples, shows in at least one of them. */
  private static final double RESOLVED = 0.5;

  /** A pole this far above the band acts as one at infinity. */
  private static final double FARTHEST = 1e6;

  /**
   * The closed form divides by the damping up to three times. It keeps enough digits while the
   * damping is this share of the distance to the samples, and the band this share of the pole.
   */
  private static final double WELL_SEPARATED = 1e-2;

  private final List<Complex> nodes;
  private final double delay;

  /** The nodes' frequencies in the plane of the poles, rising, and their distance from its axis. */
  private final double[] frequencies;

  private final boolean onAxis;

  FrequencyBasis(List<Complex> nodes, boolean discrete, double delay) {
    this(nodes, discrete, delay, frequencies(nodes, discrete));
  }

  private FrequencyBasis(
      List<Complex> nodes, boolean discrete, double delay, double[] frequencies) {
    super(discrete);
    this.nodes = nodes;
    this.delay = delay;
    this.frequencies = frequencies;
    boolean axis = !discrete && delay == 0;
    for (int k = 0; axis && k < nodes.size(); k++) {
      axis = nodes.get(k).re() == 0;
    }
    this.onAxis = axis;
  }

  private static double[] frequencies(List<Complex> nodes, boolean discrete) {
    double[] values = new double[nodes.size()];
    // Half a gap under the Nyquist frequency stands for it, since that maps to infinity.
    double top = Math.PI * (1 - 0.5 / values.length);
    for (int k = 0; k < values.length; k++) {
      Complex node = nodes.get(k);
      values[k] = discrete ? Math.tan(Math.min(top, Math.abs(node.arg())) / 2) : node.abs();
    }
    Arrays.sort(values);
    return values;
  }

  /** The same basis, with further nodes that do not count toward its resolution. */
  FrequencyBasis followedBy(List<Complex> more) {
    List<Complex> all = new ArrayList<>(nodes);
    all.addAll(more);
    return new FrequencyBasis(all, discrete, delay, frequencies);
  }

  @Override
  public int count() {
    return nodes.size();
  }

  @Override
  public int parts() {
    return 2;
  }

  @Override
  public double lowest() {
    for (double frequency : frequencies) {
      if (frequency > 0) {
        return frequency;
      }
    }
    return 1;
  }

  @Override
  public double highest() {
    return Math.max(lowest(), frequencies[frequencies.length - 1]);
  }

  @Override
  double resolution(double frequency) {
    double at = Math.abs(frequency);
    int last = frequencies.length - 1;
    if (last == 0) {
      return RESOLVED * lowest();
    }
    int above = Math.max(1, nearest(at));
    double outside = Math.max(frequencies[0] - at, at - frequencies[last]);
    double width = frequencies[above] - frequencies[above - 1];
    double share = width > 0 ? Math.max(0, Math.min(1, (at - frequencies[above - 1]) / width)) : 0;
    return RESOLVED * Math.max(outside, (1 - share) * spacing(above - 1) + share * spacing(above));
  }

  /** The mean of the gaps beside a sample. */
  private double spacing(int k) {
    int from = Math.max(0, k - 1);
    int to = Math.min(frequencies.length - 1, k + 1);
    return (frequencies[to] - frequencies[from]) / (to - from);
  }

  /** The frequencies of the samples, but for any that were added. */
  double[] positions() {
    return frequencies;
  }

  /** Whether the nodes lie on the imaginary axis, or on the unit circle. */
  boolean isUndamped() {
    return nodes.stream()
        .allMatch(node -> discrete ? Math.abs(node.abs() - 1) < 1e-12 : node.re() == 0);
  }

  /** The undamped node at a frequency in the plane of the poles. */
  Complex node(double frequency) {
    return discrete ? new Complex(0, 2 * Math.atan(frequency)).exp() : new Complex(0, frequency);
  }

  /** The first sample at or above a frequency, or else the last. */
  int nearest(double frequency) {
    int found = Arrays.binarySearch(frequencies, Math.abs(frequency));
    return Math.min(frequencies.length - 1, found >= 0 ? found : -found - 1);
  }

  @Override
  Basis subset(int[] samples) {
    List<Complex> kept = new ArrayList<>(samples.length);
    for (int k : samples) {
      kept.add(nodes.get(k));
    }
    return new FrequencyBasis(kept, discrete, delay);
  }

  @Override
  Basis delayed(double by) {
    return new FrequencyBasis(nodes, discrete, delay + by, frequencies);
  }

  @Override
  Complex confine(Complex pole) {
    return pole.times(Math.min(1, FARTHEST * highest() / pole.abs()));
  }

  @Override
  Matrix advance(Matrix table, double[] delays) {
    Matrix moved = table.copy();
    for (int k = 0; k < count(); k++) {
      for (int e = 0; e < delays.length; e++) {
        rotate(moved, 2 * k, e, e + 1, exponent(k).times(delays[e]).exp());
      }
    }
    return moved;
  }

  private Complex exponent(int k) {
    return discrete ? nodes.get(k).log() : nodes.get(k);
  }

  private static void rotate(Matrix table, int row, int from, int to, Complex factor) {
    for (int e = from; e < to; e++) {
      double re = table.get(row, e);
      double im = table.get(row + 1, e);
      table.set(row, e, re * factor.re() - im * factor.im());
      table.set(row + 1, e, re * factor.im() + im * factor.re());
    }
  }

  @Override
  double[] peaks(Matrix residual, double[] energies, int count) {
    int[] places = maxima(Arrays.copyOf(energies, frequencies.length), count);
    double[] peaks = new double[places.length];
    Arrays.setAll(peaks, k -> frequencies[places[k]]);
    return peaks;
  }

  @Override
  void fill(Poles poles, boolean slopes, int from, int to, Matrix block) {
    int width = block.columns();
    double[] x = block.array();
    for (int k = from; k < to; k++) {
      Complex node = nodes.get(k);
      int re = 2 * (k - from) * width;
      int im = re + width;
      fillPairs(poles, node, slopes, x, re, im);
      for (int l = poles.pairs; l < poles.count; l++) {
        double d = node.re() - poles.re[l];
        double scale = 1 / (d * d + node.im() * node.im());
        double a = d * scale;
        double b = -node.im() * scale;
        x[re + l] = a;
        x[im + l] = b;
        if (slopes) {
          x[re + poles.order() + l] = a * a - b * b;
          x[im + poles.order() + l] = 2 * a * b;
        }
      }
      x[re + width - 2] = 1;
      x[re + width - 1] = node.re();
      x[im + width - 1] = node.im();
      if (delay != 0) {
        rotate(block, 2 * (k - from), 0, width, exponent(k).times(-delay).exp());
      }
    }
  }

  /** With λ = α + iβ and q = 1/((s − α)² + β²), a pair's columns are (s − α)q and −βq. */
  private static void fillPairs(
      Poles poles, Complex node, boolean slopes, double[] x, int re, int im) {
    int second = poles.count;
    int n = poles.order();
    double omega = node.im();
    for (int l = 0; l < poles.pairs; l++) {
      double d = node.re() - poles.re[l];
      double beta = poles.im[l];
      double real = d * d + (beta - omega) * (beta + omega);
      double imaginary = 2 * d * omega;
      double scale = 1 / (real * real + imaginary * imaginary);
      double qRe = real * scale;
      double qIm = -imaginary * scale;
      double aRe = d * qRe - omega * qIm;
      double aIm = d * qIm + omega * qRe;
      double bRe = -beta * qRe;
      double bIm = -beta * qIm;
      x[re + l] = aRe;
      x[im + l] = aIm;
      x[re + second + l] = bRe;
      x[im + second + l] = bIm;
      if (slopes) {
        x[re + n + l] = aRe * aRe - aIm * aIm - bRe * bRe + bIm * bIm;
        x[im + n + l] = 2 * (aRe * aIm - bRe * bIm);
        x[re + n + second + l] = 2 * (aRe * bRe - aIm * bIm);
        x[im + n + second + l] = 2 * (aRe * bIm + aIm * bRe);
      }
    }
  }

  @Override
  Optional<Kernel> kernel(Poles poles, double[] squares, Matrix sums) {
    return onAxis ? Optional.of(new CauchyKernel(poles, sums.array())) : Optional.empty();
  }

  /** On the axis Σuₖuₗ = −(Sₖ + Sₗ)/(λₖ + λₗ), where S = Σu. Differentiating gives the others. */
  private final class CauchyKernel implements Kernel {
    private final Poles poles;

    /** The real and imaginary parts of S and S′, for each mode. */
    private final double[] s;

    private final boolean slopes;

    CauchyKernel(Poles poles, double[] sums) {
      this.poles = poles;
      this.s = new double[4 * poles.count];
      int n = poles.order();
      slopes = sums.length > 2 * (n + 2);
      for (int at = 0; at < sums.length / 2 - 2; at++) {
        boolean imaginary = at % n >= poles.count;
        s[4 * poles.mode(at % n) + 2 * (at / n) + (imaginary ? 1 : 0)] =
            imaginary ? -sums[2 * at] : sums[2 * at];
      }
    }

    @Override
    public boolean isAccurate(int k) {
      double damping = -poles.re[k];
      return damping > WELL_SEPARATED * resolution(poles.im[k])
          && highest() > WELL_SEPARATED * poles.get(k).abs()
          && (k >= poles.pairs || Math.abs(poles.im[k]) > WELL_SEPARATED * damping);
    }

    @Override
    public void sums(int k, double sign, double[] out) {
      double valueRe = s[4 * k];
      double valueIm = sign * s[4 * k + 1];
      double slopeRe = s[4 * k + 2];
      double slopeIm = sign * s[4 * k + 3];
      for (int l = 0, at = 0; l < poles.count; l++, at += 8) {
        double x = poles.re[k] + poles.re[l];
        double y = sign * poles.im[k] + poles.im[l];
        double scale = 1 / (x * x + y * y);
        double re = -x * scale;
        double im = y * scale;
        product(valueRe + s[4 * l], valueIm + s[4 * l + 1], re, im, out, at);
        if (slopes) {
          product(s[4 * l + 2] + out[at], s[4 * l + 3] + out[at + 1], re, im, out, at + 2);
          product(slopeRe + out[at], slopeIm + out[at + 1], re, im, out, at + 4);
          product(out[at + 2] + out[at + 4], out[at + 3] + out[at + 5], re, im, out, at + 6);
        }
      }
    }
  }

  static void product(double a, double b, double c, double d, double[] out, int at) {
    out[at] = a * c - b * d;
    out[at + 1] = a * d + b * c;
  }
}
