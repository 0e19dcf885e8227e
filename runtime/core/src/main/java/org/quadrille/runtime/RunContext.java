package org.quadrille.runtime;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Context;
import org.quadrille.api.Option;
import org.quadrille.api.Reduction;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;
import org.quadrille.api.Weighting;

/** What one call of a plugin sees of the run. */
final class RunContext implements Context {
  private static final int DEEPEST_DELEGATION = 16;

  private final Scope scope;
  private final Map<String, String> options;

  RunContext(Scope scope, Map<String, String> options) {
    this.scope = scope;
    this.options = options;
  }

  /**
   * What the plugins of one chain share.
   *
   * @param original null until the data is read
   * @param depth how many delegations lie between this chain and the user's
   */
  record Scope(
      Plugins plugins,
      Settings settings,
      Weighting weighting,
      Journal journal,
      @Nullable SystemData original,
      int depth) {
    Scope reading(SystemData data) {
      return new Scope(plugins, settings, weighting, journal, data, depth);
    }

    Context contextOf(InstalledPlugin plugin) {
      return contextOf(plugin, Map.of());
    }

    Context contextOf(InstalledPlugin plugin, Map<String, String> overrides) {
      journal.used(plugin);
      Map<String, String> options = new HashMap<>(settings.of(plugin));
      options.putAll(overrides);
      return new RunContext(this, options);
    }
  }

  @Override
  public <T> T get(Option<T> option) {
    String text = options.get(option.name());
    return text == null ? option.defaultValue() : option.parse(text);
  }

  @Override
  public SystemData original() {
    SystemData original = scope.original();
    if (original == null) {
      throw new IllegalStateException("a source has no original data");
    }
    return original;
  }

  @Override
  public Weighting weighting() {
    return scope.weighting();
  }

  @Override
  public void progress(String activity, double fraction) {
    if (scope.depth() == 0) {
      scope.journal().progress(Objects.requireNonNull(activity, "the activity is null"), fraction);
    }
  }

  @Override
  public void checkCancelled() {
    scope.journal().checkCancelled();
  }

  @Override
  public void warn(String message) {
    if (scope.depth() == 0) {
      scope.journal().warn(Objects.requireNonNull(message, "the warning is null"));
    }
  }

  @Override
  public void note(String message) {
    if (scope.depth() == 0) {
      scope.journal().note(Objects.requireNonNull(message, "the note is null"));
    }
  }

  @Override
  public Reduction delegate(
      String compressorId, SystemData data, Target target, Map<String, String> overrides) {
    if (scope.depth() >= DEEPEST_DELEGATION) {
      throw new IllegalStateException("compressors delegate to each other without end");
    }
    InstalledPlugin compressor = scope.plugins().get(PluginKind.COMPRESSOR, compressorId);
    for (String name : overrides.keySet()) {
      try {
        compressor.option(name);
      } catch (BadInputException e) {
        throw new IllegalArgumentException(e.getMessage()); // The caller's fault, not the user's.
      }
    }
    Scope inner =
        new Scope(
            scope.plugins(),
            scope.settings(),
            scope.weighting(),
            scope.journal(),
            data,
            scope.depth() + 1);
    return new Link(inner, Link.builderFor(data, scope.plugins()), compressor)
        .compress(data, target, overrides);
  }
}
