package org.quadrille.compressor.fitting.constrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.api.Ports;
import org.quadrille.api.SystemData;
import org.quadrille.compressor.fitting.choose.Criterion;
import org.quadrille.compressor.fitting.choose.Stepwise;
import org.quadrille.compressor.fitting.refine.Refiner;
import org.quadrille.compressor.fitting.samples.Samples;
import org.quadrille.modal.Basis;
import org.quadrille.modal.Effort;
import org.quadrille.modal.Fit;
import org.quadrille.modal.ModalModel;
import org.quadrille.modal.Mode;
import org.quadrille.modal.Problem;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Svd;
import org.quadrille.numerics.network.Networks;

/** Pulls a scattering model's gain down to 1 outside the band, by further samples there. */
public final class GainLimit {
  private static final int ROUNDS = 4;

  /** The gain that is aimed at, a little under 1 since the pull leaves some excess. */
  private static final double AIM = 0.98;

  /** The points' distances from the band grow by this ratio. */
  private static final double SPACING = 1.4;

  private GainLimit() {}

  /** Whether the samples are S parameters on the imaginary axis. */
  public static boolean suits(Samples samples) {
    SystemData data = samples.data();
    return samples.sweep().isPresent()
        && !data.isDiscrete()
        && Networks.isNetwork(data)
        && data.ports().parameter() == Ports.Parameter.S;
  }

  /**
   * The model after some rounds in which an excess gain of 1 costs as much as its whole error.
   *
   * @param last the place of the highest sample, whose weights the further ones take
   */
  public static ModalModel apply(Samples samples, Fit given, int last, Refiner refiner) {
    Problem problem = given.problem();
    double scale = given.error() * problem.norm() / problem.weights().scalars()[last];
    Problem guarded = problem;
    ModalModel model = withSpareStatesMoved(given, refiner);
    for (int round = 0; round < ROUNDS && refiner.hasTime(); round++) {
      List<Complex> points = outside(samples, model);
      Matrix response = samples.unscaled(Fit.response(Basis.ofFrequencies(points, false), model));
      List<Complex> nodes = new ArrayList<>();
      Matrix values = Matrix.zeros(0, response.columns());
      for (int k = 0; k < points.size(); k++) {
        Optional<Matrix> cut =
            cut(Dense.block(response, 2 * k, 0, 2, response.columns()), model.inputs());
        if (cut.isPresent()) {
          nodes.add(points.get(k));
          values = Dense.above(values, samples.scaled(cut.get()));
        }
      }
      if (nodes.isEmpty()) {
        break;
      }
      int[] like = new int[nodes.size()];
      double[] scales = new double[nodes.size()];
      Arrays.fill(like, last);
      Arrays.fill(scales, scale * samples.scale(0, true) * samples.scale(0, false));
      guarded = guarded.withGuards(nodes, values, like, scales);
      model = refiner.refine(refiner.withAmplitudes(guarded, model), Effort.NORMAL, 0).model();
    }
    return model;
  }

  /** States that fit only noise serve better above the band, where they can take up gain. */
  private static ModalModel withSpareStatesMoved(Fit given, Refiner refiner) {
    Criterion justified = new Criterion(0, 1, given.order(), true);
    ModalModel pruned = new Stepwise(justified, refiner, new HashMap<>(), 1).pruned(given).model();
    List<Mode> modes = pruned.modes();
    for (int spare = given.order() - pruned.order(); spare > 0; spare -= 2) {
      double size = 1 + spare / 2.0;
      modes.add(modes.get(0).at(new Complex(-size / 2, spare > 1 ? size : 0)));
    }
    return pruned.order() == given.order()
        ? given.model()
        : refiner.withAmplitudes(given.problem(), pruned.withModes(modes)).model();
  }

  private static List<Complex> outside(Samples samples, ModalModel model) {
    double low = samples.positions()[0] / samples.unit();
    List<Complex> points = new ArrayList<>(List.of(Complex.ZERO, new Complex(0, 1e6)));
    for (double distance = 0.01 * (1 - low); distance > 0 && distance < 30; distance *= SPACING) {
      points.add(new Complex(0, 1 + distance));
      if (distance < low) {
        points.add(new Complex(0, low - distance));
      }
    }
    for (Mode mode : model.modes()) {
      double frequency = Math.abs(mode.pole().im());
      if (frequency > 0 && (frequency < low || frequency > 1)) {
        points.add(new Complex(0, frequency));
      }
    }
    return points;
  }

  /** A sample's two rows with its singular values cut; empty if none is above 1. */
  private static Optional<Matrix> cut(Matrix sample, int ports) {
    if (Dense.norm(sample) <= 1) {
      return Optional.empty();
    }
    Svd svd = Svd.of(ComplexDense.realForm(Networks.sample(Basis.valuesOf(sample), 0, ports)));
    double[] values = svd.values().clone();
    if (values[0] <= 1) {
      return Optional.empty();
    }
    Arrays.setAll(values, i -> Math.min(values[i], AIM));
    Matrix cut =
        Dense.timesTranspose(
            Dense.scaleColumns(svd.u(), values), Dense.block(svd.v(), 0, 0, ports, 2 * ports));
    return Optional.of(Matrix.wrap(2, ports * ports, cut.array()));
  }
}
