package org.quadrille.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;

/**
 * What a model does. Responses are N × pm, one sample a row: column {@code i * inputs + j} is the
 * response of output i to input j.
 */
public final class Responses {
  private Responses() {}

  /** G at each node s, or z in discrete time. It is not finite at a pole. */
  public static ComplexMatrix frequency(StateSpace model, List<Complex> nodes) {
    ComplexMatrix values = FrequencyResponse.of(model, nodes, false);
    addToEachRow(model.d(), values.re());
    return values;
  }

  /** dG/ds, or dG/dz, at each node. */
  public static ComplexMatrix derivative(StateSpace model, List<Complex> nodes) {
    return FrequencyResponse.of(model, nodes, true);
  }

  /**
   * The impulse response at times in seconds: C·exp(At)·B, or in discrete time D, CB, CAB, … at the
   * nearest step.
   *
   * @throws BadInputException if a time is negative or not finite
   */
  public static Matrix impulse(StateSpace model, double[] times) {
    return inTime(model, times, false);
  }

  /** The response to a unit step, which starts at D. Times are as for {@link #impulse}. */
  public static Matrix step(StateSpace model, double[] times) {
    return inTime(model, times, true);
  }

  /** All eigenvalues of A. Conjugates are neighbours, the one in the upper half plane first. */
  public static List<Complex> poles(StateSpace model) {
    return DiagonalBlocks.values(model.a());
  }

  /** Whether every pole lies left of the imaginary axis, or inside the unit circle. */
  public static boolean isStable(StateSpace model) {
    return poles(model).stream().allMatch(p -> model.isDiscrete() ? p.abs() < 1 : p.re() < 0);
  }

  /** The frequency response from DC to past the fastest pole, with every resonance resolved. */
  public static FrequencySamples sweep(StateSpace model) {
    return samples(model, SweepGrid.nodes(poles(model), model.isDiscrete()));
  }

  /**
   * The response at these nodes as data, with the model's ports, sample time and D.
   *
   * @throws BadInputException if a node is a pole, or the nodes are not in the order of samples
   */
  public static FrequencySamples samples(StateSpace model, List<Complex> nodes) {
    ComplexMatrix values = frequency(model, nodes);
    int p = model.outputs();
    int m = model.inputs();
    FrequencySamples samples =
        model.isDiscrete()
            ? FrequencySamples.discrete(nodes, values, p, m, model.sampleTime().getAsDouble())
            : FrequencySamples.continuous(nodes, values, p, m);
    return samples.withPorts(model.ports()).withFeedthrough(model.d());
  }

  private static Matrix inTime(StateSpace model, double[] times, boolean step) {
    for (double time : times) {
      if (!(time >= 0 && Double.isFinite(time))) {
        throw new BadInputException(
            "A response starts at time zero, and has no value at " + time + ".");
      }
    }
    if (model.isDiscrete()) {
      return inSteps(model, times, step);
    }
    Matrix values;
    Optional<Modes> modes = Modes.ifWellConditioned(model);
    if (model.order() == 0) {
      values = Matrix.zeros(times.length, model.outputs() * model.inputs());
    } else if (modes.isPresent()) {
      values = ModalTransient.of(modes.get(), times, step);
    } else {
      StateSpace form = step ? integrated(Schur.form(model)) : Schur.form(model);
      values = Propagation.exponentials(form.a(), form.b(), form.c(), times);
    }
    if (step) {
      addToEachRow(model.d(), values);
    }
    return values;
  }

  /** (G − D)/s, with the integrators' states scaled so that they leave A's norm much as it is. */
  private static StateSpace integrated(StateSpace model) {
    int n = model.order();
    int m = model.inputs();
    double scale = Dense.norm(model.a()) / Dense.norm(model.b());
    scale = scale > 0 && Double.isFinite(scale) ? scale : 1;
    return StateSpace.of(
        Dense.above(Dense.beside(model.a(), Dense.scale(scale, model.b())), Matrix.zeros(m, n + m)),
        Dense.above(Matrix.zeros(n, m), Dense.scale(1 / scale, Matrix.identity(m))),
        Dense.beside(model.c(), Matrix.zeros(model.outputs(), m)),
        model.d());
  }

  private static Matrix inSteps(StateSpace model, double[] times, boolean step) {
    double period = model.sampleTime().getAsDouble();
    int last = Math.toIntExact(Math.round(Arrays.stream(times).max().orElse(0) / period));
    int width = model.outputs() * model.inputs();
    Matrix all = Matrix.zeros(last + 1, width);
    Dense.insert(Matrix.wrap(1, width, model.d().array()), all, 0, 0);
    if (model.order() > 0) {
      StateSpace form =
          Modes.ifWellConditioned(model).map(Modes::model).orElseGet(() -> Schur.form(model));
      Dense.insert(Propagation.powers(form.a(), form.b(), form.c(), last), all, 1, 0);
    }
    double[] entries = all.array();
    for (int at = width; step && at < entries.length; at++) {
      entries[at] += entries[at - width];
    }
    Matrix values = Matrix.zeros(times.length, width);
    for (int k = 0; k < times.length; k++) {
      int row = (int) Math.round(times[k] / period);
      System.arraycopy(entries, row * width, values.array(), k * width, width);
    }
    return values;
  }

  private static void addToEachRow(Matrix d, Matrix values) {
    double[] row = d.array();
    double[] entries = values.array();
    for (int at = 0; at < entries.length; at += row.length) {
      for (int j = 0; j < row.length; j++) {
        entries[at + j] += row[j];
      }
    }
  }
}
