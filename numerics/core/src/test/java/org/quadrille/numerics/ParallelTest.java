package org.quadrille.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;

class ParallelTest {
  @Test
  void nestedLoopsRunEveryIndexOnce() {
    AtomicIntegerArray runs = new AtomicIntegerArray(200 * 50);
    Parallel.forEach(200, i -> Parallel.forEach(50, j -> runs.incrementAndGet(50 * i + j)));
    for (int i = 0; i < runs.length(); i++) {
      assertEquals(1, runs.get(i));
    }
  }

  @Test
  void theLowestFailureIsThrownAsItIs() {
    for (int attempt = 0; attempt < 200; attempt++) {
      ArithmeticException thrown =
          assertThrows(
              ArithmeticException.class, () -> Parallel.forEach(100, ParallelTest::failFromSeven));
      assertEquals("7", thrown.getMessage());
    }
  }

  private static void failFromSeven(int index) {
    if (index >= 7) {
      throw new ArithmeticException(Integer.toString(index));
    }
  }

  @Test
  void aLoopFinishesWhileTheHostBlocksTheCommonPool() {
    int threads = ForkJoinPool.getCommonPoolParallelism();
    Semaphore started = new Semaphore(0);
    Semaphore released = new Semaphore(0);
    for (int i = 0; i < threads; i++) {
      ForkJoinPool.commonPool()
          .execute(
              () -> {
                started.release();
                released.acquireUninterruptibly();
              });
    }
    started.acquireUninterruptibly(threads);
    AtomicInteger sum = new AtomicInteger();
    Parallel.forEach(10, sum::addAndGet);
    released.release(threads);
    assertEquals(45, sum.get());
  }

  @Test
  void anInterruptIsKeptForTheCaller() {
    AtomicInteger sum = new AtomicInteger();
    Thread.currentThread().interrupt();
    Parallel.forEach(1000, sum::addAndGet);
    assertTrue(Thread.interrupted());
    assertEquals(499_500, sum.get());
  }
}
