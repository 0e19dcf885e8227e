package org.quadrille.builder.hankel;

import org.quadrille.api.Context;
import org.quadrille.api.Descriptor;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.QuadrupletBuilder;
import org.quadrille.api.SystemData;
import org.quadrille.api.TimeSamples;

/** Arranges an impulse or step response as a Hankel quadruplet. */
public final class HankelBuilder implements QuadrupletBuilder {
  /** The plugin, as a service loader makes it. */
  public HankelBuilder() {}

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("hankel", "Hankel matrices of an impulse or step response, never formed");
  }

  @Override
  public boolean accepts(SystemData data) {
    return data instanceof TimeSamples;
  }

  @Override
  public Quadruplet build(SystemData data, Context context) {
    TimeSamples samples = (TimeSamples) data;
    boolean impulse = samples.excitation() == TimeSamples.Excitation.IMPULSE;
    boolean needsNoLogarithm = impulse && samples.derivatives().isPresent();
    return samples.isDiscrete() || (!needsNoLogarithm && Times.isUniform(samples))
        ? new MarkovQuadruplet(samples, context)
        : new QuadratureQuadruplet(samples);
  }
}
