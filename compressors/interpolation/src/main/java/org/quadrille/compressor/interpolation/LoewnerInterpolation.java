package org.quadrille.compressor.interpolation;

import org.quadrille.api.BadInputException;
import org.quadrille.api.Compressor;
import org.quadrille.api.Context;
import org.quadrille.api.Descriptor;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;
import org.quadrille.api.TimeSamples;
import org.quadrille.numerics.Responses;
import org.quadrille.numerics.StableSplit;

/** Two-sided interpolation in the Loewner framework of Mayo and Antoulas, at greedy nodes. */
public final class LoewnerInterpolation implements Compressor {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "interpolate",
        "Loewner interpolation of frequency samples; Hermite if they have derivatives",
        Options.FORM,
        Options.MAX_ORDER);
  }

  @Override
  public Reduction compress(Quadruplet quadruplet, Target target, Context context) {
    SystemData data = quadruplet.data();
    if (data instanceof TimeSamples) {
      throw new BadInputException(
          "Loewner interpolation needs frequency samples or a model. For a response in time, use"
              + " the method quadbt.");
    }
    Problem problem;
    if (data instanceof StateSpace model) {
      StableSplit split = StableSplit.of(model);
      problem =
          Problem.of(model, split, Responses.sweep(split.stable()).nodes(), context.weighting());
    } else {
      problem = Problem.of((FrequencySamples) data, context.weighting());
    }
    return Growth.toward(
        target, new LoewnerInterpolant(problem, Options.isBlock(context)), problem, context);
  }
}
