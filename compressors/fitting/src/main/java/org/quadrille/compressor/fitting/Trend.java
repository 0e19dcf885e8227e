package org.quadrille.compressor.fitting;

import org.quadrille.api.Complex;
import org.quadrille.numerics.Dense;

/**
 * How a wide sweep goes on past its ends, where it is still rising there: an integrator or a
 * capacitor below the band, an inductor above. Poles out there may then be as tall as the trend
 * says.
 */
final class Trend {
  private static final double FEWEST_DECADES = 1.5;

  private final double lowest;
  private final double highest;
  private final double below;
  private final double above;

  Trend(Sweep sweep) {
    int last = sweep.count() - 1;
    lowest = sweep.nodes().get(0).abs();
    highest = sweep.nodes().get(last).abs();
    boolean wide = lowest > 0 && highest > Math.pow(10, FEWEST_DECADES) * lowest;
    below = wide ? power(sweep, 0, 1) : 0;
    above = wide ? power(sweep, last, -1) : 0;
  }

  /**
   * The whole power of frequency by which the response rises, over both of the last two octaves at
   * an end.
   */
  private static double power(Sweep sweep, int end, int inward) {
    double least = 3;
    int from = end;
    for (int octave = 0; octave < 2; octave++) {
      int to = from;
      double span = 0;
      while (span < Math.log(2) && to + inward >= 0 && to + inward < sweep.count()) {
        to += inward;
        span = Math.abs(Math.log(sweep.nodes().get(to).abs() / sweep.nodes().get(from).abs()));
      }
      double slope = Math.log(size(sweep, from) / size(sweep, to)) / span;
      least = slope > 0 ? Math.min(least, slope) : 0;
      from = to;
    }
    return Math.floor(least + 0.25);
  }

  private static double size(Sweep sweep, int k) {
    return Dense.norm(Slots.rows(sweep.values(), 2 * k, 2));
  }

  /**
   * The power of |λ| by which the expected height changes at this pole; 0 unless it is past a
   * rising end.
   */
  double powerAt(Complex pole) {
    return pole.abs() < lowest ? -below : pole.abs() > highest ? above : 0;
  }

  /** How many times taller than the samples the response is expected to be at this pole. */
  double heightAt(Complex pole) {
    double power = powerAt(pole);
    return power == 0
        ? 1
        : Math.min(1e12, Math.pow(pole.abs() / (power < 0 ? lowest : highest), power));
  }
}
