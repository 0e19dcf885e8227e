package org.quadrille.api;

import java.util.List;

/**
 * How much the error of each frequency sample counts.
 *
 * @param relative whether each entry's error is divided by that entry's size
 * @param bands factors on the error within ranges of frequency; where bands overlap they multiply
 */
public record Weighting(boolean relative, List<Band> bands) {
  /** Every sample and entry counts alike. */
  public static final Weighting UNIFORM = new Weighting(false, List.of());

  /** Small values are fitted as closely, in proportion, as large ones. */
  public static final Weighting RELATIVE = new Weighting(true, List.of());

  /**
   * A factor on the error within a range of frequency, ends included.
   *
   * @param from the lower end, in rad/s
   * @param to the upper end, in rad/s
   * @param factor positive
   */
  public record Band(double from, double to, double factor) {
    /** Checks the range and the factor. */
    public Band {
      Checks.require(
          0 <= from && from <= to, "A band must run from a lower frequency to a higher one.");
      Checks.require(
          factor > 0 && Double.isFinite(factor), "A band's weight must be a positive number.");
    }
  }

  /** Copies the list. */
  public Weighting {
    bands = List.copyOf(bands);
  }

  /** Whether every sample and entry counts alike. */
  public boolean isUniform() {
    return !relative && bands.isEmpty();
  }
}
