package org.quadrille.exporter.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Numbers as people read them. */
final class Quantities {
  private static final List<String> PREFIXES =
      List.of("f", "p", "n", "µ", "m", "", "k", "M", "G", "T");

  private Quantities() {}

  /** To this many significant digits, with no trailing zeros. */
  static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "undefined" : value > 0 ? "∞" : "−∞";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    if (value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6)) {
      return rounded.toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  static String percent(double fraction) {
    return fraction >= 1e-5 && fraction < 100
        ? number(100 * fraction, 3) + "%"
        : number(fraction, 3);
  }

  /** With an SI prefix. */
  static String of(double value, String unit) {
    int power = value > 0 && Double.isFinite(value) ? (int) Math.floor(Math.log10(value) / 3) : 0;
    power = Math.max(-5, Math.min(4, power));
    return number(value / Math.pow(1000, power), 5) + " " + PREFIXES.get(power + 5) + unit;
  }

  /** A frequency that is given in rad/s. */
  static String hertz(double omega) {
    return of(omega / (2 * Math.PI), "Hz");
  }

  static String count(int count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
