package org.quadrille.builder.loewner;

import java.util.List;
import org.quadrille.api.Context;
import org.quadrille.api.Descriptor;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Option;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.QuadrupletBuilder;
import org.quadrille.api.SystemData;

/**
 * Arranges frequency samples as a Loewner quadruplet. With derivatives both sides take every node;
 * without, the nodes alternate between the sides.
 */
public final class LoewnerBuilder implements QuadrupletBuilder {
  static final Option<String> GRAMIAN =
      Option.choice(
          "gramian",
          List.of("auto", "exact", "diagonal"),
          "The Gramian of damped nodes: the Cauchy matrix, or its diagonal, which suits nodes that"
              + " do not overlap");

  static final Option<Boolean> TANGENTIAL =
      Option.flag(
          "tangential",
          false,
          "Give each damped node one input or output, in turn, in place of all of them");

  /** The plugin, as a service loader makes it. */
  public LoewnerBuilder() {}

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "loewner", "Loewner matrices of frequency samples, never formed", GRAMIAN, TANGENTIAL);
  }

  @Override
  public boolean accepts(SystemData data) {
    return data instanceof FrequencySamples;
  }

  @Override
  public Quadruplet build(SystemData data, Context context) {
    return new LoewnerQuadruplet((FrequencySamples) data, context);
  }
}
