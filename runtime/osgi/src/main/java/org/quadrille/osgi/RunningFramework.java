package org.quadrille.osgi;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.osgi.launch.EquinoxFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;
import org.quadrille.runtime.Plugins;
import org.quadrille.runtime.bundle.FrameworkPlugins;

/** Equinox itself. No class of it loads before this one does. */
final class RunningFramework {
  private static final int STOP_MILLISECONDS = 5000;

  private final Path storage;
  private final Framework framework;
  private final FrameworkPlugins plugins;

  /** Starts a framework whose bundles can use these bundles and packages of the application. */
  RunningFramework(List<HostBundle> shared, List<String> packages) {
    String hostPackages =
        Stream.concat(
                shared.stream().flatMap(bundle -> bundle.exportClauses().stream()),
                packages.stream())
            .collect(Collectors.joining(","));
    try {
      storage = Files.createTempDirectory("quadrille-equinox");
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Equinox needs a temporary folder, which cannot be made: " + e.getMessage(), e);
    }
    framework =
        new EquinoxFactory()
            .newFramework(
                Map.of(
                    Constants.FRAMEWORK_STORAGE,
                    storage.toString(),
                    Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                    hostPackages,
                    // Two copies of a plugin must meet as two plugins with one id.
                    Constants.FRAMEWORK_BSNVERSION,
                    Constants.FRAMEWORK_BSNVERSION_MULTIPLE,
                    "osgi.framework.useSystemProperties",
                    "false",
                    "osgi.locking",
                    "none"));
    try {
      framework.start();
      for (HostBundle bundle : shared) {
        framework.getBundleContext().installBundle("application:" + bundle.name(), standIn(bundle));
      }
    } catch (BundleException | IOException e) {
      removeStorage();
      throw new IllegalStateException("Equinox did not start", e);
    }
    plugins = new FrameworkPlugins(framework.getBundleContext());
  }

  Plugins install(List<Path> jars) {
    List<String> problems = new ArrayList<>();
    Map<Bundle, Path> installed = new LinkedHashMap<>();
    for (Path jar : jars) {
      try (InputStream content = Files.newInputStream(jar)) {
        installed.put(framework.getBundleContext().installBundle(jar.toString(), content), jar);
      } catch (IOException | BundleException e) {
        problems.add("Skipped " + jar + ": it cannot be installed (" + e.getMessage() + ").");
      }
    }
    framework.adapt(FrameworkWiring.class).resolveBundles(installed.keySet());
    installed.forEach(
        (bundle, jar) -> {
          try {
            if (bundle.getHeaders("").get(Constants.FRAGMENT_HOST) == null) {
              bundle.start();
            }
          } catch (BundleException e) {
            problems.add("Skipped " + jar + ": " + cause(e) + ".");
          }
        });
    Plugins found = plugins.of(installed::containsKey);
    problems.addAll(found.problems());
    return Plugins.of(found.all(), problems);
  }

  void stop() {
    try {
      plugins.close();
      framework.stop();
      framework.waitForStop(STOP_MILLISECONDS);
    } catch (BundleException e) {
      throw new IllegalStateException("Equinox did not stop", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      removeStorage();
    }
  }

  /** An empty bundle that meets a Require-Bundle of this name with the application's packages. */
  private static InputStream standIn(HostBundle bundle) throws IOException {
    Manifest manifest = new Manifest();
    Attributes headers = manifest.getMainAttributes();
    headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    headers.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
    headers.putValue(Constants.BUNDLE_SYMBOLICNAME, bundle.name());
    headers.putValue(Constants.BUNDLE_VERSION, bundle.version());
    headers.putValue(Constants.EXPORT_PACKAGE, String.join(",", bundle.exportClauses()));
    headers.putValue(
        Constants.IMPORT_PACKAGE,
        bundle.exports().stream()
            .map(export -> export.getValue() + ";bundle-symbolic-name=system.bundle")
            .distinct()
            .collect(Collectors.joining(",")));
    ByteArrayOutputStream jar = new ByteArrayOutputStream();
    new JarOutputStream(jar, manifest).close();
    return new ByteArrayInputStream(jar.toByteArray());
  }

  private static String cause(BundleException refusal) {
    if (refusal.getType() == BundleException.ACTIVATOR_ERROR && refusal.getCause() != null) {
      return FrameworkPlugins.activatorFault(refusal.getCause());
    }
    String report = String.valueOf(refusal.getMessage());
    String needs =
        report
            .lines()
            .filter(line -> line.contains("Unresolved requirement:") && !line.contains("optional"))
            .map(line -> line.substring(line.indexOf(':') + 1).strip())
            .distinct()
            .collect(Collectors.joining(", and "));
    return needs.isEmpty() ? report : "no bundle meets its need of " + needs;
  }

  @SuppressWarnings("ReturnValueIgnored") // What stays in the temporary folder does no harm.
  private void removeStorage() {
    try (Stream<Path> files = Files.walk(storage)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException e) {
      throw new UncheckedIOException(storage + " cannot be removed: " + e.getMessage(), e);
    }
  }
}
