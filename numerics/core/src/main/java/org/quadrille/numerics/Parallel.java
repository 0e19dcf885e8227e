package org.quadrille.numerics;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Loops over all cores. */
public final class Parallel {
  private Parallel() {}

  /**
   * Runs {@code task} for 0 to count − 1, in any order, and returns when all are done. Calls may
   * nest. For the same bits on every machine, split work by its size and never by the number of
   * cores.
   */
  public static void forEach(int count, IntConsumer task) {
    IntStream.range(0, count).parallel().forEach(task);
  }
}
