package org.quadrille.compressor.bt;

import java.util.Locale;
import org.quadrille.api.Context;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.Reduction;
import org.quadrille.api.Side;
import org.quadrille.numerics.Dense;

/**
 * How trace(CPCᵀ) and trace(BᵀQB) grow as nodes are added to the Gramians. Both rise toward ‖G‖² in
 * H2, so a curve that is still climbing at its end tells that the nodes miss part of the system.
 */
final class GramianGrowth {
  static final String CONTROLLABILITY = "controllability Gramian growth";
  static final String OBSERVABILITY = "observability Gramian growth";

  /** The most points on a curve. They are evenly spread over the nodes. */
  private static final int POINTS = 100;

  private GramianGrowth() {}

  static Reduction addTo(Reduction reduction, Quadruplet quadruplet, Context context) {
    double[] right = traces(quadruplet.right(), Dense.transpose(quadruplet.c()), quadruplet);
    double[] left = traces(quadruplet.left(), quadruplet.b(), quadruplet);
    double total = right[right.length - 1];
    if (total > 0 && quadruplet.data() instanceof FrequencySamples samples && samples.isDamped()) {
      context.note(
          String.format(
              Locale.ROOT,
              "The Gramians grew to a squared H2 norm of %.4g (controllability) and %.4g"
                  + " (observability); the last tenth of the nodes added %.2g%%.",
              total,
              left[left.length - 1],
              100 * (1 - right[(right.length - 1) * 9 / 10] / total)));
    }
    return reduction.withHistory(CONTROLLABILITY, right).withHistory(OBSERVABILITY, left);
  }

  /** Running sums of the squares in the rows of Lᵀ·samples, in the data's units. */
  private static double[] traces(Side side, Matrix samples, Quadruplet quadruplet) {
    Matrix terms = side.gramianFactor().transposeTimes(samples);
    double[] entries = terms.array();
    double[] traces = new double[Math.min(POINTS, terms.rows())];
    double sum = 0;
    int next = 0;
    for (int k = 0; k < traces.length; k++) {
      long end = (k + 1L) * terms.rows() / traces.length * terms.columns();
      for (; next < end; next++) {
        sum += entries[next] * entries[next];
      }
      traces[k] = sum / quadruplet.timeUnit();
    }
    return traces;
  }
}
