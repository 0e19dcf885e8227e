package org.quadrille.builder.statespace;

import org.quadrille.api.Context;
import org.quadrille.api.Matrix;
import org.quadrille.api.Operator;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.Side;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Lazy;
import org.quadrille.numerics.StableSplit;

/**
 * The stable part of a model, in Schur form. Both bases are the identity, but the left one lists
 * the states backwards: so the transposed system is a Schur form too, and one kind of side serves.
 */
final class ExactQuadruplet implements Quadruplet {
  private final StateSpace data;
  private final Lazy<Parts> parts;

  private record Parts(
      StableSplit split, Operator e, Operator a, Matrix b, Side left, Side right) {}

  ExactQuadruplet(StateSpace data, Context context) {
    this.data = data;
    parts = Lazy.of(() -> partsOf(data, context));
  }

  private static Parts partsOf(StateSpace model, Context context) {
    context.checkCancelled();
    context.progress("finding the Schur form", Double.NaN);
    StableSplit split = StableSplit.of(model);
    StateSpace stable = split.stable();
    Matrix a = backwards(stable.a());
    return new Parts(
        split,
        new Reversal(stable.order()),
        Dense.operator(a),
        backwards(stable.b()),
        new ExactSide(
            backwards(Dense.transpose(a)),
            backwards(Dense.transpose(stable.c())),
            model.isDiscrete()),
        new ExactSide(stable.a(), stable.b(), model.isDiscrete()));
  }

  private static Matrix backwards(Matrix x) {
    return new Reversal(x.rows()).times(x);
  }

  @Override
  public SystemData data() {
    return data;
  }

  @Override
  public Operator e() {
    return parts.get().e();
  }

  @Override
  public Operator a() {
    return parts.get().a();
  }

  @Override
  public Matrix b() {
    return parts.get().b();
  }

  @Override
  public Matrix c() {
    return parts.get().split().stable().c();
  }

  @Override
  public Side left() {
    return parts.get().left();
  }

  @Override
  public Side right() {
    return parts.get().right();
  }

  @Override
  public int keptStates() {
    return parts.get().split().unstable().order();
  }

  @Override
  public StateSpace model(Matrix a, Matrix b, Matrix c) {
    return parts.get().split().withStable(StateSpace.of(a, b, c, data.d()));
  }
}
