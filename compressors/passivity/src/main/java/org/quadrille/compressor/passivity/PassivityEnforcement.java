package org.quadrille.compressor.passivity;

import org.quadrille.api.BadInputException;
import org.quadrille.api.Compressor;
import org.quadrille.api.Context;
import org.quadrille.api.Descriptor;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Option;
import org.quadrille.api.Ports;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;
import org.quadrille.numerics.Responses;

/**
 * The compressor {@code passive}: the passive model closest to the samples. It comes last in a
 * chain, and returns only models that the exact test accepts.
 */
public final class PassivityEnforcement implements Compressor {
  private static final Option<Boolean> REFIT =
      Option.flag(
          "refit",
          true,
          "Move or refit the poles when passivity costs accuracy, and add more to meet a tolerance");

  /** For the service loader. */
  public PassivityEnforcement() {}

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "passive",
        "Makes the model before it passive, as close to the samples as it can be",
        REFIT);
  }

  @Override
  public void check(SystemData data, Context context) {
    if (data.ports().parameter() == Ports.Parameter.TRANSFER) {
      throw new BadInputException(
          "Only a network can be made passive, and this data is a plain transfer function."
              + " Give S, Y, Z, G or H parameters, as in a Touchstone file, or leave out --passive.");
    }
    if (data instanceof FrequencySamples samples) {
      ActiveData.refuse(samples, ActiveData.LEAVE_OUT);
    } else if (data instanceof StateSpace model) {
      ActiveData.refuse(
          Responses.sweep(model),
          "If this model is a fit that is active only outside its band, run --passive on the"
              + " samples that it came from.");
    }
  }

  @Override
  public Reduction compress(Quadruplet quadruplet, Target target, Context context) {
    check(context.original(), context);
    if (!(quadruplet.data() instanceof StateSpace model)) {
      throw new BadInputException(
          "'passive' works on a model, so it cannot come first in a chain."
              + " Use --passive, or --chain fit,passive.");
    }
    return new PassiveSearch(model, target, context, context.get(REFIT)).run();
  }
}
