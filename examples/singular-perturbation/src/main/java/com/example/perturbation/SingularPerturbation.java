package com.example.perturbation;

import java.util.Map;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Compressor;
import org.quadrille.api.Context;
import org.quadrille.api.Descriptor;
import org.quadrille.api.Matrix;
import org.quadrille.api.Option;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Target;
import org.quadrille.numerics.Dense;

/**
 * Balanced singular perturbation. Truncation is exact at s = ∞, so to truncate G(1/s) and turn the
 * result back gives a model that is exact at s = 0.
 */
public final class SingularPerturbation implements Compressor {
  private static final Option<String> TRUNCATION =
      Option.text("truncation", "bt", "The compressor that truncates G(1/s)");

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("spa", "Singular perturbation, which keeps the gain at DC", TRUNCATION);
  }

  @Override
  public Reduction compress(Quadruplet quadruplet, Target target, Context context) {
    if (!(quadruplet.data() instanceof StateSpace model) || model.isDiscrete()) {
      throw new BadInputException(
          "spa needs a continuous-time model. For samples, make one first: --chain bt:40,spa.");
    }
    Reduction truncated =
        context.delegate(context.get(TRUNCATION), reciprocal(model), target, Map.of());
    if (truncated.stop() != Reduction.Stop.FINISHED) {
      context.warn("spa did not reach its target, and gives the best model that it found.");
    }
    return truncated.withModel(reciprocal(truncated.model()));
  }

  /** G(1/s) = (A⁻¹, A⁻¹B, −CA⁻¹, D − CA⁻¹B). */
  private static StateSpace reciprocal(StateSpace g) {
    Matrix inverse;
    try {
      inverse = Dense.solve(g.a(), Matrix.identity(g.order()));
    } catch (ArithmeticException e) {
      throw new BadInputException("spa cannot keep the DC gain of a model with a pole at 0.", e);
    }
    Matrix b = Dense.times(inverse, g.b());
    Matrix c = Dense.scale(-1, Dense.times(g.c(), inverse));
    return StateSpace.of(inverse, b, c, Dense.minus(g.d(), Dense.times(g.c(), b))).like(g);
  }
}
