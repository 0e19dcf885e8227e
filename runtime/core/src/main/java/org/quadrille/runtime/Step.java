package org.quadrille.runtime;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Target;

/** One compressor in a chain. It gets the pipeline's target, unless it has one of its own. */
public final class Step {
  private final String text;
  private final String compressor;
  private final @Nullable Target target;

  private Step(String text, String compressor, @Nullable Target target) {
    this.text = text;
    this.compressor = compressor;
    this.target = target;
  }

  /**
   * Reads a compressor's id, with an order ({@code bt:60}), a tolerance ({@code bt:1e-4}) or a free
   * choice ({@code bt:auto}) if the step has its own target.
   *
   * @throws BadInputException if the text is none of these
   */
  public static Step parse(String text) {
    String step = text.strip();
    int colon = step.indexOf(':');
    if (step.isEmpty() || colon == 0) {
      throw new BadInputException("A step of the chain names no compressor.");
    }
    if (colon < 0) {
      return new Step(step, step, null);
    }
    try {
      return new Step(step, step.substring(0, colon), target(step.substring(colon + 1)));
    } catch (NumberFormatException | BadInputException e) {
      throw new BadInputException(
          "In the step '"
              + step
              + "', the colon must be followed by an order (60), a tolerance below 1 (1e-4) or"
              + " 'auto'.",
          e);
    }
  }

  private static Target target(String text) {
    if (text.equals("auto")) {
      return Target.AUTOMATIC;
    }
    double value = Double.parseDouble(text);
    return value < 1 ? new Target.Tolerance(value) : new Target.Order(Integer.parseInt(text));
  }

  /** The compressor's id. */
  public String compressor() {
    return compressor;
  }

  /** The step's own target, if it has one. */
  public Optional<Target> target() {
    return Optional.ofNullable(target);
  }

  /** The step as {@link #parse} reads it. */
  @Override
  public String toString() {
    return text;
  }
}
