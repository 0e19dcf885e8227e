package org.quadrille.compressor.fitting.truncate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Context;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.StateSpace;
import org.quadrille.api.TimeSamples;
import org.quadrille.compressor.fitting.samples.Samples;
import org.quadrille.compressor.fitting.samples.Selection;
import org.quadrille.modal.Basis;
import org.quadrille.modal.Problem;

/** Finds the quadruplets that a problem can start from. */
public final class Truncations {
  private final Quadruplet given;
  private final Samples samples;
  private final Context context;

  /** The starts for these samples, where the compressor was handed this quadruplet. */
  public Truncations(Quadruplet given, Samples samples, Context context) {
    this.given = given;
    this.samples = samples;
    this.context = context;
  }

  /**
   * Truncations for orders up to {@code reach}. The given quadruplet serves wherever it is one of
   * the problem's data. It is not, once delays are taken out, and it is none of uneven times.
   *
   * @param all the problem on all samples, without its delays
   * @param training the part of it that a start may see
   * @param advanced whether delays were taken out
   */
  public List<Truncation> of(Problem all, Selection training, boolean advanced, int reach) {
    if (given.data() instanceof StateSpace && !given.data().equals(context.original())) {
      return List.of(new OperatorTruncation(given, samples, reach));
    }
    List<Truncation> found = new ArrayList<>();
    if (samples.data() instanceof TimeSamples record) {
      if (samples.isEvenRecord() && !advanced) {
        found.add(new OperatorTruncation(given, samples, reach));
      }
      // A Hankel matrix holds a step's differences, which magnify its noise.
      if (found.isEmpty() || record.excitation() == TimeSamples.Excitation.STEP) {
        TangentialTruncation.of(Harmonics.of(samples, all, context), reach).ifPresent(found::add);
      }
      return found;
    }
    boolean rebuilt = advanced || given.data() instanceof StateSpace;
    Quadruplet quadruplet = rebuilt ? context.delegate("loewner", sweepOf(all), Map.of()) : given;
    double[] scales = new double[all.outputs() + all.inputs()];
    Arrays.setAll(
        scales,
        i ->
            1
                / (i < all.outputs()
                    ? samples.scale(i, true)
                    : samples.scale(i - all.outputs(), false)));
    var source =
        new TangentialTruncation.Source(
            quadruplet,
            training,
            Matrix.ofRows(samples.positions()),
            Matrix.ofRows(scales),
            samples::modesOf);
    return training.count() < 2
        ? found
        : List.of(
            TangentialTruncation.of(source, reach)
                .orElseGet(() -> new OperatorTruncation(quadruplet, samples, reach)));
  }

  private FrequencySamples sweepOf(Problem problem) {
    FrequencySamples data = (FrequencySamples) samples.data();
    ComplexMatrix values = Basis.valuesOf(samples.unscaled(problem.data()));
    FrequencySamples sweep =
        data.isDiscrete()
            ? FrequencySamples.discrete(
                data.nodes(),
                values,
                data.outputs(),
                data.inputs(),
                data.sampleTime().getAsDouble())
            : FrequencySamples.continuous(data.nodes(), values, data.outputs(), data.inputs());
    return data.feedthrough().map(sweep::withFeedthrough).orElse(sweep);
  }
}
