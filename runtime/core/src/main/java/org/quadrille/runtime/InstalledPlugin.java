package org.quadrille.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Descriptor;
import org.quadrille.api.Option;
import org.quadrille.api.Plugin;
import org.quadrille.runtime.spelling.Names;

/** A plugin that is ready to run, and where it came from. */
public final class InstalledPlugin {
  private final PluginKind kind;
  private final Plugin plugin;
  private final Descriptor descriptor;
  private final String version;
  private final String origin;

  private InstalledPlugin(PluginKind kind, Plugin plugin, String version, String origin) {
    this.kind = kind;
    this.plugin = kind.service().cast(plugin);
    this.descriptor = Objects.requireNonNull(plugin.descriptor(), "its descriptor is null");
    this.version = version;
    this.origin = origin;
  }

  /** For containers: a plugin that was found as a service of this kind, at {@code origin}. */
  public static InstalledPlugin of(PluginKind kind, Plugin plugin, String version, String origin) {
    return new InstalledPlugin(kind, plugin, version, origin);
  }

  /** The name by which users choose it. */
  public String id() {
    return descriptor.id();
  }

  /** What it does in a pipeline. */
  public PluginKind kind() {
    return kind;
  }

  /** Its summary and options. */
  public Descriptor descriptor() {
    return descriptor;
  }

  /** The version of its jar, or {@code unknown}. */
  public String version() {
    return version;
  }

  /** The jar, bundle or module that holds it. */
  public String origin() {
    return origin;
  }

  /**
   * Its option of this name.
   *
   * @throws BadInputException with the nearest name, if there is none
   */
  public Option<?> option(String name) {
    List<String> names = new ArrayList<>();
    for (Option<?> option : descriptor.options()) {
      if (option.name().equals(name)) {
        return option;
      }
      names.add(option.name());
    }
    throw Names.unknown(id() + " option", name, names);
  }

  Plugin plugin() {
    return plugin;
  }

  /** Its kind and id, such as {@code compressor 'bt'}. */
  @Override
  public String toString() {
    return kind + " '" + id() + "'";
  }
}
