package org.quadrille.compressor.passivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Context;
import org.quadrille.api.ExtendedModel;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Ports;
import org.quadrille.api.Ports.Parameter;
import org.quadrille.api.TimeSamples;
import org.quadrille.api.WeightRule;
import org.quadrille.api.Weighting;
import org.quadrille.modal.Weights;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Misfit;
import org.quadrille.numerics.Parallel;
import org.quadrille.numerics.PassivityCheck;
import org.quadrille.numerics.Responses;
import org.quadrille.numerics.Svd;
import org.quadrille.numerics.network.LoadError;
import org.quadrille.numerics.network.LoadWeights;
import org.quadrille.numerics.network.Networks;

/**
 * How errors count under the user's {@link WeightRule}, in the data's own parameter and in S.
 *
 * <p>Under the automatic rule the fit chose its weights itself. Here the plain error and the error
 * under any load then count alike, each in proportion to what it was before enforcement, so that
 * neither grows much. The plain error of Y and Z is the relative one.
 */
final class ErrorMeasure {
  /** Keeps the relative error finite at an exact open or short circuit. */
  private static final double LEAST_DISTANCE = 1e-12;

  private final Weighting weighting;
  private final WeightRule rule;
  private final FrequencySamples data;
  private final Ports scattering;
  private final boolean matrices;
  private final double epsilon;
  private final double plainShare;
  private final double loadShare;

  /**
   * The measure for the data that a model was fitted to.
   *
   * @param matrices whether matrix weights are affordable; else their norms serve
   */
  ErrorMeasure(FrequencySamples data, ExtendedModel model, boolean matrices, Context context) {
    this.data = data;
    this.matrices = matrices && data.inputs() > 1;
    weighting = context.weighting();
    rule = context.original() instanceof TimeSamples ? WeightRule.GIVEN : context.weightRule();
    scattering = Networks.scatteringPorts(data);
    if (!countsLoads()) {
      epsilon = 1;
      plainShare = 1;
      loadShare = 0;
      return;
    }
    ComplexMatrix response = Responses.frequency(model, data.nodes());
    ComplexMatrix s = Networks.convert(response, data.inputs(), data.ports(), scattering);
    FrequencySamples converted = Networks.convert(data, scattering);
    double noise = LoadError.noise(Tables.plus(s, -1, converted.values()));
    epsilon = LoadError.epsilon(data, Math.min(noise, LoadError.noise(converted.values())));
    loadShare = 1;
    plainShare =
        rule == WeightRule.LOAD
            ? 0
            : ratio(inS(converted, 0, 1).distance(s), inS(converted, 1, 0).distance(s));
  }

  private static double ratio(double load, double plain) {
    return plain > 0 && Double.isFinite(load / plain) ? load / plain : 1;
  }

  private boolean countsLoads() {
    return rule == WeightRule.LOAD || rule == WeightRule.AUTO;
  }

  /** The ports in which the data is bounded. */
  Ports scattering() {
    return scattering;
  }

  /** The parameter in which this measure is the user's, and not only near it. */
  Ports exactIn() {
    return countsLoads() ? scattering : data.ports();
  }

  /**
   * The data, or what is left of it without a model's delays and term in s, with its weights.
   *
   * @param ports the data's own, or {@link #scattering}
   */
  WeightedSamples on(FrequencySamples samples, Ports ports) {
    boolean ownParameter = ports.parameter() == data.ports().parameter();
    if (ports.parameter() == Parameter.S && (countsLoads() || !ownParameter)) {
      return inS(Networks.convert(samples, scattering), plainShare, loadShare);
    }
    return new WeightedSamples(samples.nodes(), samples.values(), ports, Weights.of(entrywise()));
  }

  private Matrix entrywise() {
    boolean relative = weighting.relative() || countsLoads();
    Matrix weights = Misfit.weights(data, new Weighting(relative, weighting.bands()));
    if (rule == WeightRule.CHANNEL) {
      return Dense.scaleColumns(weights, channelScales());
    }
    return relative ? weights : Dense.block(weights, 0, 0, data.count(), 1);
  }

  /** Each entry's weight, from the sizes of its two ports' own entries. */
  private double[] channelScales() {
    int p = data.inputs();
    double[] sizes = new double[p];
    for (int k = 0; k < data.count(); k++) {
      for (int i = 0; i < p; i++) {
        sizes[i] = Math.hypot(sizes[i], data.values().get(k, i * p + i).abs());
      }
    }
    double least = 1e-6 * Arrays.stream(sizes).max().orElse(0) + Math.sqrt(Double.MIN_NORMAL);
    double[] scales = new double[p * p];
    Arrays.setAll(scales, e -> 1 / Math.sqrt((sizes[e / p] + least) * (sizes[e % p] + least)));
    return scales;
  }

