package org.quadrille.compressor.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Responses;

/** Systems in closed form, and samples of them. */
final class Networks {
  private Networks() {}

  static List<Complex> linear(double from, double to, int count) {
    return IntStream.range(0, count)
        .mapToObj(k -> new Complex(0, from + (to - from) * k / (count - 1)))
        .toList();
  }

  static FrequencySamples sample(Function<Complex, Complex[]> g, int outputs, List<Complex> nodes) {
    int entries = g.apply(nodes.get(0)).length;
    ComplexMatrix values = ComplexMatrix.zeros(nodes.size(), entries);
    for (int k = 0; k < nodes.size(); k++) {
      Complex[] value = g.apply(nodes.get(k));
      for (int e = 0; e < entries; e++) {
        values.set(k, e, value[e]);
      }
    }
    return FrequencySamples.continuous(nodes, values, outputs, entries / outputs);
  }

  static FrequencySamples sample(StateSpace model, List<Complex> nodes) {
    ComplexMatrix values = Responses.frequency(model, nodes);
    return model.isDiscrete()
        ? FrequencySamples.discrete(
            nodes, values, model.outputs(), model.inputs(), model.sampleTime().getAsDouble())
        : FrequencySamples.continuous(nodes, values, model.outputs(), model.inputs());
  }

  /** The values plus white noise of this share of their root mean square. */
  static Matrix noisy(Matrix values, double share, long seed) {
    Random random = new Random(seed);
    double size = share * Dense.norm(values) / Math.sqrt(values.array().length);
    Matrix noisy = values.copy();
    Arrays.setAll(noisy.array(), at -> values.array()[at] + size * random.nextGaussian());
    return noisy;
  }

  static FrequencySamples noisy(FrequencySamples samples, double share) {
    ComplexMatrix values =
        new ComplexMatrix(
            noisy(samples.values().re(), share, 1), noisy(samples.values().im(), share, 2));
    return FrequencySamples.continuous(
        samples.nodes(), values, samples.outputs(), samples.inputs());
  }

  /**
   * Resonances spread from 0.1 to 0.9 rad/s with peaks of about 1, and a real pole if the order is
   * odd.
   */
  static StateSpace resonator(int order, int outputs, int inputs, double damping) {
    Random random = new Random(order);
    Matrix a = Matrix.zeros(order, order);
    for (int k = 0; k < order; k++) {
      double frequency = 0.1 + 0.8 * (k / 2 * 2 + 1) / order;
      a.set(k, k, (k ^ 1) < order ? -damping : -0.2);
      if ((k ^ 1) < order) {
        a.set(k, k ^ 1, k % 2 == 0 ? frequency : -frequency);
      }
    }
    return StateSpace.of(
        a,
        random(order, inputs, damping, random),
        random(outputs, order, 1, random),
        random(outputs, inputs, 0.2, random));
  }

  private static Matrix random(int rows, int columns, double size, Random random) {
    Matrix matrix = Matrix.zeros(rows, columns);
    Arrays.setAll(
        matrix.array(), at -> size * (random.nextBoolean() ? 1 : -1) * (0.5 + random.nextDouble()));
    return matrix;
  }

  private static Complex real(double x) {
    return new Complex(x, 0);
  }

  private static Complex root(Complex z) {
    return z.log().times(0.5).exp();
  }

  /** S of a mismatched line with skin loss, which is this many wavelengths long at 1 rad/s. */
  static Complex[] line(Complex s, double wavelengths) {
    Complex passage = s.times(2 * Math.PI * wavelengths).plus(root(s).times(0.5)).times(-1).exp();
    Complex echo = passage.times(passage);
    Complex loop = Complex.ONE.minus(echo.times(0.01));
    Complex reflected = Complex.ONE.minus(echo).times(0.1).dividedBy(loop);
    Complex through = passage.times(0.99).dividedBy(loop);
    return new Complex[] {reflected, through, through, reflected};
  }

  /** S of three matched lossy lines that meet at a capacitor. */
  static Complex[] tee(Complex s) {
    Complex junction = real(2).dividedBy(real(3).plus(s.times(0.8)));
    Complex perLength = s.times(2 * Math.PI).plus(root(s).times(0.05));
    Complex[] entries = new Complex[9];
    for (int e = 0; e < 9; e++) {
      double length = 0.4 + 0.15 * (e / 3 + e % 3);
      entries[e] = junction.minus(real(e % 4 == 0 ? 1 : 0)).times(perLength.times(-length).exp());
    }
    return entries;
  }

  /** S of a lossy Chebyshev band-pass ladder of five resonators, centred on 0.3 rad/s. */
  static Complex[] bandPass(Complex s) {
    Complex x = s.times(1 / 0.3).plus(real(0.3).dividedBy(s)).times(4).plus(real(0.02));
    Complex[] chain = {Complex.ONE, Complex.ZERO, Complex.ZERO, Complex.ONE};
    double[] elements = {1.147, 1.371, 1.975, 1.371, 1.147};
    for (int k = 0; k < elements.length; k++) {
      for (int row = 0; row < 4; row += 2) {
        chain[row + 1 - k % 2] =
            chain[row + 1 - k % 2].plus(chain[row + k % 2].times(x.times(elements[k])));
      }
    }
    Complex sum = chain[0].plus(chain[1]).plus(chain[2]).plus(chain[3]);
    Complex shared = chain[1].minus(chain[2]);
    Complex through = real(2).dividedBy(sum);
    Complex uneven = chain[0].minus(chain[3]);
    return new Complex[] {
      shared.plus(uneven).dividedBy(sum), through, through, shared.minus(uneven).dividedBy(sum)
    };
  }
}
