package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.Complex;

/**
 * A sweep to fit, with the rules that its sampling sets for the poles. Until a mode is proven, its
 * damping stays above a share of the gap between samples, so that it cannot hide there.
 */
final class Samples {
  private static final double FLOOR = 0.45;
  private static final double PROVEN_FLOOR = 1e-6;
  private static final double FARTHEST = 1e6;

  private final Sweep sweep;
  private final Domain domain;
  private final boolean bounded;
  private final Gaps gaps;
  private final Trend trend;
  private final double norm;
  private final double[] peaks;
  private @Nullable Samples transposed;

  /** With {@code bounded}, fits are held to a {@link GainLimit}. */
  Samples(Sweep sweep, Domain domain, boolean bounded) {
    this.sweep = sweep;
    this.domain = domain;
    this.bounded = bounded;
    this.gaps = new Gaps(sweep.nodes());
    this.trend = new Trend(sweep);
    this.norm = Math.max(sweep.norm(), 1e-100);
    this.peaks = new double[sweep.weights().columns()];
    double[] values = sweep.values().array();
    double largest = 1e-100;
    for (int at = 0; at < values.length; at++) {
      peaks[at % peaks.length] = Math.max(peaks[at % peaks.length], Math.abs(values[at]));
      largest = Math.max(largest, Math.abs(values[at]));
    }
    for (int e = 0; e < peaks.length; e++) {
      peaks[e] = Math.max(peaks[e], 1e-9 * largest);
    }
  }

  Sweep sweep() {
    return sweep;
  }

  /** Another sweep of the same data, under the same rules. */
  Samples of(Sweep other) {
    return new Samples(other, domain, bounded);
  }

  boolean isBounded() {
    return bounded;
  }

  /** How many real numbers here were measured, and not interpolated. */
  int independentNumbers() {
    return 2 * Math.min(sweep.count(), domain.independentSamples()) * sweep.entries();
  }

  Trend trend() {
    return trend;
  }

  Gaps gaps() {
    return gaps;
  }

  /** The size of the weighted values. */
  double norm() {
    return norm;
  }

  /** The largest value of this entry, or of all if they share their weights. */
  double peak(int entry) {
    return peaks[entry % peaks.length];
  }

  Samples transposed() {
    if (transposed == null) {
      Samples other = of(sweep.transposed());
      other.transposed = this;
      transposed = other;
    }
    return transposed;
  }

  /** Whether a mode is too narrow for the samples to trace its shape. */
  boolean isNarrow(Mode mode) {
    return mode.damping() < gaps.at(mode.pole().im()) && !isIntegrator(mode);
  }

  private boolean isIntegrator(Mode mode) {
    return trend.powerAt(mode.pole()) < 0 && mode.pole().im() < 2 * mode.damping();
  }

  double leastDamping(Mode mode) {
    double floor =
        (mode.proven() || isIntegrator(mode) ? PROVEN_FLOOR : FLOOR) * gaps.at(mode.pole().im());
    return Math.max(floor, 1e-13 * (1e-2 + mode.pole().im() * mode.pole().im()));
  }

  /** The same modes, each moved to where a pole may be. */
  List<Mode> clamp(List<Mode> modes) {
    List<Mode> clamped = new ArrayList<>(modes.size());
    for (Mode mode : modes) {
      Complex pole = new Complex(-Math.max(mode.damping(), leastDamping(mode)), mode.pole().im());
      clamped.add(mode.withPole(domain.confine(pole.times(Math.min(1, FARTHEST / pole.abs())))));
    }
    return clamped;
  }
}
