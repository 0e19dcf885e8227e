package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/**
 * Made-up samples midway between real ones, which keep narrow modes from swinging where nobody
 * looks.
 *
 * <p>A guard's value is interpolated from six neighbours: either the data itself, or what the fit's
 * broad and proven modes leave of it, whichever is smoother. It is trusted as far as that agrees
 * with the value from four, compared with the fit's own error. So guards hold where the data is
 * smooth, and give way at a resonance that the samples do not resolve.
 */
final class Guards {
  /** A sure guard counts as this much of a sample. */
  private static final double TRUST = 0.3;

  private static final int POINTS = 6;

  private Guards() {}

  /** The gaps that lie within {@code reach} times their own width of a narrow, unproven pole. */
  static BitSet near(Samples samples, List<Mode> modes, double reach) {
    Sweep sweep = samples.sweep();
    BitSet gaps = new BitSet();
    for (Mode mode : sweep.count() < POINTS ? List.<Mode>of() : modes) {
      int middle = samples.gaps().samplesBelow(mode.pole().im());
      int last = mode.proven() ? 0 : Math.min(sweep.count() - 1, middle + 2 * (int) reach);
      for (int gap = Math.max(0, middle - 2 * (int) reach); gap < last; gap++) {
        double width = sweep.frequency(gap + 1) - sweep.frequency(gap);
        if (midpoint(sweep, gap).minus(mode.pole()).abs() < reach * width) {
          gaps.set(gap);
        }
      }
    }
    return gaps;
  }

  private static Complex midpoint(Sweep sweep, int gap) {
    return sweep.nodes().get(gap).plus(sweep.nodes().get(gap + 1)).times(0.5);
  }

  /**
   * The samples, then guards in these gaps, for a fit whose weighted error in one number is {@code
   * noise}.
   */
  static Sweep appended(Samples samples, BitSet gaps, Fit fit, double noise) {
    Sweep sweep = samples.sweep();
    if (gaps.isEmpty()) {
      return sweep;
    }
    List<Complex> nodes = new ArrayList<>();
    for (int gap = gaps.nextSetBit(0); gap >= 0; gap = gaps.nextSetBit(gap + 1)) {
      nodes.add(midpoint(sweep, gap));
    }
    Matrix sure = sureResidues(samples, fit);
    Matrix rest =
        Dense.minus(
            sweep.values(), Dense.timesTranspose(Basis.values(sweep.nodes(), fit.modes()), sure));
    Matrix sureValues = Dense.timesTranspose(Basis.values(nodes, fit.modes()), sure);
    Matrix values = Matrix.zeros(2 * nodes.size(), sweep.entries());
    Matrix weights = Matrix.zeros(nodes.size(), sweep.weights().columns());
    int width = 2 * sweep.entries();
    for (int gap = gaps.nextSetBit(0), k = 0; gap >= 0; gap = gaps.nextSetBit(gap + 1), k++) {
      Estimate ofData = new Estimate(sweep, sweep.values(), gap);
      Estimate ofRest = new Estimate(sweep, rest, gap);
      for (int e = 0; e < weights.columns(); e++) {
        boolean plain = ofData.doubts[e] <= ofRest.doubts[e];
        Estimate estimate = plain ? ofData : ofRest;
        double weight = Math.min(sweep.weight(gap, e), sweep.weight(gap + 1, e));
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

  /** A table's value at a midpoint, with its mean squared doubt for each set of weights. */
  private static final class Estimate {
    final double[] values;
    final double[] doubts;

    Estimate(Sweep sweep, Matrix table, int gap) {
      values = interpolate(sweep, table, gap, POINTS);
      doubts = new double[sweep.weights().columns()];
      double[] coarse = interpolate(sweep, table, gap, POINTS - 2);
      for (int at = 0; at < values.length; at++) {
        double difference = values[at] - coarse[at];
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
   * Lagrange interpolation of a table at a midpoint, from the nearest samples: real parts, then
   * imaginary.
   */
  private static double[] interpolate(Sweep sweep, Matrix table, int gap, int points) {
    int first = Math.max(0, Math.min(gap + 1 - points / 2, sweep.count() - points));
    double[] frequencies = new double[points];
    for (int k = 0; k < points; k++) {
      frequencies[k] = sweep.frequency(first + k);
    }
    Matrix rows = Matrix.wrap(sweep.count(), 2 * table.columns(), table.array());
    return Lagrange.at(midpoint(sweep, gap).im(), frequencies, rows, first);
  }
}
