package org.quadrille.runtime.loading;

import java.io.UncheckedIOException;
import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleFinder;
import java.lang.module.ResolutionException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.quadrille.api.Plugin;

/** Loads one plugin jar apart from all others. */
public final class JarLoading {
  private JarLoading() {}

  /** Adds the jar's plugins to the harvest, and returns the loader if it needs closing. */
  public static Optional<URLClassLoader> load(Jar jar, List<Jar> libraries, Harvest harvest) {
    List<Path> paths = Stream.concat(Stream.of(jar), libraries.stream()).map(Jar::path).toList();
    ModuleLayer host = Plugin.class.getModule().getLayer();
    if (host != null && jar.module().isPresent()) {
      inLayer(jar, paths, host, harvest);
      return Optional.empty();
    }
    IsolatingLoader loader =
        new IsolatingLoader(
            String.valueOf(jar.path().getFileName()),
            paths.stream().map(JarLoading::url).toArray(URL[]::new));
    for (Declaration declared : jar.declarations()) {
      String name = declared.className();
      harvest.add(
          declared.kind(),
          name,
          () -> {
            loader.requireReferences(name);
            return Declaration.instantiate(loader.loadClass(name));
          },
          jar.version(),
          jar.path().toString());
    }
    return Optional.of(loader);
  }

  private static void inLayer(Jar jar, List<Path> paths, ModuleLayer host, Harvest harvest) {
    String name = jar.module().orElseThrow().name();
    try {
      Configuration resolved =
          host.configuration()
              .resolve(
                  ModuleFinder.of(paths.toArray(Path[]::new)), ModuleFinder.of(), Set.of(name));
      ModuleLayer.Controller layer =
          ModuleLayer.defineModulesWithOneLoader(
              resolved, List.of(host), Plugin.class.getClassLoader());
      Module module = layer.layer().findModule(name).orElseThrow();
      for (Declaration declared : jar.declarations()) {
        harvest.add(
            declared.kind(),
            declared.className(),
            () -> {
              Class<?> type = module.getClassLoader().loadClass(declared.className());
              layer.addExports(module, type.getPackageName(), JarLoading.class.getModule());
              return Declaration.instantiate(type);
            },
            jar.version(),
            jar.path().toString());
      }
    } catch (FindException | ResolutionException | LayerInstantiationException e) {
      harvest.skip(jar.path().toString(), e.getMessage() == null ? e : e.getMessage());
    }
  }

  private static URL url(Path jar) {
    try {
      return jar.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }
}
