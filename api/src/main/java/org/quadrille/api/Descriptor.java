package org.quadrille.api;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** What a plugin tells of itself. Help, validation and the reference page all come from it. */
public final class Descriptor {
  private final String id;
  private final String summary;
  private final List<Option<?>> options;

  private Descriptor(String id, String summary, List<Option<?>> options) {
    this.id = id;
    this.summary = summary;
    this.options = options;
  }

  /**
   * Describes a plugin.
   *
   * @param id a lower-case letter, then those, digits and hyphens; unique among plugins of all
   *     kinds
   * @param summary one line on what it does
   * @param options all that it reads through {@link Context#get}
   * @throws IllegalArgumentException if the id is malformed, or two options have one name
   */
  public static Descriptor of(String id, String summary, Option<?>... options) {
    Objects.requireNonNull(summary, "the summary is null");
    Set<String> names = new HashSet<>();
    for (Option<?> option : options) {
      if (!names.add(option.name())) {
        throw new IllegalArgumentException("two options are named " + option.name());
      }
    }
    return new Descriptor(Option.checkedName(id), summary, List.of(options));
  }

  /** The name by which users choose the plugin. */
  public String id() {
    return id;
  }

  /** One line on what the plugin does. */
  public String summary() {
    return summary;
  }

  /** The plugin's options. */
  public List<Option<?>> options() {
    return options;
  }
}
