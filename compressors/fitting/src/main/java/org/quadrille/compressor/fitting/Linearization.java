package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Cholesky;
import org.quadrille.numerics.Dense;

/**
 * The Gauss–Newton equations for the poles and input directions of a fit, with the output
 * directions projected out (variable projection, in Kaufman's form). That leaves m complex unknowns
 * a mode, of the 1 + p + m that it has, and it straightens the curved valleys of the cost.
 *
 * <p>A mode's first unknown is its pole. The others are the entries of b but its largest, which
 * stays as it is because c can stand in for it.
 */
final class Linearization {
  private final Fit fit;
  private final List<Mode> modes;
  private final int width;
  private final int[] pivots;
  private final Matrix normal;
  private final Matrix gradient;

  /** The equations at this fit, for the poles alone unless {@code directions}. */
  Linearization(Fit fit, boolean directions) {
    this.fit = fit;
    this.modes = fit.modes();
    this.width = directions ? fit.problem().sweep().inputs() : 1;
    this.pivots = new int[modes.size()];
    for (int k = 0; k < modes.size(); k++) {
      List<Complex> b = modes.get(k).direction();
      for (int j = 1; j < b.size(); j++) {
        pivots[k] = b.get(j).abs() > b.get(pivots[k]).abs() ? j : pivots[k];
      }
    }
    int size = 2 * width * modes.size();
    this.normal = Matrix.zeros(size, size);
    this.gradient = Matrix.zeros(size, 1);
    Matrix slopes = fit.problem().basis(modes, true);
    for (int group = 0; group < fit.problem().groups(); group++) {
      addGroup(group, slopes);
    }
    fillGradient(slopes);
    holdWhatCannotMove();
  }

  /** The input that unknown t ≥ 1 of mode k stands for. */
  private int input(int k, int t) {
    return t - 1 < pivots[k] ? t - 1 : t;
  }

  private void addGroup(int group, Matrix slopes) {
    Design design = fit.design();
    List<Matrix> values = design.grams(group);
    List<Matrix> mixed = new ArrayList<>();
    List<Matrix> sloped = new ArrayList<>();
    for (int j = 0; j < values.size(); j++) {
      int entry = group * values.size() + j;
      Matrix weighted = fit.problem().weighted(slopes, entry);
      mixed.add(
          design.withPenalty(
              Dense.transposeTimes(design.weightedBasis(entry), weighted), entry, 3));
      sloped.add(design.withPenalty(Dense.gram(weighted), entry, 4));
    }
    Matrix explained = fit.factor(group).solveLower(crossTerms(values, design.overInputs(mixed)));
    Matrix projected = Dense.gram(explained);
    double[] entries = projected.array();
    for (int at = 0; at < entries.length; at++) {
      entries[at] = -entries[at];
    }
    Matrix poleTerms = design.overInputs(sloped);
    for (int k = 0; k < modes.size(); k++) {
      for (int l = 0; l <= k; l++) {
        Slots.add(Complex.ONE, poleTerms, k, l, Complex.ONE, projected, k * width, l * width);
        addDirectionTerms(k, l, values, mixed, projected);
      }
    }
    int size = fit.problem().groupSize();
    Slots.couple(
        Dense.gram(Slots.rows(fit.c(), group * size, size)), projected, width, true, normal);
  }

  /** The inner products of the modes' own functions with those of the unknowns. */
  private Matrix crossTerms(List<Matrix> values, Matrix poleTerms) {
    Matrix cross = Matrix.zeros(2 * modes.size(), normal.columns());
    for (int k = 0; k < modes.size(); k++) {
      List<Complex> b = modes.get(k).direction();
      for (int l = 0; l < modes.size(); l++) {
        Slots.add(Complex.ONE, poleTerms, k, l, Complex.ONE, cross, k, l * width);
        for (int t = 1; t < width; t++) {
          int j = input(l, t);
          Slots.add(
              b.get(j), values.get(j % values.size()), k, l, Complex.ONE, cross, k, l * width + t);
        }
      }
    }
    return cross;
  }

  /**
   * The inner products of the functions of mode k's unknowns with mode l's, where a direction takes
   * part.
   */
  private void addDirectionTerms(
      int k, int l, List<Matrix> values, List<Matrix> mixed, Matrix sum) {
    for (int t = 1; t < width; t++) {
      int j = input(k, t);
      Complex bl = modes.get(l).direction().get(j);
      Slots.add(Complex.ONE, mixed.get(j % mixed.size()), k, l, bl, sum, k * width + t, l * width);
      if (j != pivots[l]) {
        int same = j < pivots[l] ? j + 1 : j;
        Slots.add(
            Complex.ONE,
            values.get(j % values.size()),
            k,
            l,
            Complex.ONE,
            sum,
            k * width + t,
            l * width + same);
      }
      int i = input(l, t);
      Complex bk = modes.get(k).direction().get(i);
      Slots.addTransposed(bk, mixed.get(i % mixed.size()), l, k, sum, k * width, l * width + t);
    }
  }

