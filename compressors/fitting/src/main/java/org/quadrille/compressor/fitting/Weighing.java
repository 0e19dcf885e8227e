package org.quadrille.compressor.fitting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.quadrille.api.BadInputException;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Context;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.TimeSamples;
import org.quadrille.api.WeightRule;
import org.quadrille.api.Weighting;
import org.quadrille.compressor.fitting.constrain.Symmetry;
import org.quadrille.compressor.fitting.refine.Refiner;
import org.quadrille.compressor.fitting.samples.Samples;
import org.quadrille.compressor.fitting.weigh.ChannelScales;
import org.quadrille.compressor.fitting.weigh.NetworkWeights;
import org.quadrille.compressor.fitting.weigh.Outliers;
import org.quadrille.compressor.fitting.weigh.SampleWeights;
import org.quadrille.modal.Basis;
import org.quadrille.modal.Fit;
import org.quadrille.modal.LevenbergMarquardt;
import org.quadrille.modal.ModalModel;
import org.quadrille.modal.Problem;
import org.quadrille.modal.Reciprocity;
import org.quadrille.modal.Structure;
import org.quadrille.modal.Weights;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.network.LoadError;

/** Sets up the weighted problem from the data alone, and revises the weights after a first fit. */
final class Weighing {
  /** With no target, a fit ends at this relative error. */
  static final double GOOD_ENOUGH = 1e-3;

  /** With no target, a network is fitted again if its RMS error under any load is above this. */
  private static final double LOAD_LIMIT = 0.05;

  /** It then ends at this RMS error under any load, which leaves the worst at a few percent. */
  private static final double LOAD_GOAL = 0.005;

  /** Where noise hides any loss under this, the load weights are nearly uniform. */
  private static final double MOST_EPSILON = 0.1;

  /** Added to the load weights, this keeps the error in S near {@link #GOOD_ENOUGH} too. */
  private static final double PLAIN_SHARE = 2;

  /** Weights that change by less than this factor give about the same fit. */
  private static final double ALIKE = 3;

  /** Weights for another fit, and the error at which that fit ends if there is no target. */
  record Revision(Setup setup, double goal) {}

  private final Context context;
  private final Request request;
  private final WeightRule rule;

  Weighing(Context context, Request request, WeightRule rule) {
    this.context = context;
    this.request = request;
    this.rule = rule;
  }

  /**
   * The first problem.
   *
   * @param harmless an asymmetry that the target would not notice
   */
  Setup first(Samples samples, boolean leavesOutliers, double harmless) {
    if (samples.data() instanceof TimeSamples && !context.weighting().isUniform()) {
      context.warn("Weights apply to frequency samples. Time samples all count alike.");
    }
    if (rule == WeightRule.LOAD && !NetworkWeights.suit(samples)) {
      throw new BadInputException(
          "--weight load needs a network's S, Y or Z parameters at real frequencies.");
    }
    boolean measured = samples.sweep().isPresent() && !(context.original() instanceof StateSpace);
    BitSet outliers = leavesOutliers && measured ? Outliers.of(samples) : new BitSet();
    boolean oneDelayAPort = request.delay().isEmpty() || Request.isScattering(samples.data());
    if (Symmetry.isPossible(samples.data())
        && !request.reciprocal().equals("no")
        && oneDelayAPort) {
      Matrix symmetric = Reciprocity.symmetricPart(samples.table(), samples.data().inputs());
      Setup setup = weighed(samples.withTable(symmetric), outliers);
      Matrix rest =
          setup.samples().scaled(samples.unscaled(Dense.minus(samples.table(), symmetric)));
      double asymmetry = Dense.norm(setup.all().weights().apply(rest)) / setup.all().norm();
      if (request.reciprocal().equals("yes")
          || asymmetry <= harmless
          || Symmetry.isNoise(asymmetry, setup.all())) {
        Problem problem = setup.all().with(Structure.RECIPROCAL, true);
        return new Setup(setup.samples(), problem, outliers, asymmetry, setup.weighing());
      }
    }
    return weighed(samples, outliers);
  }

