package org.quadrille.numerics;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that is computed once, when it is first asked for. Safe for many threads.
 *
 * @param <T> the value's type
 */
public final class Lazy<T> {
  private final Supplier<T> computation;
  private @Nullable T value;

  private Lazy(Supplier<T> computation) {
    this.computation = computation;
  }

  /** The value that {@code computation} will give. If that throws, it is tried again next time. */
  public static <T> Lazy<T> of(Supplier<T> computation) {
    return new Lazy<>(computation);
  }

  /** The value. */
  public synchronized T get() {
    if (value == null) {
      value = computation.get();
    }
    return value;
  }
}
