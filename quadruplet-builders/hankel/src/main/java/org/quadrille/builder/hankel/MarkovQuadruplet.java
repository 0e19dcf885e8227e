package org.quadrille.builder.hankel;

import java.util.concurrent.atomic.AtomicBoolean;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.Context;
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
 * The discrete-time quadruplet of Markov parameters hₖ = CAᵏB: E has the blocks hᵢ₊ⱼ, and A has
 * hᵢ₊ⱼ₊₁. Uniform samples in continuous time are taken as those of a discrete system, and the model
 * goes back by the matrix logarithm. A step response gives them as its differences.
 */
final class MarkovQuadruplet implements Quadruplet {
  private final TimeSamples data;
  private final Context context;
  private final boolean isStep;
  private final double timeUnit;
  private final Lazy<Matrix> markov = Lazy.of(this::markovParameters);
  private final Lazy<Operator> e = Lazy.of(() -> hankel(0));
  private final Lazy<Operator> a = Lazy.of(() -> hankel(1));
  private final AtomicBoolean toldOfAlternation = new AtomicBoolean();

  MarkovQuadruplet(TimeSamples data, Context context) {
    this.data = data;
    this.context = context;
    isStep = data.excitation() == TimeSamples.Excitation.STEP;
    timeUnit = data.isDiscrete() ? 1 : Times.step(data);
  }

  private Matrix markovParameters() {
    Matrix values = data.values();
    int count = isStep || data.isDiscrete() ? data.count() - 1 : data.count();
    if (count < 2) {
      throw new BadInputException(
          "These "
              + data.count()
              + " samples cannot support a model of any order. Record for longer.");
    }
    if (!isStep && !data.isDiscrete()) {
      return Dense.scale(timeUnit, values);
    }
    Matrix later = Dense.block(values, 1, 0, count, values.columns());
    return isStep ? Dense.minus(later, Dense.block(values, 0, 0, count, values.columns())) : later;
  }

  private int blocks() {
    return markov.get().rows() / 2;
  }

  private Operator hankel(int shift) {
    return BlockHankel.of(markov.get(), shift, blocks(), data.outputs(), data.inputs());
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
    return Blocks.column(markov.get(), blocks(), data);
  }

  @Override
  public Matrix c() {
    return Blocks.row(markov.get(), blocks(), data);
  }

  @Override
  public Side left() {
    return KernelSide.of(Diagonal.identity(blocks() * data.outputs()), MarkovQuadruplet::powers);
  }

  @Override
  public Side right() {
    return KernelSide.of(Diagonal.identity(blocks() * data.inputs()), MarkovQuadruplet::powers);
  }

  /** σ^−(j+1), from (σ − A)⁻¹ = Σ Aʲσ^−(j+1). */
  private static void powers(Complex shift, boolean derivative, double[] re, double[] im) {
    Complex ratio = Complex.ONE.dividedBy(shift);
    Complex power = derivative ? ratio.times(ratio) : ratio;
    double negligible = 1e-100 * power.abs();
    for (int j = 0; j < re.length; j++) {
      double factor = derivative ? -(j + 1) : 1;
      re[j] = factor * power.re();
      im[j] = factor * power.im();
      // Subnormal numbers would slow every later product.
      power =
          Math.abs(power.re()) + Math.abs(power.im()) < negligible
              ? Complex.ZERO
              : power.times(ratio);
    }
  }

  @Override
  public boolean isDiscrete() {
    return true;
  }

  @Override
  public double timeUnit() {
    return timeUnit;
  }

  @Override
  public Complex toPencil(Complex point) {
    return data.isDiscrete() ? point : point.times(timeUnit).exp();
  }

  @Override
  public StateSpace model(Matrix a, Matrix b, Matrix c) {
    if (data.isDiscrete()) {
      return StateSpace.of(a, b, c, Blocks.single(data.values(), 0, data)).like(data);
    }
    Logarithm logarithm = Logarithm.of(a);
    if (logarithm.hadAlternatingPole() && !toldOfAlternation.getAndSet(true)) {
      context.note(
          "When order "
              + a.rows()
              + " was tried, a pole changed sign with every sample, which no real pole does in"
              + " continuous time. Such poles were made to die out at once.");
    }
    return ContinuousModel.of(logarithm, b, c, data, timeUnit);
  }
}