  private Setup weighed(Samples given, BitSet outliers) {
    boolean automatic = rule == WeightRule.AUTO && !Request.isScattering(given.data());
    boolean channels = given.table().columns() > 1;
    Samples samples = given;
    String how = "";
    if (channels && (automatic || rule == WeightRule.CHANNEL)) {
      samples = automatic ? ChannelScales.byNoise(given, GOOD_ENOUGH) : ChannelScales.bySize(given);
      how = "with outputs and inputs scaled to like sizes";
    }
    Matrix factors = SampleWeights.given(samples, context.weighting());
    if (followsNoise(samples)) {
      SampleWeights.Found found = fromNoise(samples, samples.table(), samples.table());
      factors = found.factors();
      how = describe(found, samples);
    }
    Problem problem =
        Problem.of(
            samples.basis(),
            samples.table(),
            samples.data().outputs(),
            Weights.of(factors),
            request.structure(samples));
    return new Setup(samples, problem, outliers, 0, how);
  }

  private boolean followsNoise(Samples samples) {
    return rule == WeightRule.AUTO
        && samples.data() instanceof FrequencySamples
        && !Request.isScattering(samples.data());
  }

  private SampleWeights.Found fromNoise(Samples samples, Matrix residual, Matrix response) {
    return SampleWeights.fromNoise(samples, context.weighting(), residual, response, GOOD_ENOUGH);
  }

  private static String describe(SampleWeights.Found found, Samples samples) {
    boolean channels = samples.table().columns() > 1;
    return found.description() + (channels ? ", with outputs and inputs scaled to like sizes" : "");
  }

  /** The weights for the noise that a first model leaves, if they differ much from the first. */
  Optional<Setup> forNoise(Setup setup, ModalModel model) {
    Samples samples = setup.samples();
    if (!followsNoise(samples)) {
      return Optional.empty();
    }
    Matrix response = Fit.response(samples.basis(), model);
    Matrix residual = Dense.minus(samples.table(), response);
    // Where the data is more noise than signal, the model's own size would be too low.
    boolean close = Fit.of(setup.all(), model).error() < 1 / ALIKE;
    SampleWeights.Found found = fromNoise(samples, residual, close ? response : samples.table());
    Weights weights = Weights.of(found.factors());
    double[] old = setup.all().weights().scalars();
    double[] ratios = weights.scalars();
    Arrays.setAll(ratios, k -> ratios[k] / old[k]);
    Arrays.sort(ratios);
    int tail = ratios.length / 50;
    return ratios[ratios.length - 1 - tail] < ALIKE * ratios[tail]
        ? Optional.empty()
        : Optional.of(setup.withWeights(weights, describe(found, samples)));
  }

  /** A network's error under any load, if the rule looks at that. */
  Optional<LoadError> loadError(Setup setup, ModalModel model) {
    Samples samples = setup.samples();
    boolean asked = rule == WeightRule.LOAD;
    if (!NetworkWeights.suit(samples)
        || !(asked || (rule == WeightRule.AUTO && !model.isDelayed()))) {
      return Optional.empty();
    }
    ComplexMatrix response = Basis.valuesOf(samples.unscaled(Fit.response(samples.basis(), model)));
    FrequencySamples data = (FrequencySamples) samples.data();
    return LoadError.ifResolved(response, data, asked ? 1 : MOST_EPSILON);
  }

  /** The load weights, if they were asked for, or if a first model would be wrong in a circuit. */
  Optional<Revision> forLoads(Setup setup, int order, LoadError error) {
    if (rule == WeightRule.AUTO && error.rms() <= LOAD_LIMIT) {
      return Optional.empty();
    }
    Samples samples = setup.samples();
    boolean matrices =
        LevenbergMarquardt.jointWork(setup.all(), 2 * order) <= LevenbergMarquardt.AFFORDABLE;
    Weights weights =
        NetworkWeights.of(
            samples,
            samples.table(),
            error.epsilon(),
            rule == WeightRule.AUTO ? PLAIN_SHARE : 0,
            matrices,
            SampleWeights.given(samples, new Weighting(false, context.weighting().bands()))
                .array());
    Setup revised = setup.withWeights(weights, "by what they do to a circuit under any load");
    double aim =
        weights.hasMatrices() || Refiner.isSmall(setup.all(), order) ? LOAD_GOAL : LOAD_LIMIT;
    double goal = aim / 2 * Math.sqrt(samples.basis().count() * (double) samples.data().inputs());
    return Optional.of(new Revision(revised, goal / revised.all().norm()));
  }
}
