package org.quadrille.modal;

import java.util.Arrays;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Cholesky;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Qr;
import org.quadrille.numerics.Svd;

/**
 * The white part of a table, from the covariance of runs of neighbouring samples (Pisarenko, 1973).
 * A smooth curve or a delay, however quickly it turns, raises only a few of its eigenvalues. White
 * noise raises them all.
 */
public final class NoiseLevel {
  private static final int RUN = 9;

  /** A sample of this many runs gives the covariance well enough. */
  private static final int MOST_RUNS = 2000;

  /** A record's end is one of this many equal parts. */
  private static final int TAIL = 8;

  /** An eigenvalue of a Gram matrix keeps a few digits down to this share of the largest. */
  private static final double RESOLVED = 1e-12;

  private NoiseLevel() {}

  static double of(Fit fit) {
    return Math.min(fit.error(), level(fit.problem(), fit.residual(), 0.5));
  }

  /** An upper bound on the noise in the data, as a relative error. */
  public static double boundOf(Problem problem) {
    return level(problem, problem.data(), 0);
  }

  /**
   * A quantile of the levels. The echoes of a room look like noise too, but they die away, so a
   * record's end limits its noise, with room for the scatter of so few samples.
   */
  private static double level(Problem problem, Matrix table, double quantile) {
    int count = problem.basis().count();
    double[] whole = levels(problem, table, 0);
    double level = whole[(int) (quantile * whole.length)];
    if (problem.basis().parts() == 2 || count < TAIL * RUN * RUN) {
      return level;
    }
    double[] end = levels(problem, table, count - count / TAIL);
    return Math.min(level, 2 * end[(int) (quantile * end.length)]);
  }

  /** The roots of the eigenvalues from a sample on, rising, as relative errors. */
  private static double[] levels(Problem problem, Matrix table, int from) {
    Matrix weighted = problem.weights().apply(table);
    int parts = problem.basis().parts();
    int run = Math.max(1, Math.min(RUN, problem.basis().count() / 4));
    long all = (long) (problem.basis().count() - from - run + 1) * table.columns();
    int runs = (int) Math.min(all, MOST_RUNS);
    Matrix lagged = Matrix.zeros(runs, run * parts);
    for (int r = 0; r < runs; r++) {
      // The golden ratio spreads the picks over samples and entries alike.
      long pick = runs == all ? r : (long) ((r + r * 0.6180339887498949 % 1) * all / runs);
      int first = (from + (int) (pick / table.columns())) * parts;
      int at = first * table.columns() + (int) (pick % table.columns());
      gather(weighted.array(), at, table.columns(), lagged.array(), r * run * parts, run * parts);
    }
    if (!lagged.isFinite()) {
      return new double[] {Double.POSITIVE_INFINITY};
    }
    Matrix triangle = runs > lagged.columns() ? triangle(lagged) : lagged;
    double[] levels = Svd.valuesOf(parts == 2 ? withTurned(triangle) : triangle);
    double scale = Math.sqrt(table.array().length / (double) (runs * parts)) / problem.norm();
    Arrays.setAll(levels, i -> levels[i] * scale);
    Arrays.sort(levels);
    return levels;
  }

  /** R of a QR factorization. The Gram matrix gives it sooner, unless squaring loses its digits. */
  private static Matrix triangle(Matrix tall) {
    Matrix gram = Dense.gram(tall);
    double rounding = RESOLVED * Dense.norm(gram);
    boolean resolved =
        Cholesky.of(Dense.plusScaled(gram, -rounding, Matrix.identity(gram.rows()))).isPresent();
    return resolved ? Dense.transpose(Cholesky.of(gram).orElseThrow().lower()) : Qr.of(tall).r();
  }

  private static void gather(double[] x, int from, int step, double[] y, int to, int count) {
    for (int i = 0; i < count; i++) {
      y[to + i] = x[from + i * step];
    }
  }

  /**
   * The runs, and below them the runs times i, which makes the covariance that of complex numbers.
   */
  private static Matrix withTurned(Matrix runs) {
    Matrix turned = Matrix.zeros(runs.rows(), runs.columns());
    for (int at = 0; at < runs.array().length; at += 2) {
      turned.array()[at] = -runs.array()[at + 1];
      turned.array()[at + 1] = runs.array()[at];
    }
    return Dense.above(runs, turned);
  }
}
