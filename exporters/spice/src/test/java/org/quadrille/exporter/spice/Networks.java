package org.quadrille.exporter.spice;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import org.quadrille.api.Matrix;
import org.quadrille.api.Outcome;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Dense;
import org.quadrille.testkit.TestContext;

/** Models for the tests, and their netlists. */
final class Networks {
  private Networks() {}

  /**
   * A dense model near 1 GHz. With A = J − BBᵀ/2 − εI for a skew J, I − Bᵀ(sI − A)⁻¹B is a lossless
   * network with a little loss added: passive, and only just.
   */
  static StateSpace lowLoss(int order, int ports, long seed) {
    Random random = new Random(seed);
    Matrix b = gaussian(random, order, ports, 0.4);
    Matrix j = gaussian(random, order, order, 0.3);
    Matrix a = Dense.minus(j, Dense.transpose(j));
    a = Dense.plusScaled(a, -0.5, Dense.timesTranspose(b, b));
    a = Dense.plusScaled(a, -0.01, Matrix.identity(order));
    return StateSpace.of(
        Dense.scale(6e9, a),
        Dense.scale(6e9, b),
        Dense.scale(-1, Dense.transpose(b)),
        Matrix.identity(ports));
  }

  /** factor·G. */
  static StateSpace scaled(double factor, StateSpace model) {
    return StateSpace.of(
        model.a(), model.b(), Dense.scale(factor, model.c()), Dense.scale(factor, model.d()));
  }

  static Matrix gaussian(Random random, int rows, int columns, double size) {
    double[] entries = new double[rows * columns];
    Arrays.setAll(entries, k -> size * random.nextGaussian());
    return Matrix.wrap(rows, columns, entries);
  }

  static String netlist(String fileName, Outcome outcome, TestContext context) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new SpiceExporter().write(fileName, outcome, out, context);
    return out.toString(StandardCharsets.UTF_8);
  }
}
