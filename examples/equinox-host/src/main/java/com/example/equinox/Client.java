package com.example.equinox;

import java.nio.file.Path;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.quadrille.runtime.InstalledPlugin;
import org.quadrille.runtime.Model;
import org.quadrille.runtime.Quadrille;

/** A bundle that uses Quadrille as a service, and sees a plugin go and come. */
public final class Client implements BundleActivator {
  @Override
  public void start(BundleContext context) throws BundleException {
    Quadrille quadrille = context.getService(context.getServiceReference(Quadrille.class));
    Path input = Path.of(context.getProperty("example.input"));
    Model model = quadrille.from(input).method("quadbt").order(24).reduce();
    System.out.printf("%d states, error %.2e%n", model.order(), model.error().relative());

    for (Bundle bundle : context.getBundles()) {
      if ("org.quadrille.compressor.bt".equals(bundle.getSymbolicName())) {
        bundle.stop();
        list("stopped", quadrille);
        bundle.start();
        list("started", quadrille);
      }
    }
  }

  @Override
  public void stop(BundleContext context) {}

  private static void list(String when, Quadrille quadrille) {
    System.out.println(
        when + ": " + quadrille.plugins().all().stream().map(InstalledPlugin::id).toList());
  }
}
