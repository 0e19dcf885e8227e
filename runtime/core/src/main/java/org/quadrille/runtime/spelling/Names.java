package org.quadrille.runtime.spelling;

import java.util.Collection;
import java.util.Locale;
import org.quadrille.api.BadInputException;

/** Refusals of names that the user mistyped. */
public final class Names {
  private Names() {}

  /**
   * A refusal that offers the nearest valid name, if one is near, and lists them all.
   *
   * @param what the kind of thing, in the singular, such as {@code "method"}
   */
  public static BadInputException unknown(String what, String name, Collection<String> valid) {
    String typed = name.toLowerCase(Locale.ROOT);
    String nearest = "";
    int least = Math.max(2, typed.length() / 2) + 1;
    for (String candidate : valid) {
      int distance = distance(typed, candidate);
      if (typed.length() > 2 && candidate.startsWith(typed)) {
        distance = Math.min(distance, 2);
      }
      if (distance < least && distance < candidate.length()) {
        least = distance;
        nearest = candidate;
      }
    }
    return new BadInputException(
        "There is no "
            + what
            + " '"
            + name
            + "'."
            + (nearest.isEmpty() ? "" : " Did you mean '" + nearest + "'?")
            + (valid.isEmpty()
                ? " There are none to choose from."
                : " Choose from: " + String.join(", ", valid) + "."));
  }

  /** The fewest insertions, deletions, changes and swaps of neighbours that turn a into b. */
  private static int distance(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int change = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(change, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
