package org.quadrille.modal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Cholesky;
import org.quadrille.numerics.Dense;

/**
 * Ranks modes for stepwise regression: by how much the sum of squares changes when one is dropped
 * or added, and all amplitudes are fitted again.
 */
public final class ModeRanking {
  /** The peaks of the residual at which new modes are tried. */
  private static final int PEAKS = 6;

  /** The ratio between the widths that are tried at a peak, and between real poles. */
  private static final double SPACING = 4;

  private static final int POWER_STEPS = 4;

  /**
   * A mode with its effect.
   *
   * @param change in the square of the relative error; not negative
   */
  public record Ranked(Mode mode, double change) {
    double perState() {
      return change / mode.states();
    }
  }

  private ModeRanking() {}

  /** The fit's modes, the one first whose loss costs least for each state. */
  public static List<Ranked> present(Fit fit) {
    Poles poles = fit.model().poles;
    Matrix normal = LinearFit.equations(fit).normal();
    Matrix root =
        Ridge.of(fit).factor(normal, poles.order()).solveLower(Matrix.identity(normal.rows()));
    Matrix covariance = Dense.gram(root);
    List<Mode> modes = fit.model().modes();
    List<Ranked> ranked = new ArrayList<>();
    for (int k = 0; k < poles.count; k++) {
      int[] places = places(poles, k);
      Matrix gain = pick(fit.model().amplitudes, places, new int[] {0});
      ranked.add(ranked(modes.get(k), pick(covariance, places, places), gain, fit));
    }
    ranked.sort(Comparator.comparingDouble(Ranked::perState));
    return ranked;
  }

  /** New modes without amplitudes, the one first that gains most for each state. */
  public static List<Ranked> candidates(Fit fit) {
    List<Mode> all = fit.model().modes();
    int oldPairs = fit.model().poles.pairs;
    int oldReals = all.size() - oldPairs;
    all.addAll(trialModes(fit));
    ModalModel model = fit.model().withModes(all);
    Poles poles = model.poles;
    LinearFit.Equations equations = LinearFit.equations(fit.withIdleModes(model));
    Matrix normal = equations.normal();
    int[] everything = IntStream.range(0, normal.rows()).toArray();
    IntPredicate isNew = k -> k < poles.pairs ? k >= oldPairs : k >= poles.pairs + oldReals;
    int[] old =
        Arrays.stream(everything)
            .filter(at -> at >= poles.order() || !isNew.test(poles.mode(at)))
            .toArray();
    Ridge ridge = Ridge.of(fit);
    Cholesky factor = ridge.factor(pick(normal, old, old), fit.order());
    Matrix explained = factor.solveLower(pick(normal, old, everything));
    Matrix taken =
        Dense.transposeTimes(
            explained, factor.solveLower(pick(equations.moments(), old, new int[] {0})));
    Matrix moments = Dense.minus(equations.moments(), taken);
    int[] rows = Arrays.copyOf(everything, old.length);

    List<Mode> modes = model.modes();
    List<Ranked> ranked = new ArrayList<>();
    for (int k = 0; k < poles.count; k++) {
      if (isNew.test(k)) {
        int[] places = places(poles, k);
        Matrix own = pick(normal, places, places);
        Matrix rest = Dense.minus(own, Dense.gram(pick(explained, rows, places)));
        for (int i = 0; i < places.length; i++) {
          double penalty = (ridge.share() + 100 * Ridge.ROUNDING) * own.get(i, i);
          rest.set(i, i, Math.max(0, rest.get(i, i)) + penalty);
        }
        ranked.add(ranked(modes.get(k), rest, pick(moments, places, new int[] {0}), fit));
      }
    }
    ranked.sort(Comparator.comparingDouble(Ranked::perState).reversed());
    return ranked;
  }

  /** The mode with the change xᵀM⁻¹x. */
  private static Ranked ranked(Mode mode, Matrix m, Matrix x, Fit fit) {
    double size = Dense.norm(Ridge.factor(m).solveLower(x)) / fit.problem().norm();
    return new Ranked(mode, Double.isNaN(size) ? 0 : size * size);
  }

  private static int[] places(Poles poles, int k) {
    return k < poles.pairs ? new int[] {k, poles.count + k} : new int[] {k};
  }

  private static Matrix pick(Matrix x, int[] rows, int[] columns) {
    Matrix picked = Matrix.zeros(rows.length, columns.length);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        picked.set(i, j, x.get(rows[i], columns[j]));
      }
    }
    return picked;
  }

  /** Real poles across and beside the band, and pairs of several widths where the error peaks. */
  private static List<Complex> trialPoles(Fit fit) {
    Basis basis = fit.problem().basis();
    List<Complex> poles = new ArrayList<>();
    for (double frequency : basis.peaks(fit.residual(), fit.energies(), PEAKS)) {
      double width = basis.resolution(frequency);
      for (int tried = 0; tried < 4 && width < frequency; tried++, width *= SPACING) {
        poles.add(new Complex(-width, frequency));
      }
    }
    for (double size = basis.lowest() / 2; size < SPACING * basis.highest(); size *= SPACING) {
      poles.add(new Complex(-size, size));
    }
    for (double size = basis.lowest() / 2; size < 16 * basis.highest(); size *= SPACING) {
      poles.add(new Complex(-size, 0));
    }
    poles.replaceAll(basis::confine);
    return poles;
  }

  /** The trial poles, each with the directions along which it meets most of the residual. */
  private static List<Mode> trialModes(Fit fit) {
    Problem problem = fit.problem();
    List<Complex> values = trialPoles(fit);
    Poles poles = Poles.of((int) values.stream().filter(pole -> pole.im() != 0).count(), values);
    Matrix residual = problem.weights().applyTwice(fit.residual());
    if (fit.model().isDelayed()) {
      residual = problem.basis().advance(residual, fit.model().entryDelays());
    }
    Matrix moments = new Columns(problem.basis(), poles, false).moments(residual);
    List<Mode> modes = new ArrayList<>();
    for (int k = 0; k < poles.count; k++) {
      List<Complex> input = new ArrayList<>();
      for (int j = 0; j < problem.inputs(); j++) {
        input.add(new Complex(Math.cos(1 + j * j), 0));
      }
      List<Complex> output = input;
      for (int step = 0; step < POWER_STEPS; step++) {
        output = product(poles, moments, k, input, problem.outputs(), problem.inputs(), 1);
        input = product(poles, moments, k, output, problem.inputs(), 1, problem.inputs());
      }
      modes.add(
          new Mode(
              poles.get(k),
              Complex.ZERO,
              problem.has(Structure.RECIPROCAL) ? input : output,
              input));
    }
    return modes;
  }

  /** A step of the power method: mode k's matrix of moments times conj(x), with unit length. */
  private static List<Complex> product(
      Poles poles, Matrix moments, int k, List<Complex> x, int size, int rowStride, int stride) {
    List<Complex> y = new ArrayList<>();
    double length = 0;
    for (int i = 0; i < size; i++) {
      Complex sum = Complex.ZERO;
      for (int j = 0; j < x.size(); j++) {
        Complex entry = poles.read(moments, k, i * rowStride + j * stride);
        sum = sum.plus(entry.times(x.get(j).conjugate()));
      }
      y.add(sum);
      length = Math.hypot(length, sum.abs());
    }
    double scale = length > 1e-300 ? 1 / length : 0;
    y.replaceAll(value -> value.times(scale));
    return y;
  }
}
