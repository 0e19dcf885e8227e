package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/**
 * Modes that might explain a fit's residual: at its bumps of every width, beside the band, and on
 * the real axis.
 */
final class Candidates {
  private Candidates() {}

  /** Enough to choose {@code states} states from. */
  static List<Mode> of(Fit fit, int states) {
    Sweep sweep = fit.samples().sweep();
    List<Complex> poles = new ArrayList<>();
    Matrix sums = runningSums(fit.weightedResidual());
    for (int reach = 0; reach < sweep.count(); reach = 3 * reach + 1) {
      addBumps(sweep, sums, reach, 2 + states / 2, poles);
    }
    addOutside(sweep, poles);
    List<Mode> modes = new ArrayList<>();
    for (Complex pole : poles) {
      modes.add(new Mode(pole, List.of(), false));
    }
    return withDirections(fit, fit.samples().clamp(modes));
  }

  /** Row k holds the sum of the first k samples: real parts, then imaginary parts. */
  private static Matrix runningSums(Matrix table) {
    int width = 2 * table.columns();
    double[] sums = new double[table.array().length + width];
    for (int at = 0; at < table.array().length; at++) {
      sums[at + width] = sums[at] + table.array()[at];
    }
    return Matrix.wrap(table.rows() / 2 + 1, width, sums);
  }

  /** Poles at the places where the residual's sum over 2·reach + 1 samples is largest. */
  private static void addBumps(
      Sweep sweep, Matrix sums, int reach, int count, List<Complex> poles) {
    int last = sweep.count() - 1;
    int stride = 1 + reach / 2;
    double[] heights = new double[last / stride + 1];
    for (int at = 0; at < heights.length; at++) {
      int from = Math.max(0, at * stride - reach);
      int to = Math.min(last, at * stride + reach) + 1;
      heights[at] = squaredDistance(sums, from, to) / (to - from);
    }
    for (int found = 0; found < count; found++) {
      int best = 0;
      for (int at = 1; at < heights.length; at++) {
        best = heights[at] > heights[best] ? at : best;
      }
      if (heights[best] < 0) {
        return;
      }
      Arrays.fill(heights, Math.max(0, best - 2), Math.min(heights.length, best + 3), -1);
      int k = best * stride;
      int from = Math.max(0, k - reach - 1);
      int to = Math.min(last, k + reach + 1);
      double above =
          to > k ? (sweep.frequency(to) - sweep.frequency(k)) / (to - k) : Double.MAX_VALUE;
      double below =
          from < k ? (sweep.frequency(k) - sweep.frequency(from)) / (k - from) : Double.MAX_VALUE;
      double width = (reach + 0.6) * Math.min(Math.min(above, below), sweep.frequency(last));
      width = Math.max(width, 0.5 * sweep.nodes().get(k).re());
      if (width > 0) {
        poles.add(new Complex(-width, Math.max(sweep.frequency(k), width / 2)));
      }
    }
  }

  private static double squaredDistance(Matrix table, int first, int second) {
    double[] entries = table.array();
    int width = table.columns();
    double sum = 0;
    for (int e = 0; e < width; e++) {
      double difference = entries[second * width + e] - entries[first * width + e];
      sum += difference * difference;
    }
    return sum;
  }

  private static void addOutside(Sweep sweep, List<Complex> poles) {
    double lowest = Double.MAX_VALUE;
    double highest = 1e-9;
    for (Complex node : sweep.nodes()) {
      lowest = node.abs() > 0 ? Math.min(lowest, node.abs()) : lowest;
      highest = node.abs() < 1e9 ? Math.max(highest, node.abs()) : highest;
    }
    lowest = Math.min(lowest, highest);
    double span = Math.max(highest - lowest, 0.01 * highest);
    for (double distance : new double[] {0.03, 0.15, 0.7}) {
      poles.add(new Complex(-distance * span, highest + distance * span));
      if (lowest > 1.5 * distance * span) {
        poles.add(new Complex(-distance * span, lowest - distance * span));
      }
    }
    double ratio = Math.max(2.5, Math.pow(12 * highest / lowest, 1.0 / 16));
    for (double damping = lowest / 3; damping < 4 * highest; damping *= ratio) {
      poles.add(new Complex(-damping, 0));
    }
  }

  /** Gives each pole the input direction of the rank-one residue that fits the residual best. */
  private static List<Mode> withDirections(Fit fit, List<Mode> poles) {
    Sweep sweep = fit.problem().sweep();
    Matrix b = Matrix.zeros(sweep.inputs(), 2 * poles.size());
    if (sweep.inputs() > 1) {
      Matrix basis = fit.problem().basis(poles, false);
      Matrix moments = Dense.transposeTimes(sweep.weigh(sweep.weigh(fit.residual())), basis);
      Matrix sizes = sizes(sweep, poles);
      for (int k = 0; k < poles.size(); k++) {
        int best = 0;
        for (int e = 1; e < sweep.entries(); e++) {
          best = score(moments, sizes, e, k) > score(moments, sizes, best, k) ? e : best;
        }
        b.set(best % sweep.inputs(), 2 * k, 1);
      }
      for (int round = 0; round < 3; round++) {
        Matrix c = divide(Slots.sumOverInputs(moments, b), Slots.sumOverInputs(sizes, squares(b)));
        b = divide(Slots.sumOverOutputs(moments, c), Slots.sumOverOutputs(sizes, squares(c)));
      }
    }
    List<Mode> modes = new ArrayList<>();
    for (int k = 0; k < poles.size(); k++) {
      List<Complex> direction = new ArrayList<>();
      for (int j = 0; j < sweep.inputs(); j++) {
        direction.add(Slots.get(b, j, k));
      }
      modes.add(Mode.of(poles.get(k).pole(), direction, false));
    }
    return modes;
  }

  private static double score(Matrix moments, Matrix sizes, int entry, int mode) {
    return Slots.get(moments, entry, mode).abs() / Math.sqrt(sizes.get(entry, 2 * mode));
  }

  /** The squared weighted size of each pole's function in each entry, up to a factor a pole. */
  private static Matrix sizes(Sweep sweep, List<Mode> poles) {
    Matrix sizes = Matrix.zeros(sweep.entries(), 2 * poles.size());
    if (sweep.sharesWeights()) {
      for (int at = 0; at < sizes.array().length; at += 2) {
        sizes.array()[at] = 1;
      }
      return sizes;
    }
    Matrix ones = Matrix.zeros(2 * sweep.count(), sweep.entries());
    Arrays.fill(ones.array(), 1);
    return Dense.transposeTimes(
        sweep.weigh(sweep.weigh(ones)), squares(Basis.values(sweep.nodes(), poles)));
  }

  /** The squared modulus of each coefficient, as a real one. */
  private static Matrix squares(Matrix x) {
    double[] squares = new double[x.array().length];
    for (int at = 0; at < squares.length; at += 2) {
      squares[at] = x.array()[at] * x.array()[at] + x.array()[at + 1] * x.array()[at + 1];
    }
    return Matrix.wrap(x.rows(), x.columns(), squares);
  }

  private static Matrix divide(Matrix x, Matrix reals) {
    double[] quotients = new double[x.array().length];
    for (int at = 0; at < quotients.length; at++) {
      double divisor = reals.array()[at & ~1];
      quotients[at] = divisor > 0 ? x.array()[at] / divisor : 0;
    }
    return Matrix.wrap(x.rows(), x.columns(), quotients);
  }
}
