package org.quadrille.compressor.fitting;

import java.util.BitSet;
import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/**
 * Samples and their guards as a least-squares problem, with the constant term eliminated.
 *
 * <p>With an anchor, every function is taken relative to its value there. Without one, it is taken
 * relative to its weighted mean. Either way D drops out, and is recovered at the end.
 */
final class Problem {
  /** Errors under this are rounding. */
  static final double EXACT = 1e-11;

  /** A pole needs guards in the gaps that are within this many of their widths. */
  private static final double NEAR = 3;

  /**
   * The charge for peaks stays under this share of the squared misfit, since some systems need tall
   * ones.
   */
  private static final double MOST_CHARGE = 0.1;

  private final Samples samples;
  private final double discount;
  private final double level;
  private final BitSet guarded;
  private final Sweep sweep;
  private final Matrix targets;
  private final Matrix offsets;

  /** The problem with no guards, where a relative error of about {@code level} is expected. */
  static Problem of(Samples samples, double level) {
    return new Problem(samples, samples.sweep(), new BitSet(), level, 1);
  }

  /** The problem for modes and an error like those of this fit, which may be of other samples. */
  static Problem around(Fit fit, Samples samples) {
    BitSet guarded = Guards.near(samples, fit.modes(), 2 * NEAR);
    Sweep sweep = Guards.appended(samples, guarded, fit, noise(samples, fit.error()));
    return new Problem(
        samples,
        samples.isBounded() ? GainLimit.appended(sweep, samples, fit) : sweep,
        guarded,
        fit.error(),
        discountFor(fit, samples));
  }

  private static double discountFor(Fit fit, Samples samples) {
    double load = fit.design().penalty(fit.residues()) / fit.problem().price();
    return Math.min(1, MOST_CHARGE * samples.sweep().equations() / load);
  }

  private Problem(Samples samples, Sweep sweep, BitSet guarded, double level, double discount) {
    this.discount = discount;
    this.samples = samples;
    this.level = Math.max(level, EXACT);
    this.guarded = guarded;
    this.sweep = sweep;
    this.targets = sweep.values().copy();
    Sweep.Anchor anchor = sweep.anchor();
    this.offsets =
        anchor == null
            ? means(sweep, targets, -1)
            : Matrix.wrap(1, sweep.entries(), anchor.value().array());
    subtractFromRealParts(offsets, targets);
  }

  /** Whether this is still the problem for a fit of it. */
  boolean suits(Fit fit) {
    BitSet unguarded = Guards.near(samples, fit.modes(), NEAR);
    unguarded.andNot(guarded);
    double ratio = Math.max(fit.error(), EXACT) / level;
    double discountRatio = discountFor(fit, samples) / discount;
    return !samples.isBounded()
        && unguarded.isEmpty()
        && ratio > 0.7
        && ratio < 1.4
        && discountRatio > 0.5
        && discountRatio < 2;
  }

  Samples samples() {
    return samples;
  }

  /** The samples, then the guards. */
  Sweep sweep() {
    return sweep;
  }

  /** The weighted error that is expected in one number. */
  double noise() {
    return noise(samples, level);
  }

  /** The unit of the charge for peaks. */
  double price() {
    return discount * noise() * noise();
  }

  private static double noise(Samples samples, double level) {
    return Math.max(level, EXACT) * samples.norm() / Math.sqrt(samples.sweep().equations());
  }

  Problem transposed() {
    return new Problem(samples.transposed(), sweep.transposed(), guarded, level, discount);
  }

  /** The values less their offsets. */
  Matrix targets() {
    return targets;
  }

  /** The number of groups of outputs that share their weights, and so their Gram matrices. */
  int groups() {
    return sweep.sharesWeights() ? 1 : sweep.outputs();
  }

  int groupSize() {
    return sweep.outputs() / groups();
  }

  /**
   * {@link Basis#values} or {@link Basis#slopes} on the samples, relative to the anchor if there is
   * one.
   */
  Matrix basis(List<Mode> modes, boolean slopes) {
    Matrix table = slopes ? Basis.slopes(sweep.nodes(), modes) : Basis.values(sweep.nodes(), modes);
    Sweep.Anchor anchor = sweep.anchor();
    if (anchor != null) {
      List<Complex> point = List.of(new Complex(anchor.point(), 0));
      subtractFromRealParts(
          slopes ? Basis.slopes(point, modes) : Basis.values(point, modes), table);
    }
    return table;
  }

  /** A basis less its means, and times the weights of one entry: the factor of its Gram matrix. */
  Matrix weighted(Matrix basis, int entry) {
    Matrix weighted = basis.copy();
    if (sweep.anchor() == null) {
      subtractFromRealParts(means(sweep, basis, entry), weighted);
    }
    double[] table = weighted.array();
    int width = 2 * basis.columns();
    for (int k = 0; k < sweep.count(); k++) {
      double weight = sweep.weight(k, entry);
      for (int at = k * width; at < (k + 1) * width; at++) {
        table[at] *= weight;
      }
    }
    return weighted;
  }

  /** The targets less this fitted part, and less the best constant if that is free. */
  Matrix residual(Matrix fitted) {
    Matrix residual = Dense.minus(targets, fitted);
    if (sweep.anchor() == null) {
      subtractFromRealParts(means(sweep, residual, -1), residual);
    }
    return residual;
  }

  /** The D that goes with these modes and residues, as one row. */
  Matrix constant(List<Mode> modes, Matrix residues) {
    Sweep.Anchor anchor = sweep.anchor();
    List<Complex> nodes = anchor == null ? sweep.nodes() : List.of(new Complex(anchor.point(), 0));
    Matrix fitted = Dense.timesTranspose(Basis.values(nodes, modes), residues);
    return Dense.minus(
        offsets, anchor == null ? means(sweep, fitted, -1) : Slots.rows(fitted, 0, 1));
  }

  /**
   * The weighted mean real part of each column, under one entry's weights or, for −1, each column's
   * own.
   */
  private static Matrix means(Sweep sweep, Matrix table, int entry) {
    int width = table.columns();
    double[] sums = new double[width];
    double[] totals = new double[width];
    double[] values = table.array();
    for (int k = 0; k < sweep.count(); k++) {
      double weight = sweep.weight(k, Math.max(entry, 0));
      boolean own = entry < 0 && !sweep.sharesWeights();
      for (int e = 0; e < width; e++) {
        double w = own ? sweep.weight(k, e) : weight;
        sums[e] += w * w * values[2 * k * width + e];
        totals[e] += w * w;
      }
    }
    for (int e = 0; e < width; e++) {
      sums[e] = totals[e] > 0 ? sums[e] / totals[e] : 0;
    }
    return Matrix.wrap(1, width, sums);
  }

  private static void subtractFromRealParts(Matrix firstRow, Matrix table) {
    int width = table.columns();
    double[] offsets = firstRow.array();
    double[] values = table.array();
    for (int at = 0; at < values.length; at += 2 * width) {
      for (int e = 0; e < width; e++) {
        values[at + e] -= offsets[e];
      }
    }
  }
}
