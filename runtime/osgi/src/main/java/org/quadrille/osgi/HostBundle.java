package org.quadrille.osgi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import org.eclipse.osgi.util.ManifestElement;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.quadrille.runtime.PluginKind;

/** A jar of the application that is a bundle, or declares plugins. */
record HostBundle(
    Path path,
    String name,
    String version,
    List<ManifestElement> exports,
    List<ManifestElement> imports,
    boolean isPlugin) {

  static Optional<HostBundle> read(Path path) throws IOException, BundleException {
    try (JarFile jar = new JarFile(path.toFile(), false)) {
      Attributes headers = jar.getManifest().getMainAttributes();
      List<ManifestElement> names = clauses(headers, Constants.BUNDLE_SYMBOLICNAME);
      boolean isPlugin =
          Arrays.stream(PluginKind.values())
              .anyMatch(
                  kind -> jar.getEntry("META-INF/services/" + kind.service().getName()) != null);
      if (names.isEmpty() && !isPlugin) {
        return Optional.empty();
      }
      return Optional.of(
          new HostBundle(
              path,
              names.isEmpty() ? path.toString() : names.get(0).getValue(),
              Objects.requireNonNullElse(headers.getValue(Constants.BUNDLE_VERSION), "0"),
              clauses(headers, Constants.EXPORT_PACKAGE),
              clauses(headers, Constants.IMPORT_PACKAGE),
              isPlugin));
    }
  }

  /** Whether {@code other} exports a package that this bundle cannot do without. */
  boolean needs(HostBundle other) {
    List<String> needed = imported(false);
    return other.exports.stream().map(ManifestElement::getValue).anyMatch(needed::contains);
  }

  /** The packages that it imports as optional, or those that it does not. */
  List<String> imported(boolean optional) {
    return imports.stream()
        .filter(
            clause ->
                optional
                    == Constants.RESOLUTION_OPTIONAL.equals(
                        clause.getDirective(Constants.RESOLUTION_DIRECTIVE)))
        .map(ManifestElement::getValue)
        .toList();
  }

  /** Its exports as clauses of a header, with no attribute but the version. */
  List<String> exportClauses() {
    return exports.stream().map(HostBundle::versioned).toList();
  }

  private static String versioned(ManifestElement export) {
    String version = export.getAttribute(Constants.VERSION_ATTRIBUTE);
    return export.getValue() + (version == null ? "" : ";version=\"" + version + "\"");
  }

  private static List<ManifestElement> clauses(Attributes headers, String name)
      throws BundleException {
    ManifestElement[] clauses = ManifestElement.parseHeader(name, headers.getValue(name));
    return clauses == null ? List.of() : List.of(clauses);
  }
}
