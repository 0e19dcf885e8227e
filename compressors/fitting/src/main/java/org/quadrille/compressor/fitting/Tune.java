package org.quadrille.compressor.fitting;

final class Tune {
  static double get(String name, double otherwise) {
    String text = System.getProperty(name);
    return text == null ? otherwise : Double.parseDouble(text);
  }

  static final boolean LOG = get("log", 0) > 0;
  static int steps;
  static int fits;

  static void log(String format, Object... values) {
    if (LOG) System.err.println(String.format(format, values));
  }
}
