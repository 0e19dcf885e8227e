package org.quadrille.formats.table;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A unit with its prefix.
 *
 * @param base what is measured
 * @param scale the prefix, as a factor
 */
record Unit(Base base, double scale) {
  static final Unit NONE = new Unit(Base.NONE, 1);

  enum Base {
    NONE,
    HERTZ,
    RADIANS_PER_SECOND,
    /** Seconds, or siemens: headings do not keep the case. */
    SECONDS,
    DECIBELS,
    DEGREES,
    RADIANS,
    OHMS,
    /** Volts or amperes. */
    SIGNAL
  }

  /** The unit that a word such as {@code kHz} names; null if it names none. */
  static @Nullable Unit named(String word) {
    Base whole = base(word);
    if (whole != Base.NONE) {
      return new Unit(whole, 1);
    }
    Base base = word.isEmpty() ? Base.NONE : base(word.substring(1));
    double scale =
        switch (base) {
          case NONE, DECIBELS, DEGREES -> Double.NaN;
          case HERTZ ->
              word.equals("mHz") ? 1e-3 : prefix(word.substring(0, 1).toUpperCase(Locale.ROOT));
          case SECONDS, SIGNAL, RADIANS -> fraction(word.substring(0, 1).toLowerCase(Locale.ROOT));
          case OHMS, RADIANS_PER_SECOND -> prefix(word.substring(0, 1));
        };
    return Double.isNaN(scale) ? null : new Unit(base, scale);
  }

  private static Base base(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "hz", "hertz" -> Base.HERTZ;
      case "rads", "rad/s" -> Base.RADIANS_PER_SECOND;
      case "s", "sec", "secs", "second", "seconds", "siemens" -> Base.SECONDS;
      case "db", "dbv", "db20", "decibel", "decibels" -> Base.DECIBELS;
      // The degree sign as it comes through other code pages, too.
      case "deg", "degs", "degree", "degrees", "grad", "°", "º", "˚", "â°", "¡", "ø", "\uFFFD" ->
          Base.DEGREES;
      case "rad", "radian", "radians" -> Base.RADIANS;
      case "ohm", "ohms", "ω" -> Base.OHMS;
      case "v", "volt", "volts", "vpp", "vrms", "a" -> Base.SIGNAL;
      default -> Base.NONE;
    };
  }

  /** The factor of an SI prefix; NaN for any other text. */
  static double prefix(String text) {
    return switch (text) {
      case "k", "K" -> 1e3;
      case "M", "Meg", "meg", "MEG" -> 1e6;
      case "G" -> 1e9;
      case "T" -> 1e12;
      default -> fraction(text);
    };
  }

  private static double fraction(String text) {
    return switch (text) {
      case "m" -> 1e-3;
      case "u", "µ", "μ" -> 1e-6;
      case "n" -> 1e-9;
      case "p" -> 1e-12;
      default -> Double.NaN;
    };
  }
}
