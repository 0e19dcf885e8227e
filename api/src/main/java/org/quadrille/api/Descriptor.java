package org.quadrille.api;

import java.util.List;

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
   * @param id lower-case letters, digits and hyphens; unique among plugins of all kinds
   * @param summary one line on what it does
   * @param options all that it reads through {@link Context#get}
   */
  public static Descriptor of(String id, String summary, Option<?>... options) {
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
