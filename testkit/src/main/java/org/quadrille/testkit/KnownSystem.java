package org.quadrille.testkit;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Ports;
import org.quadrille.api.StateSpace;
import org.quadrille.api.TimeSamples;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Responses;

/**
 * The system that the contracts use: a stable, passive two-port with D = 0 and resonances at 1, 3
 * and 8 rad/s. The last is weak, so four of its six states give its response to about 1%.
 */
public final class KnownSystem {
  private KnownSystem() {}

  /** A new copy of the model. */
  public static StateSpace model() {
    double[] frequencies = {1, 3, 8};
    double[] strengths = {0.3, 0.3, 0.03};
    Matrix a = Matrix.zeros(6, 6);
    Matrix b = Matrix.zeros(6, 2);
    Matrix c = Matrix.zeros(2, 6);
    for (int state = 0; state < 6; state++) {
      int mode = state / 2;
      a.set(state, state, -0.3 - 0.1 * mode);
      a.set(state, state ^ 1, state % 2 == 0 ? frequencies[mode] : -frequencies[mode]);
      for (int port = 0; port < 2; port++) {
        b.set(state, port, strengths[mode] * Math.cos(1 + state + 2.0 * port));
        c.set(port, state, strengths[mode] * Math.sin(2.0 * state + 1 + port));
      }
    }
    return StateSpace.of(a, b, c, Matrix.zeros(2, 2)).withPorts(Ports.scattering(2, 50));
  }

  /** Its response at 200 frequencies from 0.01 to 100 rad/s, evenly spaced in their logarithm. */
  public static FrequencySamples frequencySamples() {
    return samples(0);
  }

  /** Its response at the same frequencies, a fifth of each to the right of the axis. */
  public static FrequencySamples dampedSamples() {
    return samples(0.2);
  }

  /** Its impulse response at 801 times, 0.05 s apart. */
  public static TimeSamples impulseSamples() {
    double[] times = new double[801];
    for (int k = 0; k < times.length; k++) {
      times[k] = 0.05 * k;
    }
    StateSpace model = model();
    return TimeSamples.continuous(
            TimeSamples.Excitation.IMPULSE, times, Responses.impulse(model, times), 2, 2)
        .withPorts(model.ports());
  }

  /** ‖G − Gr‖/‖G‖ over the nodes of {@link #frequencySamples}, for a continuous-time two-port. */
  public static double errorOf(StateSpace reduced) {
    FrequencySamples samples = frequencySamples();
    ComplexMatrix exact = samples.values();
    ComplexMatrix response = Responses.frequency(reduced, samples.nodes());
    ComplexMatrix error =
        new ComplexMatrix(
            Dense.minus(exact.re(), response.re()), Dense.minus(exact.im(), response.im()));
    return ComplexDense.norm(error) / ComplexDense.norm(exact);
  }

  private static FrequencySamples samples(double damping) {
    List<Complex> nodes = new ArrayList<>();
    for (int k = 0; k < 200; k++) {
      double omega = Math.pow(10, -2 + 4 * k / 199.0);
      nodes.add(new Complex(damping * omega, omega));
    }
    StateSpace model = model();
    return FrequencySamples.continuous(nodes, Responses.frequency(model, nodes), 2, 2)
        .withPorts(model.ports());
  }
}
