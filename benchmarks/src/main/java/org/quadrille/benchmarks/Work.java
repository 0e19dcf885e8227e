package org.quadrille.benchmarks;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A benchmark that takes this and adds to it gets its rate shown as a share of GEMM's. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.OPERATIONS)
public class Work {
  /** Floating-point operations so far, by the algorithm's usual count. */
  public double flops;

  @Setup(Level.Iteration)
  public void clear() {
    flops = 0;
  }
}
