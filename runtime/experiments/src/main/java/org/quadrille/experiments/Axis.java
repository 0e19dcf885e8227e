package org.quadrille.experiments;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A chart's axis. On a logarithmic one, the ends and the step are exponents of ten.
 *
 * @param step the distance between ticks
 */
record Axis(String title, boolean logarithmic, double low, double high, int step) {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  /** A mark at a share of the axis' length. */
  record Tick(double share, String text) {}

  static Axis linear(String title, double high, int step) {
    return new Axis(title, false, 0, high, step);
  }

  /**
   * Whole decades around the positive values, at most {@code mostDecades} down from the largest.
   */
  static Axis decades(String title, DoubleStream values, int mostDecades) {
    DoubleSummaryStatistics range =
        values.map(Math::log10).filter(Double::isFinite).summaryStatistics();
    double high = Math.ceil(range.getMax() - 1e-9);
    double low =
        Math.min(high - 1, Math.max(high - mostDecades, Math.floor(range.getMin() + 1e-9)));
    return new Axis(title, true, low, high, (int) Math.ceil((high - low) / 9));
  }

  /** Where a value lies: 0 at the low end and 1 at the high one. */
  double share(double value) {
    return ((logarithmic ? Math.log10(value) : value) - low) / (high - low);
  }

  List<Tick> ticks() {
    List<Tick> ticks = new ArrayList<>();
    for (int at = (int) Math.ceil(low / step) * step; at <= high; at += step) {
      ticks.add(
          new Tick((at - low) / (high - low), logarithmic ? power(at) : Integer.toString(at)));
    }
    return ticks;
  }

  private static String power(int exponent) {
    StringBuilder text = new StringBuilder(exponent < 0 ? "10⁻" : "10");
    Integer.toString(Math.abs(exponent))
        .chars()
        .forEach(digit -> text.append(SUPERSCRIPTS.charAt(digit - '0')));
    return text.toString();
  }
}
