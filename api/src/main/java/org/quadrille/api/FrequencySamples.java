package org.quadrille.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Values of a transfer function at complex nodes: s in rad/s, or z in discrete time.
 *
 * <p>The system is real, so each node stands for its conjugate too. Nodes lie in the closed upper
 * half plane, differ from each other, and rise in frequency. Values are held one sample a row:
 * column {@code i * inputs() + j} is the response of output i to input j.
 */
public final class FrequencySamples implements SystemData {
  private static final double ON_BOUNDARY = 1e-12;

  private final List<Complex> nodes;
  private final ComplexMatrix values;
  private final int outputs;
  private final int inputs;
  private final OptionalDouble sampleTime;
  private Ports ports = Ports.TRANSFER;
  private @Nullable ComplexMatrix derivatives;
  private double @Nullable [] weights;
  private @Nullable Matrix feedthrough;
  private @Nullable Infinity infinity;

  /**
   * The quadrature node at infinity, where G(s) = D + M₀/s + M₁/s² + ….
   *
   * @param m0 the Markov parameter CB
   * @param m1 the Markov parameter CAB
   * @param weight the Gramian gains weight/2π times BBᵀ, both ends of the axis together
   */
  public record Infinity(Matrix m0, Matrix m1, double weight) {}

  private FrequencySamples(
      List<Complex> nodes,
      ComplexMatrix values,
      int outputs,
      int inputs,
      OptionalDouble sampleTime) {
    this.nodes = nodes;
    this.values = values;
    this.outputs = outputs;
    this.inputs = inputs;
    this.sampleTime = sampleTime;
  }

  /**
   * Samples of a continuous-time system. The values are not copied.
   *
   * @throws BadInputException if a shape is wrong, a value is not finite, or the nodes are not in
   *     order
   */
  public static FrequencySamples continuous(
      List<Complex> nodes, ComplexMatrix values, int outputs, int inputs) {
    return new FrequencySamples(List.copyOf(nodes), values, outputs, inputs, OptionalDouble.empty())
        .checked();
  }

  /** As {@link #continuous}, for a discrete-time system with nodes z. */
  public static FrequencySamples discrete(
      List<Complex> nodes, ComplexMatrix values, int outputs, int inputs, double sampleTime) {
    return new FrequencySamples(
            List.copyOf(nodes), values, outputs, inputs, Checks.sampleTime(sampleTime))
        .checked();
  }

  private FrequencySamples checked() {
    Checks.require(count() > 0 && outputs > 0 && inputs > 0, "There are no samples.");
    Checks.shaped("The table of values", values, count(), outputs * inputs);
    double before = 0;
    for (int k = 0; k < count(); k++) {
      Complex node = nodes.get(k);
      double frequency = frequency(k);
      if (!(node.im() >= 0) || !Double.isFinite(node.abs())) {
        throw new BadInputException(
            "Node " + (k + 1) + " is not finite, or has a negative frequency.");
      }
      if (frequency < before || (k > 0 && node.minus(nodes.get(k - 1)).abs() == 0)) {
        throw new BadInputException(
            "Node " + (k + 1) + " repeats, or is out of order: frequencies must rise.");
      }
      before = frequency;
    }
    return this;
  }

  private FrequencySamples copy() {
    FrequencySamples copy = new FrequencySamples(nodes, values, outputs, inputs, sampleTime);
    copy.ports = ports;
    copy.derivatives = derivatives;
    copy.weights = weights;
    copy.feedthrough = feedthrough;
    copy.infinity = infinity;
    return copy;
  }

  /** The same samples with this meaning. */
  public FrequencySamples withPorts(Ports ports) {
    FrequencySamples copy = copy();
    copy.ports = Checks.ports(ports, outputs, inputs);
    return copy;
  }

  /** The same samples with dG/ds (or dG/dz) at each node, laid out as the values are. */
  public FrequencySamples withDerivatives(ComplexMatrix derivatives) {
    FrequencySamples copy = copy();
    copy.derivatives =
        Checks.shaped("The table of derivatives", derivatives, count(), outputs * inputs);
    return copy;
  }

  /**
   * The same samples with a plain quadrature weight a node: dω, or the angle's step in discrete
   * time.
   */
  public FrequencySamples withWeights(double[] weights) {
    FrequencySamples copy = copy();
    copy.weights = Checks.weights(weights, count());
    return copy;
  }

  /** The same samples, of a system whose D is known. The values include it. */
  public FrequencySamples withFeedthrough(Matrix d) {
    FrequencySamples copy = copy();
    copy.feedthrough = Checks.shaped("D", d, outputs, inputs);
    return copy;
  }

  /** The same samples with a node at infinity. */
  public FrequencySamples withInfinity(Infinity infinity) {
    Checks.require(!isDiscrete(), "Only continuous time has a node at infinity.");
    Checks.shaped("M0", infinity.m0(), outputs, inputs);
    Checks.shaped("M1", infinity.m1(), outputs, inputs);
    Checks.weights(new double[] {infinity.weight()}, 1);
    FrequencySamples copy = copy();
    copy.infinity = infinity;
    return copy;
  }

  /** The number of samples, N. */
  public int count() {
    return nodes.size();
  }

  /** The nodes, s or z. */
  public List<Complex> nodes() {
    return nodes;
  }

  /** The frequency of node k in rad/s: Im s, or the angle of z over the sample time. */
  public double frequency(int k) {
    Complex node = nodes.get(k);
    return isDiscrete() ? Math.abs(node.arg()) / sampleTime.getAsDouble() : node.im();
  }

  /** Whether every node lies right of the imaginary axis, or outside the unit circle. */
  public boolean isDamped() {
    for (Complex node : nodes) {
      if (isDiscrete() ? node.abs() <= 1 + ON_BOUNDARY : node.re() <= ON_BOUNDARY * node.im()) {
        return false;
      }
    }
    return true;
  }

  /** The values, N × pm. */
  public ComplexMatrix values() {
    return values;
  }

  /** The derivatives, N × pm, if known. */
  public Optional<ComplexMatrix> derivatives() {
    return Optional.ofNullable(derivatives);
  }

  /** A copy of the quadrature weights, if given. */
  public Optional<double[]> weights() {
    return weights == null ? Optional.empty() : Optional.of(weights.clone());
  }

  /** D, if known. */
  public Optional<Matrix> feedthrough() {
    return Optional.ofNullable(feedthrough);
  }

  /** The node at infinity, if given. */
  public Optional<Infinity> infinity() {
    return Optional.ofNullable(infinity);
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
