package org.quadrille.runtime.bundle;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.InvalidModuleDescriptorException;
import java.net.URL;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.BundleTracker;
import org.osgi.util.tracker.ServiceTracker;
import org.quadrille.runtime.PluginKind;
import org.quadrille.runtime.Plugins;
import org.quadrille.runtime.loading.Causes;
import org.quadrille.runtime.loading.Declaration;
import org.quadrille.runtime.loading.Harvest;

/**
 * The plugins of a framework, as they come and go: those that started bundles declare, as they do
 * for Java's service loader, and those that are registered as OSGi services.
 */
public final class FrameworkPlugins implements AutoCloseable {
  private final BundleTracker<Harvest> declared;
  private final Map<PluginKind, ServiceTracker<Object, Object>> registered =
      new EnumMap<>(PluginKind.class);

  /** Starts to follow the framework of this context. */
  public FrameworkPlugins(BundleContext context) {
    declared =
        new BundleTracker<>(context, Bundle.STARTING | Bundle.ACTIVE, null) {
          @Override
          @SuppressWarnings("NullAway") // The tracker's way to pass over a bundle is null.
          public Harvest addingBundle(Bundle bundle, BundleEvent event) {
            // A lazy bundle stays in STARTING until a class is loaded; any other must finish first.
            boolean ready =
                bundle.getState() == Bundle.ACTIVE
                    || (bundle.getHeaders("").get("Bundle-ActivationPolicy") != null
                        && (event == null || event.getType() == BundleEvent.LAZY_ACTIVATION));
            return ready && bundle.getBundleId() != 0 ? harvest(bundle) : null;
          }
        };
    declared.open();
    for (PluginKind kind : PluginKind.values()) {
      ServiceTracker<Object, Object> services =
          new ServiceTracker<>(context, kind.service().getName(), null);
      services.open();
      registered.put(kind, services);
    }
  }

  /** The plugins that the wanted bundles have now. */
  public Plugins of(Predicate<Bundle> wanted) {
    Harvest all = new Harvest();
    Map<Bundle, Harvest> byBundle = new TreeMap<>(declared.getTracked());
    byBundle.keySet().removeIf(wanted.negate());
    byBundle.values().forEach(all::include);
    for (Map.Entry<PluginKind, ServiceTracker<Object, Object>> services : registered.entrySet()) {
      for (Map.Entry<ServiceReference<Object>, Object> entry :
          services.getValue().getTracked().entrySet()) {
        Bundle bundle = entry.getKey().getBundle();
        Object service = entry.getValue();
        if (bundle != null
            && wanted.test(bundle)
            && !byBundle.getOrDefault(bundle, new Harvest()).has(service)) {
          all.add(
              services.getKey(),
              service.getClass().getName(),
              () -> service,
              bundle.getVersion().toString(),
              origin(bundle));
        }
      }
    }
    return all.plugins();
  }

  @Override
  public void close() {
    declared.close();
    registered.values().forEach(ServiceTracker::close);
  }

  /** A sentence on a bundle that was skipped because its activator threw. */
  public static String activatorFault(Throwable thrown) {
    return "its activator failed: " + Causes.of(thrown);
  }

  private static Harvest harvest(Bundle bundle) {
    Harvest harvest = new Harvest();
    try {
      for (Declaration plugin : Declaration.in(name -> content(bundle, name))) {
        harvest.add(
            plugin.kind(),
            plugin.className(),
            () -> Declaration.instantiate(bundle.loadClass(plugin.className())),
            bundle.getVersion().toString(),
            origin(bundle));
      }
    } catch (IOException | InvalidModuleDescriptorException e) {
      harvest.skip(origin(bundle), "it cannot be read (" + e.getMessage() + ")");
    }
    return harvest;
  }

  private static Optional<byte[]> content(Bundle bundle, String name) throws IOException {
    URL entry = bundle.getEntry(name);
    if (entry == null) {
      return Optional.empty();
    }
    try (InputStream in = entry.openStream()) {
      return Optional.of(in.readAllBytes());
    }
  }

  private static String origin(Bundle bundle) {
    return "bundle " + bundle.getLocation().replaceFirst("^(reference:)?file:(//)?", "");
  }
}
