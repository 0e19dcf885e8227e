package org.quadrille.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.Compressor;
import org.quadrille.api.Context;
import org.quadrille.api.Descriptor;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.Reduction;
import org.quadrille.api.Target;

class DiscoveryTest {
  @TempDir Path folder;

  @Test
  void faultyServicesOnTheClassPathAreSkippedWithTheirCauses() throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.write(
        services.resolve(Compressor.class.getName()),
        List.of("com.example.Gone", Throwing.class.getName(), Sound.class.getName()));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      Plugins plugins = Plugins.discover(loader);
      assertEquals(List.of("sound"), plugins.all().stream().map(InstalledPlugin::id).toList());
      assertEquals(2, plugins.problems().size());
      assertTrue(plugins.problems().get(0).contains("com.example.Gone"));
      assertTrue(plugins.problems().get(1).matches(".*Throwing in .*no licence."));
    }
  }

  @Test
  void withoutAFrameworkABundleThatNeedsOneIsSkippedAloud() throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Bundle-SymbolicName", "active");
    manifest.getMainAttributes().putValue("Bundle-Activator", "com.example.Start");
    manifest
        .getMainAttributes()
        .putValue("Import-Package", "a;version=\"[1,2)\",org.quadrille.api");
    Path jar = folder.resolve("active.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    try (PluginFolder opened = PluginFolder.open(folder)) {
      assertEquals(
          List.of("Skipped " + jar + ": it is a bundle that needs an OSGi framework."),
          opened.plugins().problems());
    }
  }

  public static class Sound implements Compressor {
    @Override
    public Descriptor descriptor() {
      return Descriptor.of("sound", "");
    }

    @Override
    public Reduction compress(Quadruplet quadruplet, Target target, Context context) {
      return Reduction.of(Fakes.lag(1, 1));
    }
  }

  public static final class Throwing extends Sound {
    public Throwing() {
      throw new IllegalStateException("no licence");
    }
  }
}
