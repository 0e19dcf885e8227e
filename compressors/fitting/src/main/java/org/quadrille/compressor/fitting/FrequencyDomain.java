package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Weighting;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Misfit;

/**
 * Frequency samples, scaled so that the highest is 1. Discrete ones go through the bilinear map
 * first.
 */
final class FrequencyDomain implements Domain {
  private final FrequencySamples samples;
  private final double scale;
  private final Sweep sweep;

  FrequencyDomain(FrequencySamples samples, Weighting weighting, boolean matchDc) {
    this.samples = samples;
    double highest = 0;
    for (Complex node : samples.nodes()) {
      highest = Math.max(highest, unscaled(node).abs());
    }
    this.scale = highest == 0 ? 1 : samples.isDiscrete() ? Math.min(highest, 1) : highest;
    List<Complex> nodes = new ArrayList<>();
    for (Complex node : samples.nodes()) {
      nodes.add(toSweep(node));
    }
    Sweep unsorted =
        new Sweep(
            nodes,
            Sweep.table(samples.values()),
            weights(samples, weighting),
            samples.outputs(),
            samples.inputs(),
            anchor(matchDc));
    this.sweep = samples.isDiscrete() ? unsorted.sorted() : unsorted;
  }

  private Sweep.@Nullable Anchor anchor(boolean matchDc) {
    if (matchDc) {
      if (toSweep(samples.nodes().get(0)).abs() != 0) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "Matching DC needs a sample at 0 Hz, but the first is at %.6g Hz. Add one, or leave out --match-dc.",
                samples.frequency(0) / (2 * Math.PI)));
      }
      return new Sweep.Anchor(
          0,
          Matrix.wrap(
              samples.outputs(),
              samples.inputs(),
              Slots.rows(samples.values().re(), 0, 1).array()));
    }
    Optional<Matrix> known = samples.feedthrough();
    return known.isEmpty()
        ? null
        : new Sweep.Anchor(
            samples.isDiscrete() ? 1 / scale : Double.POSITIVE_INFINITY, known.get());
  }

  private static Matrix weights(FrequencySamples samples, Weighting weighting) {
    Matrix weights = Misfit.weights(samples, weighting);
    return weighting.relative() ? weights : Dense.block(weights, 0, 0, samples.count(), 1);
  }

  private Complex unscaled(Complex point) {
    return samples.isDiscrete() ? Bilinear.toS(point) : point;
  }

  @Override
  public Sweep sweep() {
    return sweep;
  }

  @Override
  public Complex toSweep(Complex pole) {
    return unscaled(pole).times(1 / scale);
  }

  @Override
  public StateSpace model(List<Term> terms, Matrix constant) {
    List<Term> mapped = new ArrayList<>();
    for (Term term : terms) {
      Term scaled = term.moved(term.pole().times(scale), new Complex(scale, 0));
      mapped.add(samples.isDiscrete() ? Bilinear.toZ(scaled, constant) : scaled);
    }
    return Term.model(mapped, constant).like(samples);
  }
}
