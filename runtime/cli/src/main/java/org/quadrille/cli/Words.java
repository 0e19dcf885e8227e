package org.quadrille.cli;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers and quantities as people read them, in ASCII and in no locale. */
final class Words {
  private static final String[] PREFIXES = {"f", "p", "n", "u", "m", "", "k", "M", "G", "T"};
  private static final int NO_PREFIX = 5;

  private Words() {}

  static String padded(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  static String count(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  static String number(double value) {
    return number(value, 3);
  }

  static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "undefined" : value > 0 ? "infinite" : "minus infinite";
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -3 && exponent < 6
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** A relative size as a number, and as a percentage where that reads well. */
  static String ratio(double value) {
    return number(value) + (value >= 1e-3 && value < 100 ? " (" + number(100 * value) + "%)" : "");
  }

  /** A frequency in rad/s, shown in hertz. */
  static String frequency(double omega) {
    return Double.isInfinite(omega) ? "infinity" : quantity(omega / (2 * Math.PI), "Hz");
  }

  static String quantity(double value, String unit) {
    int thousands = value == 0 ? 0 : (int) Math.floor(Math.log10(Math.abs(value) * 1.00005) / 3);
    if (thousands < -NO_PREFIX || NO_PREFIX + thousands >= PREFIXES.length) {
      return number(value, 4) + " " + unit;
    }
    return number(value / Math.pow(1000, thousands), 4)
        + " "
        + PREFIXES[NO_PREFIX + thousands]
        + unit;
  }
}
