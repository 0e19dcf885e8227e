package org.quadrille.api;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Samples of an impulse or step response, at rising times counted from the excitation.
 *
 * <p>Values are held one sample a row: column {@code i * inputs() + j} is the response of output i
 * to input j. In continuous time an impulse response is C·exp(At)·B, without the impulse that D
 * passes, and a step response starts at D. In discrete time the samples are consecutive, and the
 * first is D.
 */
public final class TimeSamples implements SystemData {
  private final Excitation excitation;
  private final double[] times;
  private final Matrix values;
  private final int outputs;
  private final int inputs;
  private final OptionalDouble sampleTime;
  private Ports ports = Ports.TRANSFER;
  private @Nullable Matrix derivatives;
  private @Nullable Matrix feedthrough;
  private double @Nullable [] quadratureNodes;
  private double @Nullable [] weights;

  /** The input that gave the response. */
  public enum Excitation {
    /** A Dirac impulse; in discrete time, a unit pulse. */
    IMPULSE,
    /** A unit step. */
    STEP
  }

  private TimeSamples(
      Excitation excitation,
      double[] times,
      Matrix values,
      int outputs,
      int inputs,
      OptionalDouble sampleTime) {
    this.excitation = excitation;
    this.times = times;
    this.values = values;
    this.outputs = outputs;
    this.inputs = inputs;
    this.sampleTime = sampleTime;
  }

  /**
   * Samples of a continuous-time response. The values are not copied.
   *
   * @throws BadInputException if a shape is wrong, a value is not finite, or the times do not rise
   */
  public static TimeSamples continuous(
      Excitation excitation, double[] times, Matrix values, int outputs, int inputs) {
    return new TimeSamples(
            excitation, times.clone(), values, outputs, inputs, OptionalDouble.empty())
        .checked();
  }

  /** Consecutive samples of a discrete-time response, from time zero. The values are not copied. */
  public static TimeSamples discrete(
      Excitation excitation, double sampleTime, Matrix values, int outputs, int inputs) {
    double[] times = new double[values.rows()];
    for (int k = 0; k < times.length; k++) {
      times[k] = k * sampleTime;
    }
    return new TimeSamples(
            excitation, times, values, outputs, inputs, Checks.sampleTime(sampleTime))
        .checked();
  }

  private TimeSamples checked() {
    Checks.require(count() > 0 && outputs > 0 && inputs > 0, "There are no samples.");
    Checks.shaped("The table of values", values, count(), outputs * inputs);
    for (int k = 0; k < count(); k++) {
      if (!Double.isFinite(times[k]) || times[k] < 0 || (k > 0 && times[k] <= times[k - 1])) {
        throw new BadInputException(
            "Time " + (k + 1) + " is negative, not finite, or no later than the one before.");
      }
    }
    return this;
  }

  private TimeSamples copy() {
    TimeSamples copy = new TimeSamples(excitation, times, values, outputs, inputs, sampleTime);
    copy.ports = ports;
    copy.derivatives = derivatives;
    copy.feedthrough = feedthrough;
    copy.quadratureNodes = quadratureNodes;
    copy.weights = weights;
    return copy;
  }

  /** The same samples with this meaning. */
  public TimeSamples withPorts(Ports ports) {
    TimeSamples copy = copy();
    copy.ports = Checks.ports(ports, outputs, inputs);
    return copy;
  }

  /** The same samples with the response's time derivative, laid out as the values are. */
  public TimeSamples withDerivatives(Matrix derivatives) {
    Checks.require(!isDiscrete(), "A discrete-time response has no derivative.");
    TimeSamples copy = copy();
    copy.derivatives =
        Checks.shaped("The table of derivatives", derivatives, count(), outputs * inputs);
    return copy;
  }

  /** The same samples, of a continuous-time system whose D is known. */
  public TimeSamples withFeedthrough(Matrix d) {
    TimeSamples copy = copy();
    copy.feedthrough = Checks.shaped("D", d, outputs, inputs);
    return copy;
  }

  /**
   * The same samples with a quadrature rule for the Gramians. The times must include every node,
   * and the sum of every two.
   */
  public TimeSamples withQuadrature(double[] nodes, double[] weights) {
    TimeSamples copy = copy();
    copy.quadratureNodes = nodes.clone();
    copy.weights = Checks.weights(weights, nodes.length);
    return copy;
  }

  /** The input that gave the response. */
  public Excitation excitation() {
    return excitation;
  }

  /** The number of samples, N. */
  public int count() {
    return times.length;
  }

  /** The time of sample k, in seconds. */
  public double time(int k) {
    return times[k];
  }

  /** A copy of all the times. */
  public double[] times() {
    return times.clone();
  }

  /** The values, N × pm. */
  public Matrix values() {
    return values;
  }

  /** The derivatives, N × pm, if known. */
  public Optional<Matrix> derivatives() {
    return Optional.ofNullable(derivatives);
  }

  /** D, if it was given apart from the samples. */
  public Optional<Matrix> feedthrough() {
    return Optional.ofNullable(feedthrough);
  }

  /** A copy of the quadrature nodes, if given. */
  public Optional<double[]> quadratureNodes() {
    return quadratureNodes == null ? Optional.empty() : Optional.of(quadratureNodes.clone());
  }

  /** A copy of the weights of the quadrature nodes, if given. */
  public Optional<double[]> weights() {
    return weights == null ? Optional.empty() : Optional.of(weights.clone());
  }

  @Override
  public int outputs() {
    return outputs;
  }

  @Override
  public int inputs() {
    return inputs;
  }

  @Override
  public OptionalDouble sampleTime() {
    return sampleTime;
  }

  @Override
  public Ports ports() {
    return ports;
  }
}
