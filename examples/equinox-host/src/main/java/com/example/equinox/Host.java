package com.example.equinox;

import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/** Starts Equinox with a folder of bundles, and then this jar as a bundle: see {@link Client}. */
public final class Host {
  private Host() {}

  /** Takes the folder of bundles, and the file to reduce. */
  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[0]);
    Map<String, String> settings =
        Map.of(
            Constants.FRAMEWORK_STORAGE,
            folder.resolveSibling("storage").toString(),
            Constants.FRAMEWORK_STORAGE_CLEAN,
            Constants.FRAMEWORK_STORAGE_CLEAN_ONFIRSTINIT,
            "example.input",
            arguments[1]);
    Framework equinox =
        ServiceLoader.load(FrameworkFactory.class).findFirst().orElseThrow().newFramework(settings);
    equinox.start();
    try {
      BundleContext context = equinox.getBundleContext();
      List<Bundle> bundles = new ArrayList<>();
      try (DirectoryStream<Path> jars = Files.newDirectoryStream(folder, "*.jar")) {
        for (Path jar : jars) {
          bundles.add(context.installBundle(jar.toString(), Files.newInputStream(jar)));
        }
      }
      for (Bundle bundle : bundles) {
        bundle.start();
      }
      Path self = Path.of(Host.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      context.installBundle("client", Files.newInputStream(self)).start();
    } finally {
      equinox.stop();
      equinox.waitForStop(10_000);
    }
  }
}
