package org.quadrille.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Responses;

/** Takes samples of a transfer function: a model's, or any function s ↦ G(s) of a real system. */
public final class FrequencySampler {
  private final Shape shape;
  private final Function<List<Complex>, ComplexMatrix> values;
  private @Nullable Function<List<Complex>, ComplexMatrix> derivatives;
  private @Nullable Matrix feedthrough;
  private List<Matrix> markovParameters = List.of();

  private FrequencySampler(Shape shape, Function<List<Complex>, ComplexMatrix> values) {
    this.shape = shape;
    this.values = values;
  }

  /** Samples a model. The samples carry its D, ports and sample time. */
  public static FrequencySampler of(StateSpace model) {
    return new FrequencySampler(Shape.of(model), nodes -> Responses.frequency(model, nodes))
        .withFeedthrough(model.d());
  }

  /** Samples a function with one input and one output. */
  public static FrequencySampler of(UnaryOperator<Complex> function) {
    return of(1, 1, asMatrix(function));
  }

  /** Samples a function whose values are outputs × inputs. */
  public static FrequencySampler of(
      int outputs, int inputs, Function<Complex, ComplexMatrix> function) {
    Shape shape = Shape.continuous(outputs, inputs);
    return new FrequencySampler(shape, nodes -> shape.tabulate(nodes, function));
  }

  private FrequencySampler copy(Shape other) {
    FrequencySampler copy = new FrequencySampler(other, values);
    copy.derivatives = derivatives;
    copy.feedthrough = feedthrough;
    copy.markovParameters = markovParameters;
    return copy;
  }

  /** The same, of a discrete-time system, whose function takes z. */
  public FrequencySampler withSampleTime(double seconds) {
    return copy(shape.withSampleTime(seconds));
  }

  /** The same, of a system whose D is known. The function's values include it. */
  public FrequencySampler withFeedthrough(Matrix d) {
    FrequencySampler copy = copy(shape);
    copy.feedthrough = d;
    return copy;
  }

  /** The same, with samples of this dG/ds, or dG/dz, as well. */
  public FrequencySampler withDerivative(Function<Complex, ComplexMatrix> derivative) {
    FrequencySampler copy = copy(shape);
    copy.derivatives = nodes -> shape.tabulate(nodes, derivative);
    return copy;
  }

  /** The same, with samples of this model's derivative as well. */
  public FrequencySampler withDerivative(StateSpace model) {
    FrequencySampler copy = copy(shape);
    copy.derivatives = nodes -> Responses.derivative(model, nodes);
    return copy;
  }

  /**
   * The same, with a node at infinity that stands for all frequencies above a rule's range, where
   * G(s) = D + M₀/s + M₁/s² + ….
   */
  public FrequencySampler withInfinity(Matrix m0, Matrix m1) {
    FrequencySampler copy = copy(shape);
    copy.markovParameters = List.of(m0, m1);
    return copy;
  }

  /** The same, with this model's node at infinity: M₀ = CB and M₁ = CAB. */
  public FrequencySampler withInfinity(StateSpace model) {
    return withInfinity(
        Dense.times(model.c(), model.b()),
        Dense.times(model.c(), Dense.times(model.a(), model.b())));
  }

  /**
   * Samples on the imaginary axis, or the unit circle, with the rule's weights. Of a rule that is
   * symmetric about zero, the upper half is taken: conjugates are implied.
   */
  public FrequencySamples sample(Quadrature rule) {
    Quadrature upper = rule.fromZero();
    List<Complex> nodes = shifts(upper, 0);
    double[] weights = upper.weights();
    // A node on the real axis is its own conjugate, so it takes the weight of both.
    Arrays.setAll(
        weights, k -> weights[k] * shape.sampleTime().orElse(1) * (nodes.get(k).im() == 0 ? 2 : 1));
    FrequencySamples samples = at(nodes).withWeights(weights);
    if (markovParameters.isEmpty()) {
      return samples;
    }
    if (Double.isInfinite(rule.end())) {
      throw new BadInputException("This rule reaches infinity already, and takes no node there.");
    }
    // Beyond the range the integrand is BBᵀ/ω², and both tails together come to 2/end.
    return samples.withInfinity(
        new FrequencySamples.Infinity(
            markovParameters.get(0), markovParameters.get(1), 2 / rule.end()));
  }

  /**
   * Samples at damped shifts s = ω(ζ/√(1 − ζ²) + i) for the rule's frequencies ω, or in discrete
   * time at z = exp(s·Ts).
   *
   * @param damping ζ, between 0 and 1
   */
  public FrequencySamples sampleDamped(Quadrature rule, double damping) {
    if (!(damping > 0 && damping < 1)) {
      throw new BadInputException("The damping must lie between 0 and 1, such as 0.01.");
    }
    if (!markovParameters.isEmpty()) {
      throw new BadInputException("Damped shifts take no node at infinity.");
    }
    Quadrature upper = rule.fromZero();
    if (upper.nodes()[0] == 0) {
      throw new BadInputException("A shift at frequency zero cannot be damped: start above zero.");
    }
    return at(shifts(upper, damping / Math.sqrt(1 - damping * damping)));
  }

  /** Samples at these nodes, which lie in the upper half plane and rise in frequency. */
  public FrequencySamples at(List<Complex> nodes) {
    shape.checkSize(nodes.size());
    FrequencySamples samples = shape.samples(nodes, finite(values.apply(nodes), nodes));
    if (derivatives != null) {
      samples = samples.withDerivatives(finite(derivatives.apply(nodes), nodes));
    }
    return feedthrough == null ? samples : samples.withFeedthrough(feedthrough);
  }

  private List<Complex> shifts(Quadrature rule, double slope) {
    if (shape.sampleTime().isEmpty()) {
      return Arrays.stream(rule.nodes()).mapToObj(w -> new Complex(slope * w, w)).toList();
    }
    double period = shape.sampleTime().getAsDouble();
    if (rule.end() * period > Math.PI * (1 + 1e-9)) {
      throw new BadInputException(
          "A discrete-time system has no frequencies above "
              + Math.PI / period
              + " rad/s: take a rule that ends there or below.");
    }
    return Arrays.stream(rule.nodes()).mapToObj(w -> aroundCircle(w * period, slope)).toList();
  }

  private static Complex aroundCircle(double angle, double slope) {
    double radius = Math.exp(slope * angle);
    return angle > Math.PI * (1 - 1e-12) ? new Complex(-radius, 0) : Complex.polar(radius, angle);
  }

  private static ComplexMatrix finite(ComplexMatrix table, List<Complex> nodes) {
    for (int k = 0; k < table.rows(); k++) {
      for (int j = 0; j < table.columns(); j++) {
        if (!Double.isFinite(table.get(k, j).abs())) {
          throw new BadInputException(
              "The response is not finite at node "
                  + (k + 1)
                  + ", "
                  + nodes.get(k).re()
                  + " + "
                  + nodes.get(k).im()
                  + "i. Move the nodes off the system's poles.");
        }
      }
    }
    return table;
  }

  private static Function<Complex, ComplexMatrix> asMatrix(UnaryOperator<Complex> function) {
    return s -> {
      ComplexMatrix value = ComplexMatrix.zeros(1, 1);
      value.set(0, 0, function.apply(s));
      return value;
    };
  }
}
