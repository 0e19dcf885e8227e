package org.quadrille.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.api.Operator;
import org.quadrille.numerics.BlockHankel;
import org.quadrille.numerics.Cauchy;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.LeadingSvd;

/** The structured kernels, at the shapes that a three-port of order 30 gives them. */
@State(Scope.Benchmark)
public class StructuredBenchmark {
  private static final int NODES = 5000;
  private static final int SETS = 78;

  private final Cauchy.Batch axis = charged(0);
  private final Cauchy.Batch damped = charged(0.01);
  private final Operator hankel =
      BlockHankel.of(RandomMatrices.uniform(50_000, 9), 0, 25_000, 3, 3);
  private final Matrix block = RandomMatrices.uniform(75_000, 50);
  private final Operator dense = Dense.operator(RandomMatrices.uniform(2000, 2000));

  private static Cauchy.Batch charged(double damping) {
    Cauchy.Batch batch = Cauchy.between(nodes(damping, 0.5), nodes(damping, 0)).batch(SETS);
    double[] charges = RandomMatrices.uniform(2, SETS).array();
    for (int k = 0; k < NODES; k++) {
      batch.charge(k, charges);
    }
    return batch;
  }

  private static List<Complex> nodes(double damping, double offset) {
    return IntStream.range(0, NODES)
        .mapToObj(k -> new Complex(damping, 1).times(Math.pow(1e-3, 1 - (k + offset) / NODES)))
        .toList();
  }

  /** One thread's share of a Loewner product of 10,000 samples. */
  @Benchmark
  public Cauchy.Batch cauchyOnAxis5000x78() {
    axis.sum();
    return axis;
  }

  @Benchmark
  public Cauchy.Batch cauchyDamped5000x78() {
    damped.sum();
    return damped;
  }

  /** 150 transforms of 2¹⁶ points at 5n·log₂n each, and 225 products of spectra. */
  @Benchmark
  public Matrix hankel75000x50(Work work) {
    work.flops += 65_536.0 * (150 * 5 * 16 + 225 * 8);
    return hankel.times(block);
  }

  /** Counts the four products with 50 columns. */
  @Benchmark
  public LeadingSvd leadingSvd2000Rank30(Work work) {
    work.flops += 4 * 2.0 * 2000 * 2000 * 50;
    return LeadingSvd.of(dense, 30);
  }
}
