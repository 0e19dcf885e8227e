package org.quadrille.api;

/** How small or how accurate a model must be. */
public sealed interface Target {
  /** The compressor chooses the order. */
  Target AUTOMATIC = new Automatic();

  /**
   * Exactly this many real states.
   *
   * @param states at least one
   */
  record Order(int states) implements Target {
    /** Checks the number. */
    public Order {
      Checks.require(states >= 1, "The order must be at least 1.");
    }
  }

  /**
   * The fewest states with ‖G − Gr‖ ≤ error·‖G‖ over the samples, in the weighted Frobenius norm.
   *
   * @param error between 0 and 1
   */
  record Tolerance(double error) implements Target {
    /** Checks the number. */
    public Tolerance {
      Checks.require(
          error > 0 && error < 1, "The tolerance must lie between 0 and 1, such as 1e-3.");
    }
  }

  /** No target: see {@link #AUTOMATIC}. */
  record Automatic() implements Target {}
}
