package org.quadrille.osgi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import org.eclipse.osgi.util.ManifestElement;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.quadrille.runtime.PluginKind;

/** The bundles among the jars of the application's class path or module path. */
final class HostJars {
  private static final List<String> SHARED = List.of("org.quadrille.api", "slf4j.api");
  private static final List<String> LIBRARIES =
      List.of("org.quadrille.numerics", "org.quadrille.sampling", "org.quadrille.formats");

  private record HostBundle(
      Path path,
      String name,
      List<ManifestElement> exports,
      List<ManifestElement> imports,
      boolean isPlugin) {
    boolean serves(HostBundle other) {
      return exports.stream()
          .anyMatch(
              export ->
                  other.imports.stream().anyMatch(i -> i.getValue().equals(export.getValue())));
    }
  }

  private final List<HostBundle> bundles;

  private HostJars(List<HostBundle> bundles) {
    this.bundles = bundles;
  }

  static HostJars find() {
    Map<String, HostBundle> byName = new LinkedHashMap<>();
    try {
      for (URL manifest :
          Collections.list(HostJars.class.getClassLoader().getResources(JarFile.MANIFEST_NAME))) {
        if (manifest.openConnection() instanceof JarURLConnection jar) {
          read(Path.of(jar.getJarFileURL().toURI()), byName);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("The application's jars cannot be read: " + e.getMessage(), e);
    } catch (URISyntaxException | BundleException e) {
      throw new IllegalStateException("a jar of the application is malformed", e);
    }
    return new HostJars(List.copyOf(byName.values()));
  }

  /** The packages that the framework offers from the application, as an Export-Package header. */
  String exports(boolean withLibraries) {
    List<HostBundle> offered = new ArrayList<>();
    for (HostBundle bundle : bundles) {
      if (SHARED.contains(bundle.name()) || (withLibraries && LIBRARIES.contains(bundle.name()))) {
        offered.add(bundle);
      }
    }
    List<String> clauses = new ArrayList<>();
    for (HostBundle bundle : withLibraries ? withImports(offered) : offered) {
      for (ManifestElement export : bundle.exports()) {
        String version = export.getAttribute(Constants.VERSION_ATTRIBUTE);
        clauses.add(export.getValue() + (version == null ? "" : ";version=\"" + version + "\""));
      }
    }
    return String.join(",", clauses);
  }

  /** The jars that declare plugins, Quadrille's libraries, and all that those import. */
  List<Path> pluginsAndLibraries() {
    return withImports(
            bundles.stream()
                .filter(bundle -> bundle.isPlugin() || LIBRARIES.contains(bundle.name()))
                .toList())
        .stream()
        .filter(bundle -> !SHARED.contains(bundle.name()))
        .map(HostBundle::path)
        .toList();
  }

  private List<HostBundle> withImports(List<HostBundle> roots) {
    List<HostBundle> closure = new ArrayList<>(roots);
    for (int next = 0; next < closure.size(); next++) {
      HostBundle user = closure.get(next);
      for (HostBundle bundle : bundles) {
        if (!SHARED.contains(user.name())
            && !bundle.name().equals("org.eclipse.osgi")
            && !closure.contains(bundle)
            && bundle.serves(user)) {
          closure.add(bundle);
        }
      }
    }
    return closure;
  }

  private static void read(Path path, Map<String, HostBundle> byName)
      throws IOException, BundleException {
    try (JarFile jar = new JarFile(path.toFile(), false)) {
      Attributes headers = jar.getManifest().getMainAttributes();
      List<ManifestElement> names = clauses(headers, Constants.BUNDLE_SYMBOLICNAME);
      boolean isPlugin = false;
      for (PluginKind kind : PluginKind.values()) {
        isPlugin |= jar.getEntry("META-INF/services/" + kind.service().getName()) != null;
      }
      if (!names.isEmpty() || isPlugin) {
        String name = names.isEmpty() ? path.toString() : names.get(0).getValue();
        byName.putIfAbsent(
            name,
            new HostBundle(
                path,
                name,
                clauses(headers, Constants.EXPORT_PACKAGE),
                clauses(headers, Constants.IMPORT_PACKAGE),
                isPlugin));
      }
    }
  }

  private static List<ManifestElement> clauses(Attributes headers, String name)
      throws BundleException {
    ManifestElement[] clauses = ManifestElement.parseHeader(name, headers.getValue(name));
    return clauses == null ? List.of() : List.of(clauses);
  }
}
