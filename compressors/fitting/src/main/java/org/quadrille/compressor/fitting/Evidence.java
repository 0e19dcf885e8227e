package org.quadrille.compressor.fitting;

import java.util.Arrays;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/** What a fit's residual says of the noise, and of whether its states are needed. */
final class Evidence {
  /**
   * Real residuals are not independent, so beyond this many numbers a state gets no easier to
   * justify.
   */
  private static final int MOST_NUMBERS = 40_000;

  /** The noise is taken as even over this many samples. */
  private static final int WINDOW = 16;

  private Evidence() {}

  /**
   * Whether the first fit is the more likely, by Schwarz's criterion: a parameter must gain ln n
   * variances.
   */
  static boolean favours(Fit fit, Fit other) {
    double numbers = fit.samples().independentNumbers();
    // Far from a fit, as on a long line whose every mode gains little, the error is not noise.
    double counted = other.error() > 0.3 ? numbers : Math.min(numbers, MOST_NUMBERS);
    double gain =
        2 * counted * Math.log((other.error() + Problem.EXACT) / (fit.error() + Problem.EXACT));
    gain =
        Math.signum(gain)
            * Math.min(
                Math.abs(gain),
                Math.max(0, gain > 0 ? localGain(fit, other) : localGain(other, fit)));
    return gain > Math.log(counted + 7) * (freedom(fit, numbers) - freedom(other, numbers));
  }

  /**
   * The gain of the better fit, in variances of the noise where the gain is made. Noise in
   * proportion to the response is far above its mean on a tall peak, and fitting it there proves
   * nothing.
   */
  private static double localGain(Fit better, Fit worse) {
    double[] after = Sweep.energies(better.weightedResidual());
    double[] before = Sweep.energies(worse.weightedResidual());
    double[] roughness = roughness(better);
    int numbers = 2 * better.samples().sweep().entries();
    double mean =
        Math.pow((better.error() + Problem.EXACT) * better.samples().norm(), 2) / after.length;
    double gain = 0;
    for (int from = 0; from < after.length; from += WINDOW) {
      int to = Math.min(after.length, from + WINDOW);
      double noise = Math.max(mean, sum(roughness, from, to) / (to - from));
      gain += numbers * (sum(before, from, to) - sum(after, from, to)) / noise;
    }
    return gain;
  }

  private static double sum(double[] values, int from, int to) {
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += values[k];
    }
    return sum;
  }

  /**
   * For each sample, half the squared change of the residual to the next: its variance, if it is
   * noise.
   */
  private static double[] roughness(Fit fit) {
    Matrix residual = fit.weightedResidual();
    int rows = residual.rows() - 2;
    Matrix change = Dense.minus(Slots.rows(residual, 2, rows), Slots.rows(residual, 0, rows));
    return Arrays.copyOf(Sweep.energies(Dense.scale(Math.sqrt(0.5), change)), residual.rows() / 2);
  }

  /**
   * Whether the first fit's gain shows on samples set aside: in their sum, or in most of them. The
   * sum alone is at the mercy of one glitch, or of one resonance that fell among those samples. A
   * tenfold gain needs no witness.
   */
  static boolean carriesOver(Fit fit, Fit other, Sweep aside) {
    double[] after = fit.squaredErrorsOn(aside);
    double[] before = other.squaredErrorsOn(aside);
    double gain = 0;
    double typical = 0;
    for (int k = 0; k < after.length; k++) {
      gain += (before[k] - after[k]) / after.length;
      typical += 0.5 * Math.log((after[k] + 1e-300) / (before[k] + 1e-300)) / after.length;
    }
    double scale = fit.samples().norm() * fit.samples().norm() / fit.samples().sweep().count();
    double promised = scale * (other.error() * other.error() - fit.error() * fit.error());
    return gain > 0.25 * promised
        || (gain > 0 && typical < -0.1)
        || fit.error() < 0.1 * other.error();
  }

  /** The number of parameters, counted higher as it nears the number of samples. */
  private static double freedom(Fit fit, double numbers) {
    return -numbers * Math.log(spare(fit, numbers));
  }

  private static double spare(Fit fit, double numbers) {
    return Math.max(0.02, 1 - fit.samples().sweep().unknowns(fit.order()) / numbers);
  }

  /** The error on new samples, by generalised cross-validation. */
  static double expectedError(Fit fit) {
    return fit.error() / spare(fit, fit.samples().independentNumbers());
  }

  /** The part of the error that changes from one sample to the next, relative to the samples. */
  static double noise(Fit fit) {
    double[] roughness = roughness(fit);
    double sum =
        sum(roughness, 0, roughness.length) * roughness.length / Math.max(1, roughness.length - 1);
    return Math.sqrt(sum) / fit.samples().norm();
  }
}
