package org.quadrille.runtime;

import org.jspecify.annotations.Nullable;

/** A plugin threw, or returned something that breaks its contract. The message names it. */
public final class PluginException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String pluginId;

  PluginException(InstalledPlugin plugin, String fault, @Nullable Throwable cause) {
    super(
        "The "
            + plugin
            + " ("
            + plugin.origin()
            + ") failed: "
            + fault
            + (fault.endsWith(".") ? "" : "."),
        cause);
    this.pluginId = plugin.id();
  }

  /** The id of the plugin at fault. */
  public String pluginId() {
    return pluginId;
  }
}
