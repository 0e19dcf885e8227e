package org.quadrille.builder.hankel;

import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.api.Operator;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.Side;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.TimeSamples;
import org.quadrille.numerics.BlockHankel;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Diagonal;
import org.quadrille.numerics.KernelSide;
import org.quadrille.numerics.Lazy;

/**
 * The continuous-time quadruplet of an impulse response on quadrature nodes: E has the blocks h(tᵢ
 * + tⱼ), and A has h′(tᵢ + tⱼ).
 *
 * <p>The nodes are the data's own rule, or the first half of a uniform grid. Other times give no E
 * or A, but still B, C and the sides, which is all that single-sided methods use.
 */
final class QuadratureQuadruplet implements Quadruplet {
  /** Nodes and weights in the pencil's time, and the response at the nodes. */
  private static final class Rule {
    final double[] nodes;
    final double[] weights;
    final Matrix values;

    Rule(double[] nodes, double[] weights, Matrix values) {
      this.nodes = nodes;
      this.weights = weights;
      this.values = values;
    }
  }

  private final TimeSamples data;
  private final double timeUnit;
  private final boolean hasOwnRule;
  private final boolean isUniform;
  private final Lazy<Rule> rule = Lazy.of(this::rule);
  private final Lazy<Operator> e;
  private final Lazy<Operator> a;

  QuadratureQuadruplet(TimeSamples data) {
    this.data = data;
    timeUnit = Times.step(data);
    hasOwnRule = data.quadratureNodes().isPresent();
    isUniform = !hasOwnRule && Times.isUniform(data);
    e = Lazy.of(() -> hankel(Dense.scale(timeUnit, data.values())));
    a = Lazy.of(() -> hankel(Dense.scale(timeUnit * timeUnit, derivatives())));
  }

  private Rule rule() {
    requireImpulse();
    double[] times = data.times();
    int count = isUniform ? (times.length + 1) / 2 : times.length;
    double[] nodes = data.quadratureNodes().orElse(new double[count]);
    Matrix values = Matrix.zeros(nodes.length, data.values().columns());
    for (int k = 0; k < nodes.length; k++) {
      int sample = hasOwnRule ? Times.indexOf(times, nodes[k]) : k;
      Dense.insert(Dense.block(data.values(), sample, 0, 1, values.columns()), values, k, 0);
      nodes[k] = isUniform ? k : times[sample] / timeUnit;
    }
    double[] weights = data.weights().orElse(Times.trapezoid(nodes));
    for (int k = 0; hasOwnRule && k < weights.length; k++) {
      weights[k] /= timeUnit;
    }
    return new Rule(nodes, weights, Dense.scale(timeUnit, values));
  }

  private void requireImpulse() {
    if (data.excitation() == TimeSamples.Excitation.STEP) {
      throw unevenTimes("Resample the step response evenly.");
    }
  }

  private BadInputException unevenTimes(String advice) {
    int k = Times.firstOffGrid(data);
    return new BadInputException(
        "The times are not evenly spaced: sample "
            + (k + 1)
            + ", at "
            + data.time(k)
            + " s, is off the grid. A Hankel matrix needs uniform times. "
            + advice);
  }

  private Matrix derivatives() {
    requireSums();
    return data.derivatives()
        .orElseThrow(
            () ->
                new BadInputException(
                    "On quadrature nodes this method needs the impulse response's derivative, dh."
                        + " Give it, sample evenly, or use irka with --set irka.sides=one."));
  }

  private void requireSums() {
    requireImpulse();
    if (!isUniform && !hasOwnRule) {
      throw unevenTimes("Resample evenly, or use irka with --set irka.sides=one.");
    }
  }

  private Operator hankel(Matrix samples) {
    requireSums();
    int count = rule.get().nodes.length;
    if (isUniform) {
      return BlockHankel.of(samples, 0, count, data.outputs(), data.inputs());
    }
    // There is a sample for every pair of nodes, so this is no larger than the data.
    double[] nodes = data.quadratureNodes().orElseThrow();
    double[] times = data.times();
    Matrix dense = Matrix.zeros(count * data.outputs(), count * data.inputs());
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        Blocks.place(samples, Times.indexOf(times, nodes[i] + nodes[j]), dense, i, j, data);
      }
    }
    return Dense.operator(dense);
  }

  @Override
  public SystemData data() {
    return data;
  }

  @Override
  public Operator e() {
    return e.get();
  }

  @Override
  public Operator a() {
    return a.get();
  }

  @Override
  public Matrix b() {
    return Blocks.column(rule.get().values, rule.get().nodes.length, data);
  }

  @Override
  public Matrix c() {
    return Blocks.row(rule.get().values, rule.get().nodes.length, data);
  }

  @Override
  public Side left() {
    return KernelSide.of(Diagonal.rootOf(rule.get().weights, data.outputs()), this::exponentials);
  }

  @Override
  public Side right() {
    return KernelSide.of(Diagonal.rootOf(rule.get().weights, data.inputs()), this::exponentials);
  }

  /** exp(−σt), from (σ − A)⁻¹ = ∫exp(At)·exp(−σt)dt. */
  private void exponentials(Complex shift, boolean derivative, double[] re, double[] im) {
    double[] nodes = rule.get().nodes;
    for (int j = 0; j < nodes.length; j++) {
      // Subnormal numbers would slow every later product.
      Complex value = shift.re() * nodes[j] > 230 ? Complex.ZERO : shift.times(-nodes[j]).exp();
      double factor = derivative ? -nodes[j] : 1;
      re[j] = factor * value.re();
      im[j] = factor * value.im();
    }
  }

  @Override
  public double timeUnit() {
    return timeUnit;
  }

  @Override
  public Complex toPencil(Complex point) {
    return point.times(timeUnit);
  }

  @Override
  public StateSpace model(Matrix a, Matrix b, Matrix c) {
    double start = isUniform ? data.time(0) / timeUnit : 0;
    return ContinuousModel.ofImpulse(a, b, c, data, start, timeUnit);
  }
}
