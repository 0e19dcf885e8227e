package org.quadrille.compressor.fitting;

/** What a fit's residual says of the noise, and of whether its states are needed. */
final class Evidence {
  /**
   * Real residuals are not independent, so beyond this many numbers a state gets no easier to
   * justify.
   */
  private static final int MOST_NUMBERS = 40_000;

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
    return gain > Math.log(counted + 7) * (freedom(fit, numbers) - freedom(other, numbers));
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
    Sweep sweep = fit.samples().sweep();
    double[] residual = fit.problem().sweep().weigh(fit.residual()).array();
    int width = 2 * sweep.entries();
    double sum = 0;
    for (int at = width; at < width * sweep.count(); at++) {
      sum += (residual[at] - residual[at - width]) * (residual[at] - residual[at - width]);
    }
    return Math.sqrt(sum / 2 * sweep.count() / Math.max(1, sweep.count() - 1))
        / fit.samples().norm();
  }
}
