package org.quadrille.compressor.fitting;

import java.util.Arrays;
import org.quadrille.api.Context;
import org.quadrille.api.Matrix;
import org.quadrille.api.TimeSamples;
import org.quadrille.numerics.Dense;

/**
 * The part of a time response that the states make, at even times.
 *
 * @param start the first time
 * @param interval the time between samples
 * @param values one row a time
 */
record EvenRecord(double start, double interval, Matrix values) {
  private static final int MOST_INTERPOLATED = 1 << 17;

  /** The record of at least four samples. Uneven ones are interpolated by cubics. */
  static EvenRecord of(TimeSamples samples, Context context) {
    double[] times = samples.times();
    int count = times.length;
    double span = times[count - 1] - times[0];
    double interval = span / (count - 1);
    if (samples.isDiscrete()) {
      int skipped = samples.excitation() == TimeSamples.Excitation.IMPULSE ? 1 : 0;
      return new EvenRecord(0, interval, Slots.rows(samples.values(), skipped, count - skipped));
    }
    double[] intervals = new double[count - 1];
    double drift = 0;
    for (int k = 1; k < count; k++) {
      intervals[k - 1] = times[k] - times[k - 1];
      drift = Math.max(drift, Math.abs(times[k] - times[0] - k * interval));
    }
    if (drift <= 1e-6 * interval) {
      return new EvenRecord(times[0], interval, samples.values());
    }
    Arrays.sort(intervals);
    int even =
        (int)
            Math.min(
                Math.max(count, MOST_INTERPOLATED),
                Math.max(count, span / intervals[count / 8] + 1));
    context.note("The uneven times were interpolated to " + even + " even ones for the fit.");
    return new EvenRecord(times[0], span / (even - 1), interpolate(times, samples.values(), even));
  }

  private static Matrix interpolate(double[] times, Matrix values, int count) {
    Matrix even = Matrix.zeros(count, values.columns());
    int last = times.length - 1;
    for (int k = 0, next = 0; k < count; k++) {
      double time = times[0] + (times[last] - times[0]) * k / (count - 1);
      while (next < last && times[next] < time) {
        next++;
      }
      int first = Math.max(0, Math.min(next - 2, last - 3));
      double[] row = Lagrange.at(time, Arrays.copyOfRange(times, first, first + 4), values, first);
      Dense.insert(Matrix.wrap(1, row.length, row), even, k, 0);
    }
    return even;
  }
}
