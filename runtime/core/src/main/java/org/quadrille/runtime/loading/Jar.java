package org.quadrille.runtime.loading;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;

/**
 * What a jar says of itself.
 *
 * @param implementsApi whether a class in it looks like a plugin, declared or not
 */
public record Jar(
    Path path,
    Attributes manifest,
    Optional<ModuleDescriptor> module,
    List<Declaration> declarations,
    boolean implementsApi) {
  private static final int MOST_ENTRIES_SEARCHED = 200;
  private static final Pattern CLAUSE = Pattern.compile("(?:[^,\"]++|\"[^\"]*+\")++");

  static Jar read(Path path) throws IOException {
    try (JarFile file = new JarFile(path.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
      Manifest manifest = file.getManifest();
      Declaration.Entries entries = name -> content(file, name);
      List<Declaration> declarations = Declaration.in(entries);
      return new Jar(
          path,
          manifest == null ? new Attributes() : manifest.getMainAttributes(),
          Declaration.module(entries),
          declarations,
          !declarations.isEmpty() || mentionsPluginInterface(file));
    }
  }

  private static Optional<byte[]> content(JarFile file, String name) throws IOException {
    JarEntry entry = file.getJarEntry(name);
    if (entry == null) {
      return Optional.empty();
    }
    try (InputStream in = file.getInputStream(entry)) {
      return Optional.of(in.readAllBytes());
    }
  }

  /** Only small jars are searched: a large one is a library, and would slow every start. */
  private static boolean mentionsPluginInterface(JarFile file) throws IOException {
    if (file.size() > MOST_ENTRIES_SEARCHED) {
      return false;
    }
    for (JarEntry entry : file.versionedStream().toList()) {
      if (entry.getName().endsWith(".class")
          && !entry.getName().startsWith("org/quadrille/")
          && ClassReferences.of(content(file, entry.getName()).orElseThrow())
              .contains("org.quadrille.api.Descriptor")) {
        return true;
      }
    }
    return false;
  }

  /** The header's value; empty if there is none. */
  String header(String name) {
    String value = manifest.getValue(name);
    return value == null ? "" : value.strip();
  }

  /** The clauses of an OSGi header, such as {@code a.b;version="[1,2)"}. */
  List<String> clauses(String name) {
    return CLAUSE.matcher(header(name)).results().map(match -> match.group().strip()).toList();
  }

  /** The packages that an OSGi header names. */
  List<String> packages(String name) {
    List<String> packages = new ArrayList<>();
    for (String clause : clauses(name)) {
      packages.add(clause.split(";", 2)[0].strip());
    }
    return packages;
  }

  boolean isBundle() {
    return !header("Bundle-SymbolicName").isEmpty();
  }

  /** Whether it declares plugins, or is a bundle that may register some as services. */
  boolean isPlugin() {
    boolean usesApi =
        packages("Import-Package").contains(ApiVersion.PACKAGE)
            || packages("Require-Bundle").contains(ApiVersion.PACKAGE);
    return !declarations.isEmpty()
        || (usesApi && !(header("Bundle-Activator") + header("Service-Component")).isEmpty());
  }

  /** Whether it is a copy of what the application and every plugin must share. */
  boolean isShared() {
    return List.of(ApiVersion.PACKAGE, "slf4j.api").contains(header("Bundle-SymbolicName"));
  }

  /** Whether it uses anything of OSGi that a class loader does not give. */
  boolean usesFramework() {
    return isBundle()
        && (!(header("Bundle-Activator") + header("Service-Component") + header("Require-Bundle"))
                .isEmpty()
            || !List.of("", ".").contains(header("Bundle-ClassPath"))
            || clauses("Import-Package").stream()
                .anyMatch(
                    clause -> clause.startsWith("org.osgi.") && !clause.contains("optional")));
  }

  String version() {
    for (String name : List.of("Implementation-Version", "Bundle-Version")) {
      if (!header(name).isEmpty()) {
        return header(name);
      }
    }
    return module.flatMap(ModuleDescriptor::rawVersion).orElse(Harvest.UNKNOWN_VERSION);
  }
}
