package org.quadrille.builder.hankel;

import java.util.Arrays;
import org.quadrille.api.BadInputException;
import org.quadrille.api.TimeSamples;

/** Questions about the times of samples. */
final class Times {
  /** The share of a step by which a time may be off the grid, as times printed short are. */
  private static final double JITTER = 0.01;

  private static final double ROUNDING = 1e-12;

  private Times() {}

  /** The mean step. */
  static double step(TimeSamples samples) {
    int last = samples.count() - 1;
    return last == 0 ? 1 : (samples.time(last) - samples.time(0)) / last;
  }

  static boolean isUniform(TimeSamples samples) {
    return firstOffGrid(samples) < 0;
  }

  /** The first sample that is off the uniform grid, or −1. */
  static int firstOffGrid(TimeSamples samples) {
    double step = step(samples);
    for (int k = 0; k < samples.count(); k++) {
      if (Math.abs(samples.time(k) - samples.time(0) - k * step) > JITTER * step) {
        return k;
      }
    }
    return -1;
  }

  /** The index of the time that is {@code time} but for rounding. */
  static int indexOf(double[] times, double time) {
    int found = Arrays.binarySearch(times, time);
    if (found >= 0) {
      return found;
    }
    int above = Math.min(-found - 1, times.length - 1);
    int below = Math.max(above - 1, 0);
    int nearest = time - times[below] < times[above] - time ? below : above;
    if (Math.abs(times[nearest] - time) > ROUNDING * times[times.length - 1]) {
      throw new BadInputException(
          "There is no sample at time "
              + time
              + ". A quadrature rule needs the response at each of"
              + " its nodes, and at the sum of every two.");
    }
    return nearest;
  }

  /** The trapezoid rule's weights. */
  static double[] trapezoid(double[] nodes) {
    double[] weights = new double[nodes.length];
    int last = nodes.length - 1;
    for (int k = 0; k <= last; k++) {
      weights[k] = last == 0 ? 1 : (nodes[Math.min(k + 1, last)] - nodes[Math.max(k - 1, 0)]) / 2;
    }
    return weights;
  }
}
