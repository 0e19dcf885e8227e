package org.quadrille.api;

import java.util.List;
import java.util.Objects;

/**
 * A typed setting of a plugin, with its default.
 *
 * @param <T> Boolean, Integer, Double or String
 */
public final class Option<T> {
  private final String name;
  private final Class<T> type;
  private final T defaultValue;
  private final String summary;
  private final List<String> choices;
  private final double minimum;
  private final double maximum;

  private Option(
      String name,
      Class<T> type,
      T defaultValue,
      String summary,
      List<String> choices,
      double minimum,
      double maximum) {
    this.name = checkedName(name);
    this.type = type;
    this.defaultValue = Objects.requireNonNull(defaultValue, "an option needs a default");
    this.summary = Objects.requireNonNull(summary, "an option needs a summary");
    this.choices = choices;
    this.minimum = minimum;
    this.maximum = maximum;
  }

  private Option(String name, Class<T> type, T defaultValue, String summary, String... choices) {
    this(name, type, defaultValue, summary, List.of(choices), -Double.MAX_VALUE, Double.MAX_VALUE);
  }

  /** An option that is true or false. */
  public static Option<Boolean> flag(String name, boolean defaultValue, String summary) {
    return new Option<>(name, Boolean.class, defaultValue, summary);
  }

  /** An option that is a whole number. */
  public static Option<Integer> integer(String name, int defaultValue, String summary) {
    return new Option<>(name, Integer.class, defaultValue, summary);
  }

  /** An option that is a finite number. */
  public static Option<Double> number(String name, double defaultValue, String summary) {
    return new Option<>(name, Double.class, defaultValue, summary);
  }

  /** An option that is free text. */
  public static Option<String> text(String name, String defaultValue, String summary) {
    return new Option<>(name, String.class, defaultValue, summary);
  }

  /** An option that is one of a few words. The first is the default. */
  public static Option<String> choice(String name, List<String> choices, String summary) {
    return new Option<>(
        name, String.class, choices.get(0), summary, choices.toArray(new String[0]));
  }

  /**
   * The same numeric option, held to a range that includes its ends.
   *
   * @throws IllegalArgumentException if the default is not a number in that range
   */
  public Option<T> within(double minimum, double maximum) {
    if (!(defaultValue instanceof Number number
        && minimum <= number.doubleValue()
        && number.doubleValue() <= maximum)) {
      throw new IllegalArgumentException("the default of " + name + " is no number in its range");
    }
    return new Option<>(name, type, defaultValue, summary, choices, minimum, maximum);
  }

  /** The key that sets this option. */
  public String name() {
    return name;
  }

  /** The type of its values. */
  public Class<T> type() {
    return type;
  }

  /** Its value where the user sets none. */
  public T defaultValue() {
    return defaultValue;
  }

  /** One line on what it does. */
  public String summary() {
    return summary;
  }

  /** The words that it takes; empty unless it is a choice. */
  public List<String> choices() {
    return choices;
  }

  /**
   * The value that this text stands for.
   *
   * @throws BadInputException if it is of the wrong type, out of range, or not one of the choices
   */
  public T parse(String text) {
    if (type == String.class) {
      if (!choices.isEmpty() && !choices.contains(text)) {
        throw refusal("one of " + String.join(", ", choices), text);
      }
      return type.cast(text);
    }
    if (type == Boolean.class) {
      if (!text.equals("true") && !text.equals("false")) {
        throw refusal("true or false", text);
      }
      return type.cast(Boolean.valueOf(text));
    }
    String kind = type == Integer.class ? "a whole number" : "a number";
    Number value;
    try {
      value =
          type == Integer.class ? (Number) Integer.valueOf(text) : (Number) Double.valueOf(text);
    } catch (NumberFormatException e) {
      throw refusal(kind, text);
    }
    if (!(value.doubleValue() >= minimum && value.doubleValue() <= maximum)) {
      throw refusal(kind + bound(" from ", minimum) + bound(" up to ", maximum), text);
    }
    return type.cast(value);
  }

  private static String bound(String words, double value) {
    if (Math.abs(value) >= Integer.MAX_VALUE) {
      return "";
    }
    return words
        + (value == Math.rint(value) ? Long.toString((long) value) : Double.toString(value));
  }

  private BadInputException refusal(String expected, String text) {
    return new BadInputException(name + " must be " + expected + ", not '" + text + "'.");
  }

  static String checkedName(String name) {
    boolean valid = !name.isEmpty();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      valid &= (c >= 'a' && c <= 'z') || (i > 0 && ((c >= '0' && c <= '9') || c == '-'));
    }
    if (!valid) {
      throw new IllegalArgumentException(
          "'"
              + name
              + "' must be a lower-case letter, then lower-case letters, digits and hyphens");
    }
    return name;
  }
}
