package org.quadrille.testkit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Compressor;
import org.quadrille.api.Context;
import org.quadrille.api.Option;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.QuadrupletBuilder;
import org.quadrille.api.Reduction;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;
import org.quadrille.api.Weighting;

/** A context for calling a plugin from a test. It records what the plugin tells the user. */
public final class TestContext implements Context {
  private final Map<String, String> options = new ConcurrentHashMap<>();
  private final List<String> warnings = Collections.synchronizedList(new ArrayList<>());
  private final List<String> notes = Collections.synchronizedList(new ArrayList<>());
  private final @Nullable SystemData original;
  private volatile Weighting weighting = Weighting.UNIFORM;
  private volatile boolean cancelled;

  /** A context for a source. */
  public TestContext() {
    this.original = null;
  }

  /** A context for a chain that started from {@code original}. */
  public TestContext(SystemData original) {
    this.original = original;
  }

  /** Sets an option by its name, and returns this context. */
  public TestContext set(String name, Object value) {
    options.put(name, value.toString());
    return this;
  }

  /** Sets the weighting, and returns this context. */
  public TestContext weigh(Weighting weighting) {
    this.weighting = weighting;
    return this;
  }

  /** Stops the run, as a user would. */
  public void cancel() {
    cancelled = true;
  }

  /** The warnings so far. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The notes so far. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** The quadruplet of {@code data}, from the first builder on the class path that accepts it. */
  public Quadruplet build(SystemData data) {
    for (QuadrupletBuilder builder : ServiceLoader.load(QuadrupletBuilder.class)) {
      if (builder.accepts(data)) {
        return builder.build(data, this);
      }
    }
    throw new IllegalStateException(
        "no builder on the class path takes " + data.getClass().getSimpleName());
  }

  @Override
  public <T> T get(Option<T> option) {
    String text = options.get(option.name());
    return text == null ? option.defaultValue() : option.parse(text);
  }

  @Override
  public SystemData original() {
    if (original == null) {
      throw new IllegalStateException("nothing has been read yet");
    }
    return original;
  }

  @Override
  public Weighting weighting() {
    return weighting;
  }

  @Override
  public void progress(String activity, double fraction) {}

  @Override
  public void checkCancelled() {
    if (cancelled) {
      throw new CancellationException();
    }
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  @Override
  public void note(String message) {
    notes.add(message);
  }

  @Override
  public Reduction delegate(
      String compressorId, SystemData data, Target target, Map<String, String> options) {
    checkCancelled();
    TestContext inner = new TestContext(data).weigh(weighting);
    inner.options.putAll(options);
    for (Compressor compressor : ServiceLoader.load(Compressor.class)) {
      if (compressor.descriptor().id().equals(compressorId)) {
        for (String name : options.keySet()) {
          if (compressor.descriptor().options().stream().noneMatch(o -> o.name().equals(name))) {
            throw new IllegalArgumentException(compressorId + " has no option " + name);
          }
        }
        return compressor.compress(inner.build(data), target, inner);
      }
    }
    throw new BadInputException("No compressor '" + compressorId + "' is on the class path.");
  }
}
