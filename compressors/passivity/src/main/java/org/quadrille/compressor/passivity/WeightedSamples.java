package org.quadrille.compressor.passivity;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Weighting;
import org.quadrille.numerics.Misfit;

/** What a passive model should be close to. */
record WeightedSamples(FrequencySamples samples, Weighting weighting) {
  private static final Weighting.Band HEAVY_DC = new Weighting.Band(0, 0, 1e3);

  /** The same, where a sample at 0 Hz counts for more than all the others. */
  WeightedSamples holdingDc() {
    List<Weighting.Band> bands = new ArrayList<>(weighting.bands());
    bands.add(HEAVY_DC);
    return new WeightedSamples(samples, new Weighting(weighting.relative(), bands));
  }

  /** A model's weighted relative error. */
  double error(StateSpace model) {
    return Misfit.of(model, samples, weighting).weighted();
  }
}
