package org.quadrille.builder.loewner;

import org.quadrille.api.BadInputException;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Operator;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Lazy;

/** The Loewner matrices between the finite nodes of two sides. */
final class LoewnerPencil {
  final Nodes left;
  final Nodes right;
  final Matrix b;
  final Matrix c;
  private final Lazy<LoewnerProduct> forward;
  private final Lazy<LoewnerProduct> backward;

  LoewnerPencil(FrequencySamples data, double timeUnit) {
    if (data.count() == 1 && data.derivatives().isEmpty()) {
      throw new BadInputException(
          "One sample cannot support a model of any order. Give at least two, or its derivative.");
    }
    left = new Nodes(data, timeUnit, true);
    right = new Nodes(data, timeUnit, false);
    b = left.stacked();
    c = Dense.transpose(right.stacked());
    forward = Lazy.of(() -> new LoewnerProduct(left, right));
    backward = Lazy.of(() -> new LoewnerProduct(right, left));
  }

  Operator e() {
    return new Shape() {
      @Override
      public Matrix times(Matrix x) {
        return forward.get().times(x);
      }

      @Override
      public Matrix transposeTimes(Matrix x) {
        return backward.get().times(x);
      }
    };
  }

  /** A = ES − B(1 ⊗ I)ᵀ, and likewise for the transposed system. */
  Operator a() {
    return new Shape() {
      @Override
      public Matrix times(Matrix x) {
        return Dense.minus(
            forward.get().times(right.timesNodes(x, false)), Dense.times(b, right.total(x)));
      }

      @Override
      public Matrix transposeTimes(Matrix x) {
        return Dense.minus(
            backward.get().times(left.timesNodes(x, false)),
            Dense.transposeTimes(c, left.total(x)));
      }
    };
  }

  private abstract class Shape implements Operator {
    @Override
    public int rows() {
      return b.rows();
    }

    @Override
    public int columns() {
      return c.columns();
    }
  }
}
