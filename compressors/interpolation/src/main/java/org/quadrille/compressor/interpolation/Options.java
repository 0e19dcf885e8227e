package org.quadrille.compressor.interpolation;

import java.util.List;
import org.quadrille.api.Context;
import org.quadrille.api.Option;

/** The options that the three compressors share. */
final class Options {
  static final Option<String> FORM =
      Option.choice(
          "form",
          List.of("tangential", "block"),
          "Match one direction at a time, or the whole matrix at each node");

  static final Option<Integer> MAX_ORDER =
      Option.integer("max-order", 200, "The most states to try when no order is given")
          .within(2, Integer.MAX_VALUE);

  private Options() {}

  static boolean isBlock(Context context) {
    return context.get(FORM).equals("block");
  }
}
