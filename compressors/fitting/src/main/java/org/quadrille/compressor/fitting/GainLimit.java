package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Svd;

/**
 * Made-up samples outside the band that pull a scattering model's gain down to 1 where it is above.
 */
final class GainLimit {
  /** An excess gain of 1 at one point costs this share of the squared misfit. */
  private static final double STIFFNESS = 1;

  private GainLimit() {}

  /**
   * The sweep, then the fit's own response with its singular values cut at 1, wherever that changes
   * it.
   */
  static Sweep appended(Sweep sweep, Samples samples, Fit fit) {
    List<Complex> points = outside(samples.sweep(), fit.modes());
    Matrix response = fit.response(points);
    List<Complex> nodes = new ArrayList<>();
    Matrix values = Matrix.zeros(0, sweep.entries());
    for (int k = 0; k < points.size(); k++) {
      Optional<Matrix> cut = cut(Slots.rows(response, 2 * k, 2), sweep.outputs());
      if (cut.isPresent()) {
        nodes.add(points.get(k));
        values = Dense.above(values, cut.get());
      }
    }
    Matrix weights = Matrix.zeros(nodes.size(), sweep.weights().columns());
    Arrays.fill(weights.array(), fit.error() * samples.norm() * Math.sqrt(STIFFNESS));
    return sweep.followedBy(nodes, values, weights);
  }

  private static List<Complex> outside(Sweep sweep, List<Mode> modes) {
    double low = sweep.frequency(0);
    double high = sweep.frequency(sweep.count() - 1);
    List<Complex> points = new ArrayList<>(List.of(Complex.ZERO, new Complex(0, 1e6 * high)));
    for (double distance = 0.01 * (high - low);
        distance > 0 && distance < 30 * high;
        distance *= 1.4) {
      points.add(new Complex(0, high + distance));
      if (distance < low) {
        points.add(new Complex(0, low - distance));
      }
    }
    for (Mode mode : modes) {
      if (!mode.isReal() && (mode.pole().im() < low || mode.pole().im() > high)) {
        points.add(new Complex(0, mode.pole().im()));
      }
    }
    return points;
  }

  /** A sample's two rows with the singular values cut at 1; empty if none is above. */
  private static Optional<Matrix> cut(Matrix sample, int ports) {
    if (Dense.norm(sample) <= 1) {
      return Optional.empty();
    }
    Matrix parts = Matrix.wrap(2 * ports, ports, sample.array());
    Svd svd =
        Svd.of(
            ComplexDense.realForm(
                new ComplexMatrix(Slots.rows(parts, 0, ports), Slots.rows(parts, ports, ports))));
    double[] values = svd.values();
    if (values[0] <= 1) {
      return Optional.empty();
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.min(values[i], 0.98);
    }
    Matrix cut =
        Dense.timesTranspose(Dense.scaleColumns(svd.u(), values), Slots.rows(svd.v(), 0, ports));
    return Optional.of(Matrix.wrap(2, ports * ports, cut.array()));
  }
}