  private WeightedSamples inS(FrequencySamples samples, double plain, double load) {
    double[] weights = sampleWeights();
    Weights all =
        matrices
            ? matrices(samples.values(), weights, plain, load)
            : scalars(samples, weights, plain, load);
    return new WeightedSamples(samples.nodes(), samples.values(), scattering, all);
  }

  /** The user's bands, or else what the user's weights make of a relative error of 1. */
  private double[] sampleWeights() {
    Matrix weights =
        countsLoads() ? Misfit.weights(data, new Weighting(false, weighting.bands())) : entrywise();
    double[] result = new double[data.count()];
    int entries = data.values().columns();
    for (int k = 0; k < result.length; k++) {
      double sum = 0;
      for (int e = 0; e < entries && !countsLoads(); e++) {
        sum += weights.get(k, e % weights.columns()) * data.values().get(k, e).abs();
      }
      result[k] = countsLoads() ? weights.get(k, 0) : sum / entries;
    }
    return result;
  }

  private Weights scalars(FrequencySamples samples, double[] weights, double plain, double load) {
    double[] norms = PassivityCheck.measures(samples);
    Parallel.forEach(
        norms.length,
        k -> {
          ComplexMatrix s = Networks.sample(samples.values(), k, data.inputs());
          double plainNorm = isScattering() ? 1 : Svd.of(plainMetric(s)).values()[0];
          norms[k] = plain * plainNorm + load / (Math.abs(1 - norms[k] * norms[k]) + epsilon);
        });
    return Weights.of(Dense.scaleRows(weights, Matrix.wrap(norms.length, 1, norms)));
  }

  private Weights matrices(ComplexMatrix values, double[] weights, double plain, double load) {
    List<ComplexMatrix> lefts = new ArrayList<>();
    List<ComplexMatrix> rights = new ArrayList<>();
    double[] bounds = new double[weights.length];
    for (int k = 0; k < weights.length; k++) {
      ComplexMatrix s = Networks.sample(values, k, data.inputs());
      lefts.add(
          ComplexDense.times(
              Dense.scale(weights[k], Matrix.identity(s.rows())), left(s, plain, load)));
      rights.add(ComplexDense.transpose(left(ComplexDense.transpose(s), plain, load)));
      bounds[k] = ComplexDense.norm(lefts.get(k)) * ComplexDense.norm(rights.get(k));
    }
    return Weights.of(lefts, rights, bounds);
  }

  /** The Hermitian root of the sum of the two measures' squared left factors. */
  private ComplexMatrix left(ComplexMatrix s, double plain, double load) {
    Matrix loss = ComplexDense.realForm(LoadWeights.of(s, epsilon).left());
    Matrix sum = Dense.plusScaled(Dense.scale(load, Dense.gram(loss)), plain, plainMetric(s));
    Matrix root = function(sum, Math::sqrt);
    int p = s.rows();
    return new ComplexMatrix(Dense.block(root, 0, 0, p, p), Dense.block(root, p, 0, p, p));
  }

  /**
   * The squared factor on either side of ΔS that gives the plain error, in real form. For one port,
   * ΔZ/Z is ΔS/(1 − S) + ΔS/(1 + S). Among several, a relative error does not see the directions in
   * which the parameter is far smaller than in others.
   */
  private Matrix plainMetric(ComplexMatrix s) {
    Matrix identity = Matrix.identity(2 * s.rows());
    if (isScattering()) {
      return identity;
    }
    double sign = data.ports().parameter() == Parameter.Y ? -1 : 1;
    Matrix fromInfinity = Dense.plusScaled(identity, -sign, ComplexDense.realForm(s));
    Matrix fromZero = Dense.plusScaled(identity, sign, ComplexDense.realForm(s));
    double unseen = Dense.norm(fromZero) / Dense.norm(identity);
    return Dense.plus(
        function(fromInfinity, x -> 1 / (x + LEAST_DISTANCE)),
        function(fromZero, x -> 2 / (x + unseen + LEAST_DISTANCE)));
  }

  /** f((XXᵀ)^½). */
  private static Matrix function(Matrix x, DoubleUnaryOperator f) {
    Svd svd = Svd.of(x);
    double[] values = Arrays.stream(svd.values()).map(f).toArray();
    return Dense.timesTranspose(Dense.scaleColumns(svd.u(), values), svd.u());
  }

  private boolean isScattering() {
    return data.ports().parameter() == Parameter.S;
  }
}
