package org.quadrille.builder.statespace;

import org.quadrille.api.Context;
import org.quadrille.api.Descriptor;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.QuadrupletBuilder;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;

/** Presents a model as its own quadruplet, which makes any compressor its intrusive version. */
public final class StateSpaceBuilder implements QuadrupletBuilder {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "state-space", "A model's own matrices, with exact Gramians and Krylov vectors");
  }

  @Override
  public boolean accepts(SystemData data) {
    return data instanceof StateSpace;
  }

  @Override
  public Quadruplet build(SystemData data, Context context) {
    return new ExactQuadruplet((StateSpace) data, context);
  }
}
