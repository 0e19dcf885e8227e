package org.quadrille.builder.statespace;

import org.jspecify.annotations.Nullable;
import org.quadrille.api.Context;
import org.quadrille.api.Matrix;
import org.quadrille.api.Operator;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.Side;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.StableSplit;

/**
 * The stable part of a model, in Schur form. Both bases are the identity, but the left one lists
 * the states backwards: so the transposed system is a Schur form too, and one kind of side serves.
 */
final class ExactQuadruplet implements Quadruplet {
  private final StateSpace data;
  private final Context context;
  private @Nullable Parts parts;

  private record Parts(
      StableSplit split, Operator e, Operator a, Matrix b, Side left, Side right) {}

  ExactQuadruplet(StateSpace data, Context context) {
    this.data = data;
    this.context = context;
  }

  private synchronized Parts parts() {
    if (parts == null) {
      context.checkCancelled();
      context.progress("Finding the model's Schur form", Double.NaN);
      StableSplit split = StableSplit.of(data);
      StateSpace stable = split.stable();
      Matrix a = backwards(stable.a());
      parts =
          new Parts(
              split,
              new Reversal(stable.order()),
              Dense.operator(a),
              backwards(stable.b()),
              new ExactSide(
                  backwards(Dense.transpose(a)),
                  backwards(Dense.transpose(stable.c())),
                  data.isDiscrete()),
              new ExactSide(stable.a(), stable.b(), data.isDiscrete()));
    }
    return parts;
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
    return parts().e();
  }

  @Override
  public Operator a() {
    return parts().a();
  }

  @Override
  public Matrix b() {
    return parts().b();
  }

  @Override
  public Matrix c() {
    return parts().split().stable().c();
  }

  @Override
  public Side left() {
    return parts().left();
  }

  @Override
  public Side right() {
    return parts().right();
  }

  @Override
  public int keptStates() {
    return parts().split().unstable().order();
  }

  @Override
  public StateSpace model(Matrix a, Matrix b, Matrix c) {
    return parts().split().withStable(StateSpace.of(a, b, c, data.d()));
  }
}
