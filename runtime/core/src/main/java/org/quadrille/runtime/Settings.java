package org.quadrille.runtime;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Option;

/** The options of one run, checked against the plugins' descriptors. */
final class Settings {
  private static final String MATCH_DC = "match-dc";

  private final Plugins plugins;
  private final Map<String, Map<String, String>> byPlugin = new HashMap<>();
  private final Set<String> setByUser = new TreeSet<>();

  Settings(Request request, Plugins plugins) {
    this.plugins = plugins;
    for (Map.Entry<String, String> entry : request.method.options().entrySet()) {
      put(entry.getKey(), entry.getValue());
    }
    if (request.matchDc) {
      matchDc(request);
    }
    for (Map.Entry<String, String> entry : request.options.entrySet()) {
      setByUser.add(put(entry.getKey(), entry.getValue()));
    }
  }

  /** The values of one plugin's options, by name. */
  Map<String, String> of(InstalledPlugin plugin) {
    return byPlugin.getOrDefault(plugin.id(), Map.of());
  }

  /** The ids of the plugins whose options the user set. */
  Set<String> setByUser() {
    return setByUser;
  }

  private String put(String key, String value) {
    int dot = key.indexOf('.');
    if (dot < 0) {
      throw new BadInputException(
          "The option '" + key + "' must be named as PLUGIN.OPTION, such as fit.match-dc.");
    }
    InstalledPlugin plugin = plugins.get(key.substring(0, dot));
    Option<?> option = plugin.option(key.substring(dot + 1));
    try {
      option.parse(value);
    } catch (BadInputException e) {
      throw new BadInputException(plugin.id() + "." + e.getMessage(), e);
    }
    byPlugin.computeIfAbsent(plugin.id(), id -> new LinkedHashMap<>()).put(option.name(), value);
    return plugin.id();
  }

  private void matchDc(Request request) {
    Set<String> able = new TreeSet<>();
    for (InstalledPlugin plugin : plugins.all(PluginKind.COMPRESSOR)) {
      for (Option<?> option : plugin.descriptor().options()) {
        if (option.name().equals(MATCH_DC) && option.type() == Boolean.class) {
          able.add(put(plugin.id() + "." + MATCH_DC, "true"));
        }
      }
    }
    if (request.chain().stream().noneMatch(step -> able.contains(step.compressor()))) {
      throw new BadInputException(
          "No compressor of this chain can match the DC sample. "
              + (able.isEmpty()
                  ? "None that is installed can."
                  : "End the chain with one that can: " + String.join(", ", able) + "."));
    }
  }
}
