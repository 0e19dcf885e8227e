package org.quadrille.runtime;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.BadInputException;
import org.quadrille.runtime.loading.Harvest;
import org.quadrille.runtime.loading.Jar;
import org.quadrille.runtime.loading.JarGroup;
import org.quadrille.runtime.loading.JarLoading;

/**
 * The plugins in a folder that the user named. <b>They run with all of the user's rights.</b>
 *
 * <p>Each jar that declares plugins gets a class loader of its own, or a module layer where both it
 * and the api are modules. It sees the library jars that lie beside it before the application's. A
 * plugin that needs its own version of a library goes into a subfolder with it. A jar that cannot
 * be used is skipped, and {@link Plugins#problems()} says why.
 *
 * <pre>{@code
 * try (PluginFolder folder = PluginFolder.open(Path.of("plugins"))) {
 *   Quadrille quadrille = Quadrille.of(Plugins.discover().plus(folder.plugins()));
 * }
 * }</pre>
 */
public final class PluginFolder implements AutoCloseable {
  private final List<URLClassLoader> loaders = new ArrayList<>();
  private final Plugins plugins;

  private PluginFolder(Path place, @Nullable BundleHost host) {
    if (!Files.exists(place)) {
      throw new BadInputException(place + ": there is no such folder of plugins.");
    }
    Harvest harvest = new Harvest();
    Set<Path> bundles = new LinkedHashSet<>();
    for (JarGroup group : JarGroup.in(place, harvest)) {
      for (Jar jar : group.plugins()) {
        if (host != null && group.goesToFramework(jar, host.wantsEveryBundle())) {
          bundles.addAll(group.libraryBundles());
          bundles.add(jar.path());
        } else if (group.goesToFramework(jar, false)) {
          harvest.skip(jar.path().toString(), "it is a bundle that needs an OSGi framework");
        } else {
          JarLoading.load(jar, group.libraries(), harvest).ifPresent(loaders::add);
        }
      }
    }
    try {
      plugins =
          host == null || bundles.isEmpty()
              ? harvest.plugins()
              : harvest.include(host.install(List.copyOf(bundles))).plugins();
    } catch (BadInputException e) {
      close();
      throw e;
    }
  }

  /**
   * Loads the plugins of a folder, or of one jar. Bundles that need a framework are skipped.
   *
   * @throws BadInputException if the place does not exist, or two plugins have the same id
   */
  public static PluginFolder open(Path place) {
    return new PluginFolder(place, null);
  }

  /** As {@link #open(Path)}, with a framework for the bundles that need one. */
  public static PluginFolder open(Path place, BundleHost host) {
    return new PluginFolder(place, host);
  }

  /** What was loaded, and what was skipped. */
  public Plugins plugins() {
    return plugins;
  }

  /** Lets go of the jars. Run none of their plugins afterwards. */
  @Override
  public void close() {
    for (URLClassLoader loader : loaders) {
      try {
        loader.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
