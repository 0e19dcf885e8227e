package org.quadrille.compressor.interpolation;

import org.quadrille.api.Compressor;
import org.quadrille.api.Context;
import org.quadrille.api.Descriptor;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.Reduction;
import org.quadrille.api.Target;

/** Pseudo-optimal rational Krylov, with directions on the inputs: see {@link Pork}. */
public final class InputPork implements Compressor {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "i-pork",
        "Input PORK: the H2-best stable model with poles at the mirrored nodes",
        Options.FORM,
        Options.MAX_ORDER);
  }

  @Override
  public Reduction compress(Quadruplet quadruplet, Target target, Context context) {
    return Pork.reduce(quadruplet.data(), Orientation.RIGHT, target, context);
  }
}