  private void fillGradient(Matrix slopes) {
    Design design = fit.design();
    Matrix byPole = design.moments(fit.residual(), slopes, fit.residues(), 3);
    byPole = Slots.sumOverInputs(Slots.sumOverOutputs(byPole, fit.c()), design.b());
    Matrix asRow = Matrix.wrap(1, gradient.rows(), gradient.array());
    for (int k = 0; k < modes.size(); k++) {
      Slots.set(asRow, 0, k * width, Slots.get(byPole, 0, k));
    }
    if (width > 1) {
      Matrix byInput = design.moments(fit.residual(), design.basis(), fit.residues(), 2);
      byInput = Slots.sumOverOutputs(byInput, fit.c());
      for (int k = 0; k < modes.size(); k++) {
        for (int t = 1; t < width; t++) {
          Slots.set(asRow, 0, k * width + t, Slots.get(byInput, input(k, t), k));
        }
      }
    }
  }

  /**
   * Takes out the imaginary parts of real modes, and any damping that would fall below its floor.
   */
  private void holdWhatCannotMove() {
    for (int k = 0; k < modes.size(); k++) {
      Mode mode = modes.get(k);
      int first = 2 * k * width;
      double pull = gradient.get(first, 0);
      if (pull > 0 && mode.damping() <= 1.001 * fit.samples().leastDamping(mode)) {
        hold(first);
      }
      for (int t = 0; t < width && mode.isReal(); t++) {
        hold(first + 2 * t + 1);
      }
    }
  }

  private void hold(int unknown) {
    for (int other = 0; other < normal.rows(); other++) {
      normal.set(unknown, other, 0);
      normal.set(other, unknown, 0);
    }
    gradient.set(unknown, 0, 0);
  }

  /**
   * A Levenberg step.
   *
   * @param modes where it leads
   * @param promise how much the cost falls if the problem is linear that far
   */
  record Step(List<Mode> modes, double promise) {}

  /**
   * The step that pays {@code restraint} for moving a pole by its own damping, or for turning a
   * direction by a radian. Strong modes then move freely, and weak ones no further than linearity
   * holds. Empty if rounding calls for more restraint.
   */
  Optional<Step> step(double restraint) {
    int size = normal.rows();
    double[] diagonal = new double[size];
    double[] added = new double[size];
    for (int i = 0; i < size; i++) {
      double unit = i % (2 * width) < 2 ? modes.get(i / (2 * width)).damping() : 1;
      diagonal[i] = normal.get(i, i);
      added[i] = restraint / (unit * unit) + 1e-14 * Math.abs(diagonal[i]);
      normal.set(i, i, diagonal[i] + added[i]);
    }
    Optional<Cholesky> factor = Cholesky.of(normal);
    for (int i = 0; i < size; i++) {
      normal.set(i, i, diagonal[i]);
    }
    if (factor.isEmpty()) {
      return Optional.empty();
    }
    double[] change = factor.get().solve(gradient).array();
    double promise = 0;
    for (int i = 0; i < size; i++) {
      promise += change[i] * (gradient.get(i, 0) + added[i] * change[i]);
    }
    List<Mode> moved = new ArrayList<>(modes.size());
    for (int k = 0; k < modes.size(); k++) {
      moved.add(move(k, Matrix.wrap(1, size, change)));
    }
    return Double.isFinite(promise) ? Optional.of(new Step(moved, promise)) : Optional.empty();
  }

  private Mode move(int k, Matrix change) {
    Mode mode = modes.get(k);
    Complex shift = Slots.get(change, 0, k * width);
    double damping = Math.max(mode.damping() - shift.re(), mode.damping() / 4);
    double frequency = mode.pole().im() + shift.im();
    if (!mode.isReal() && Math.abs(frequency) < 1e-3 * damping) {
      frequency = 1e-3 * damping;
    }
    List<Complex> direction = new ArrayList<>(mode.direction());
    for (int t = 1; t < width; t++) {
      direction.set(
          input(k, t), direction.get(input(k, t)).plus(Slots.get(change, 0, k * width + t)));
    }
    return Mode.of(new Complex(-damping, mode.isReal() ? 0 : frequency), direction, mode.proven());
  }
}
