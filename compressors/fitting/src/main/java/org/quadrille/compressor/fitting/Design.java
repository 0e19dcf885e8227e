package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Cholesky;
import org.quadrille.numerics.Dense;

/**
 * The linear least-squares problem for the output directions c of given modes.
 *
 * <p>Beside the misfit it charges each mode for the height of its own peak, |c·b|/damping, at a
 * rate that falls with the misfit. A peak of the data's size costs a fraction of one sample's
 * error. So clean data is not biased, while a tall resonance that the samples barely see does not
 * pay. The charge is higher for a mode narrow enough to hide, and lower along a {@link Trend}.
 */
final class Design {
  /** Prices of a peak of the data's size, in squared errors of one number. */
  private static final double PEAK_PRICE = 0.1;

  private static final double HIDING_PRICE = 30;

  /**
   * The price of hiding falls by e to this power for each gap between samples that the damping
   * spans.
   */
  private static final double HIDING_DECAY = 3;

  private final Problem problem;
  private final List<Mode> modes;
  private final Matrix basis;
  private final Matrix b;
  private final double[] rates;
  private final double[] falls;
  private final List<Matrix> weightedBases = new ArrayList<>();
  private final List<Matrix> grams = new ArrayList<>();

  Design(Problem problem, List<Mode> modes) {
    this.problem = problem;
    this.modes = modes;
    this.rates = new double[modes.size()];
    this.falls = new double[modes.size()];
    for (int k = 0; k < modes.size(); k++) {
      setRate(k);
    }
    this.basis = problem.basis(modes, false);
    this.b = Mode.directions(modes, problem.sweep().inputs());
    for (int entry = 0; entry < problem.sweep().weights().columns(); entry++) {
      Matrix weighted = problem.weighted(basis, entry);
      grams.add(withPenalty(Dense.gram(weighted), entry, 2));
      if (problem.sweep().sharesWeights()) {
        weightedBases.add(weighted);
      }
    }
  }

  /**
   * Sets the charge on mode k's squared residue, and half the rate at which its log falls with
   * damping.
   */
  private void setRate(int k) {
    Complex pole = modes.get(k).pole();
    double damping = -pole.re();
    Trend trend = problem.samples().trend();
    double decay = HIDING_DECAY / problem.samples().gaps().at(pole.im());
    double hiding = HIDING_PRICE * Math.exp(-decay * damping);
    double expected = damping * trend.heightAt(pole);
    rates[k] = (PEAK_PRICE + hiding) / (expected * expected);
    falls[k] =
        1 / damping
            + 0.5 * decay * hiding / (PEAK_PRICE + hiding)
            + trend.powerAt(pole) * damping / (pole.abs() * pole.abs());
  }

  Problem problem() {
    return problem;
  }

  List<Mode> modes() {
    return modes;
  }

  Matrix basis() {
    return basis;
  }

  /** The input directions, in slots. */
  Matrix b() {
    return b;
  }

  Matrix weightedBasis(int entry) {
    return weightedBases.isEmpty() ? problem.weighted(basis, entry) : weightedBases.get(0);
  }

  /** The Gram matrix of the basis under one entry's weights, with the charge for peaks. */
  Matrix gram(int entry) {
    return grams.get(entry % grams.size());
  }

  /** The charge for a peak of height 1 in this entry. */
  double price(int entry) {
    double peak = problem.samples().peak(entry);
    return problem.price() / peak / peak;
  }

  /**
   * Adds the charge to the diagonal of a Gram matrix, and returns it. The power is 2 for basis with
   * basis, 3 for basis with slopes, and 4 for slopes with slopes.
   */
  Matrix withPenalty(Matrix gram, int entry, int power) {
    double price = price(entry);
    for (int slot = 0; slot < gram.rows(); slot++) {
      gram.set(slot, slot, gram.get(slot, slot) + price * rate(slot / 2, power));
    }
    return gram;
  }

  private double rate(int mode, int power) {
    return rates[mode] * (power == 2 ? 1 : power == 3 ? falls[mode] : falls[mode] * falls[mode]);
  }

  /** Σ_j R(b_j)ᵀ·grams_j·R(b_j), for one matrix an input or one for all. */
  Matrix overInputs(List<Matrix> perInput) {
    Matrix sum = Matrix.zeros(b.columns(), b.columns());
    int span = b.rows() / perInput.size();
    for (int j = 0; j < perInput.size(); j++) {
      Slots.couple(Dense.gram(Slots.rows(b, j, span)), perInput.get(j), 1, false, sum);
    }
    return sum;
  }

  /** The Gram matrices of a group of outputs: one an input, or one for all. */
  List<Matrix> grams(int group) {
    return grams.size() == 1 ? grams : grams.subList(group * b.rows(), (group + 1) * b.rows());
  }

  /** The normal matrix for c of each output in a group. */
  Matrix normalMatrix(int group) {
    return overInputs(grams(group));
  }

  /**
   * The inner products of a residual with a table of functions, less the pull of the charge on
   * these residues: one row an entry. The power is 2 for the basis and 3 for its slopes.
   */
  Matrix moments(Matrix residual, Matrix functions, Matrix residues, int power) {
    Sweep sweep = problem.sweep();
    Matrix moments = Dense.transposeTimes(sweep.weigh(sweep.weigh(residual)), functions);
    for (int entry = 0; entry < residues.rows(); entry++) {
      double price = price(entry);
      for (int slot = 0; slot < residues.columns(); slot++) {
        double pull = price * rate(slot / 2, power) * residues.get(entry, slot);
        moments.set(entry, slot, moments.get(entry, slot) - pull);
      }
    }
    return moments;
  }

  /** The whole charge for these residues. */
  double penalty(Matrix residues) {
    double sum = 0;
    for (int entry = 0; entry < residues.rows(); entry++) {
      double peaks = 0;
      for (int slot = 0; slot < residues.columns(); slot++) {
        peaks += rate(slot / 2, 2) * residues.get(entry, slot) * residues.get(entry, slot);
      }
      sum += price(entry) * peaks;
    }
    return sum;
  }

  /**
   * Factors a Gram matrix, whose diagonal is raised in place by as little as rounding makes
   * necessary.
   */
  static Cholesky factor(Matrix gram) {
    for (double lift = 1e-15; lift < 1; lift *= 30) {
      for (int i = 0; i < gram.rows(); i++) {
        gram.set(i, i, gram.get(i, i) * (1 + lift) + 1e-290);
      }
      Optional<Cholesky> factor = Cholesky.of(gram);
      if (factor.isPresent()) {
        return factor.get();
      }
    }
    throw new ArithmeticException("the least-squares problem has a value that is not finite");
  }
}
