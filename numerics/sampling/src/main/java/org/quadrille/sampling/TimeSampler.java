package org.quadrille.sampling;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.TimeSamples;
import org.quadrille.api.TimeSamples.Excitation;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Responses;

/** Takes samples of an impulse or step response: a model's, or any function t ↦ h(t). */
public final class TimeSampler {
  /** Times that differ by less than this share are the same time. */
  private static final double SAME_TIME = 1e-14;

  private final Shape shape;
  private final Excitation excitation;
  private final Function<double[], Matrix> values;
  private @Nullable Function<double[], Matrix> derivatives;
  private @Nullable Matrix feedthrough;

  private TimeSampler(Shape shape, Excitation excitation, Function<double[], Matrix> values) {
    this.shape = shape;
    this.excitation = excitation;
    this.values = values;
  }

  /** Samples a model. The samples carry its D, ports and sample time. */
  public static TimeSampler of(StateSpace model, Excitation excitation) {
    TimeSampler sampler = new TimeSampler(Shape.of(model), excitation, response(model, excitation));
    sampler.feedthrough = model.isDiscrete() ? null : model.d();
    return sampler;
  }

  /** Samples a continuous-time response whose values are outputs × inputs. */
  public static TimeSampler of(
      int outputs, int inputs, Excitation excitation, DoubleFunction<Matrix> response) {
    Shape shape = Shape.continuous(outputs, inputs);
    return new TimeSampler(shape, excitation, times -> shape.tabulate(times, response));
  }

  /** The same, with samples of this time derivative as well. */
  public TimeSampler withDerivative(DoubleFunction<Matrix> derivative) {
    return differentiated(times -> shape.tabulate(times, derivative));
  }

  /** The same, with samples of the time derivative of this model's response as well. */
  public TimeSampler withDerivative(StateSpace model) {
    Matrix b = excitation == Excitation.STEP ? model.b() : Dense.times(model.a(), model.b());
    return differentiated(
        response(StateSpace.of(model.a(), b, model.c(), model.d()), Excitation.IMPULSE));
  }

  private TimeSampler differentiated(Function<double[], Matrix> table) {
    if (shape.sampleTime().isPresent()) {
      throw new BadInputException("A discrete-time response has no derivative.");
    }
    TimeSampler copy = new TimeSampler(shape, excitation, values);
    copy.derivatives = table;
    copy.feedthrough = feedthrough;
    return copy;
  }

  /**
   * Samples at 0, step, 2·step, ….
   *
   * @param step in seconds; for a discrete-time model, its sample time
   */
  public TimeSamples sampleUniformly(double step, int count) {
    if (!(step > 0 && Double.isFinite(step)) || count < 2) {
      throw new BadInputException("Uniform times need a positive step, and at least two samples.");
    }
    double period = shape.sampleTime().orElse(step);
    if (Math.abs(step - period) > 1e-9 * period) {
      throw new BadInputException(
          "A discrete-time response has one sample every " + period + " s.");
    }
    shape.checkSize(count);
    return at(IntStream.range(0, count).mapToDouble(k -> k * period).toArray());
  }

  /**
   * Samples for a quadrature of the Gramians over time: at each of the rule's n nodes, and at the
   * sum of every two. That makes up to n(n + 3)/2 samples.
   */
  public TimeSamples sample(Quadrature rule) {
    double[] nodes = rule.nodes();
    if (shape.sampleTime().isPresent() || nodes[0] < 0) {
      throw new BadInputException(
          "A quadrature over time needs a continuous-time system, and no time below zero.");
    }
    shape.checkSize(nodes.length * (nodes.length + 3L) / 2);
    return at(withSums(nodes)).withQuadrature(nodes, rule.weights());
  }

  private TimeSamples at(double[] times) {
    Matrix table = values.apply(times);
    if (!table.isFinite()) {
      throw new BadInputException(
          "The response is not finite up to "
              + times[times.length - 1]
              + " s. If the system is unstable, stop earlier.");
    }
    int p = shape.outputs();
    int m = shape.inputs();
    TimeSamples samples =
        shape.sampleTime().isPresent()
            ? TimeSamples.discrete(excitation, shape.sampleTime().getAsDouble(), table, p, m)
            : TimeSamples.continuous(excitation, times, table, p, m);
    if (derivatives != null) {
      samples = samples.withDerivatives(derivatives.apply(times));
    }
    return (feedthrough == null ? samples : samples.withFeedthrough(feedthrough))
        .withPorts(shape.ports());
  }

  private static double[] withSums(double[] nodes) {
    int n = nodes.length;
    double[] times = Arrays.copyOf(nodes, (int) (n * (n + 3L) / 2));
    for (int i = 0, at = n; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        times[at++] = nodes[i] + nodes[j];
      }
    }
    Arrays.sort(times);
    int distinct = 1;
    for (double time : times) {
      if (time - times[distinct - 1] > SAME_TIME * time) {
        times[distinct++] = time;
      }
    }
    return Arrays.copyOf(times, distinct);
  }

  private static Function<double[], Matrix> response(StateSpace model, Excitation excitation) {
    return times ->
        excitation == Excitation.STEP
            ? Responses.step(model, times)
            : Responses.impulse(model, times);
  }
}
