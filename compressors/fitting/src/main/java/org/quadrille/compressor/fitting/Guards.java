package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/**
 * Made-up samples between real ones, which keep narrow modes from swinging where nobody looks.
 *
 * <p>A guard's value is interpolated from six neighbours: either the data itself, or what the fit's
 * broad and proven modes leave of it, whichever is smoother. It is trusted as far as that agrees
 * with the value from four, compared with the fit's own error. So guards hold where the data is
 * smooth, and give way at a resonance that the samples do not resolve.
 */
final class Guards {
  /** A sure guard counts as this much of a sample. */
  private static final double TRUST = 0.3;

  /** Skin effect is not smooth at DC, so a guard there is off by this share of the first step. */
  private static final double DC_DOUBT = 0.03;

  private static final int POINTS = 6;

  private Guards() {}

  /** The {@link Post}s that these modes call for. */
  static BitSet near(Samples samples, List<Mode> modes, double reach) {
    return samples.sweep().count() < POINTS ? new BitSet() : Post.near(samples, modes, reach);
  }

  /**
   * The samples, then guards at these posts, for a fit whose weighted error in one number is {@code
   * noise}.
   */
  static Sweep appended(Samples samples, BitSet posts, Fit fit, double noise) {
    Sweep sweep = samples.sweep();
    if (posts.isEmpty()) {
      return sweep;
    }
    List<Complex> nodes = new ArrayList<>();
    for (int index = posts.nextSetBit(0); index >= 0; index = posts.nextSetBit(index + 1)) {
      nodes.add(new Post(index).node(sweep));
    }
    Matrix sure = sureResidues(samples, fit);
    Matrix rest =
        Dense.minus(
            sweep.values(), Dense.timesTranspose(Basis.values(sweep.nodes(), fit.modes()), sure));
    Matrix sureValues = Dense.timesTranspose(Basis.values(nodes, fit.modes()), sure);
    Matrix values = Matrix.zeros(2 * nodes.size(), sweep.entries());
    Matrix weights = Matrix.zeros(nodes.size(), sweep.weights().columns());
    int width = 2 * sweep.entries();
    for (int index = posts.nextSetBit(0), k = 0;
        index >= 0;
        index = posts.nextSetBit(index + 1), k++) {
      Post post = new Post(index);
      int gap = post.gap();
      Estimate ofData = new Estimate(sweep, sweep.values(), post);
      Estimate ofRest = new Estimate(sweep, rest, post);
      for (int e = 0; e < weights.columns(); e++) {
        boolean plain = ofData.doubts[e] <= ofRest.doubts[e];
        Estimate estimate = plain ? ofData : ofRest;
        double weight = Math.min(sweep.weight(Math.max(gap, 0), e), sweep.weight(gap + 1, e));
        double share = noise * noise / (noise * noise + weight * weight * estimate.doubts[e]);
        for (int at = e; at < width && share > 0; at += weights.columns()) {
          values.array()[k * width + at] =
              estimate.values[at] + (plain ? 0 : sureValues.array()[k * width + at]);
          weights.set(k, e, weight * Math.sqrt(TRUST * share));
        }
      }
    }
    return sweep.followedBy(nodes, values, weights);
  }

  /** A table's value at a post, with its mean squared doubt for each set of weights. */
  private static final class Estimate {
    final double[] values;
    final double[] doubts;

    Estimate(Sweep sweep, Matrix table, Post post) {
      values = interpolate(sweep, table, post, POINTS);
      doubts = new double[sweep.weights().columns()];
      double[] coarse = interpolate(sweep, table, post, POINTS - 2);
      for (int at = 0; at < values.length; at++) {
        double difference = Math.abs(values[at] - coarse[at]);
        if (post.gap() < 0) {
          difference += DC_DOUBT * Math.abs(table.array()[values.length + at] - table.array()[at]);
        }
        doubts[at % doubts.length] += difference * difference * doubts.length / values.length;
      }
    }
  }

  /** The fit's residues, with zeros for the modes that are in question. */
  private static Matrix sureResidues(Samples samples, Fit fit) {
    double[] kept = new double[2 * fit.modes().size()];
    for (int k = 0; k < fit.modes().size(); k++) {
      Mode mode = fit.modes().get(k);
      Arrays.fill(kept, 2 * k, 2 * k + 2, mode.proven() || !samples.isNarrow(mode) ? 1 : 0);
    }
    return Dense.scaleColumns(fit.residues(), kept);
  }

  /**
   * Lagrange interpolation of a table at a post, from the nearest samples or, around DC, from the
   * first ones and their conjugates: real parts, then imaginary.
   */
  private static double[] interpolate(Sweep sweep, Matrix table, Post post, int points) {
    int first = post.gap() + 1 - points / 2;
    first = post.gap() < 0 ? first : Math.max(0, Math.min(first, sweep.count() - points));
    int columns = table.columns();
    double[] frequencies = new double[points];
    Matrix rows = Matrix.zeros(points, 2 * columns);
    for (int k = 0; k < points; k++) {
      int sample = Math.max(first + k, -1 - first - k);
      int sign = first + k < 0 ? -1 : 1;
      frequencies[k] = sign * sweep.frequency(sample);
      for (int e = 0; e < columns; e++) {
        rows.set(k, e, table.get(2 * sample, e));
        rows.set(k, columns + e, sign * table.get(2 * sample + 1, e));
      }
    }
    return Lagrange.at(post.node(sweep).im(), frequencies, rows, 0);
  }
}
