package org.quadrille.compressor.interpolation;

import java.util.List;
import java.util.function.UnaryOperator;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Weighting;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Misfit;
import org.quadrille.numerics.Responses;
import org.quadrille.numerics.StableSplit;

/**
 * What is to be interpolated: samples, or a model's stable part at nodes of the method's choosing.
 *
 * @param samples the candidates for interpolation
 * @param strictlyProper their values without any known D
 * @param weights the factors on their errors
 * @param judge the samples that a whole model is measured on
 * @param whole adds, to an interpolant, the unstable part that was set aside
 * @param orderLimit no whole model has more states than this
 */
record Problem(
    FrequencySamples samples,
    ComplexMatrix strictlyProper,
    Matrix weights,
    FrequencySamples judge,
    UnaryOperator<StateSpace> whole,
    long orderLimit) {

  static Problem of(FrequencySamples samples, Weighting weighting) {
    long conditions = 2L * samples.count() * Math.max(samples.outputs(), samples.inputs());
    return of(samples, weighting, samples, UnaryOperator.identity(), conditions);
  }

  static Problem of(StateSpace model, StableSplit split, List<Complex> nodes, Weighting weighting) {
    return of(
        sample(split.stable(), nodes),
        weighting,
        Responses.sweep(model),
        split::withStable,
        model.order());
  }

  private static Problem of(
      FrequencySamples samples,
      Weighting weighting,
      FrequencySamples judge,
      UnaryOperator<StateSpace> whole,
      long orderLimit) {
    ComplexMatrix values = samples.values();
    Matrix d = Responses.frequency(constant(samples), samples.nodes()).re();
    return new Problem(
        samples,
        new ComplexMatrix(Dense.minus(values.re(), d), values.im()),
        Misfit.weights(samples, weighting),
        judge,
        whole,
        orderLimit);
  }

  private static FrequencySamples sample(StateSpace model, List<Complex> nodes) {
    return Responses.samples(model, nodes).withDerivatives(Responses.derivative(model, nodes));
  }

  /** The number of states that {@link #whole} adds. */
  int keptStates() {
    return whole.apply(constant()).order();
  }

  /** The model without states: the known D, or zero. */
  StateSpace constant() {
    return constant(samples);
  }

  private static StateSpace constant(FrequencySamples samples) {
    int p = samples.outputs();
    int m = samples.inputs();
    return StateSpace.of(
            Matrix.zeros(0, 0),
            Matrix.zeros(0, m),
            Matrix.zeros(p, 0),
            samples.feedthrough().orElse(Matrix.zeros(p, m)))
        .like(samples);
  }
}
