package org.quadrille.runtime;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FitError;
import org.quadrille.api.Matrix;
import org.quadrille.api.Outcome;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Responses;

/**
 * The result of a pipeline: a state-space model, and what was learned on the way to it.
 *
 * <p>Responses hold one sample a row: column {@code i * inputs + j} is the response of output i to
 * input j. With one input and one output, sample k is {@code get(k, 0)}.
 */
public final class Model {
  private final Outcome outcome;
  private final StateSpace model;

  Model(Outcome outcome) {
    this.outcome = outcome;
    this.model = outcome.reduction().orElseThrow().model().copy();
  }

  /** A copy of A, B, C and D, with the sample time and ports. The caller may change it. */
  public StateSpace stateSpace() {
    return model.copy();
  }

  /** The number of states. */
  public int order() {
    return model.order();
  }

  /** The error on the data. */
  public FitError error() {
    return outcome.error().orElseThrow();
  }

  /** The singular values, histories and figures of the chain, and why it stopped. */
  public Reduction reduction() {
    return outcome.reduction().orElseThrow();
  }

  /** All that the run knows: the data, the plugins used, passivity, warnings and notes. */
  public Outcome outcome() {
    return outcome;
  }

  /** The eigenvalues of A. */
  public List<Complex> poles() {
    return Responses.poles(model);
  }

  /** Whether every pole lies left of the imaginary axis, or inside the unit circle. */
  public boolean isStable() {
    return Responses.isStable(model);
  }

  /** G(jω), or G(exp(jωTs)) in discrete time, at these frequencies in rad/s. */
  public ComplexMatrix frequencyResponse(double... omega) {
    List<Complex> nodes = new ArrayList<>();
    for (double frequency : omega) {
      nodes.add(
          model.isDiscrete()
              ? Complex.polar(1, frequency * model.sampleTime().getAsDouble())
              : new Complex(0, frequency));
    }
    return transfer(nodes);
  }

  /** The transfer function at any points s, or z in discrete time. */
  public ComplexMatrix transfer(List<Complex> points) {
    return Responses.frequency(model, points);
  }

  /** The impulse response at these times in seconds. In continuous time it leaves out D·δ(t). */
  public Matrix impulseResponse(double... times) {
    return Responses.impulse(model, times);
  }

  /** The step response at these times in seconds. */
  public Matrix stepResponse(double... times) {
    return Responses.step(model, times);
  }

  /** The order and the relative error, for a log. */
  @Override
  public String toString() {
    return "Model[order=" + order() + ", error=" + error().relative() + "]";
  }
}
