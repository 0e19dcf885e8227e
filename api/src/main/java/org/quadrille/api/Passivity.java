package org.quadrille.api;

import java.util.List;

/**
 * Whether a network can give out more energy than it takes in.
 *
 * @param passive true if it cannot
 * @param worst for S parameters the largest singular value, passive up to 1; for the others the
 *     least eigenvalue of the Hermitian part, passive down to 0
 * @param worstAt the frequency of that value in rad/s, which may be infinite
 * @param violations the ranges of frequency where the network is active, rising
 */
public record Passivity(boolean passive, double worst, double worstAt, List<Violation> violations) {
  /**
   * A range of frequency where a network is active.
   *
   * @param from the lower end, in rad/s
   * @param to the upper end in rad/s, which may be infinite
   */
  public record Violation(double from, double to) {}

  /** Copies the list. */
  public Passivity {
    violations = List.copyOf(violations);
  }
}
