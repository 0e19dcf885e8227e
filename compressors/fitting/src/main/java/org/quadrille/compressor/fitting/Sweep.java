package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/**
 * The weighted samples that a fit works on, in the s plane and scaled to about 1.
 *
 * <p>Tables have two rows a sample, for the real and the imaginary part, and a column an entry.
 *
 * @param nodes in rising frequency
 * @param values 2N × pm
 * @param weights factors on the error: N × 1 if all entries share them, else N × pm
 * @param anchor a value that the model must take; if null, the constant term is fitted freely
 */
record Sweep(
    List<Complex> nodes,
    Matrix values,
    Matrix weights,
    int outputs,
    int inputs,
    @Nullable Anchor anchor) {
  /**
   * A real point where the response is known exactly.
   *
   * @param point s, which may be infinite
   * @param value p × m
   */
  record Anchor(double point, Matrix value) {}

  /** Complex values, one row a sample, as a table. */
  static Matrix table(ComplexMatrix values) {
    return Matrix.wrap(
        2 * values.rows(), values.columns(), Dense.beside(values.re(), values.im()).array());
  }

  /** The sum of squares of each sample of a table. */
  static double[] energies(Matrix table) {
    double[] energies = new double[table.rows() / 2];
    double[] entries = table.array();
    for (int at = 0; at < entries.length; at++) {
      energies[at / (2 * table.columns())] += entries[at] * entries[at];
    }
    return energies;
  }

  int count() {
    return nodes.size();
  }

  int entries() {
    return outputs * inputs;
  }

  double frequency(int k) {
    return nodes.get(k).im();
  }

  boolean sharesWeights() {
    return weights.columns() == 1;
  }

  double weight(int k, int entry) {
    return weights.get(k, sharesWeights() ? 0 : entry);
  }

  /** The number of real numbers in the samples. */
  int equations() {
    return 2 * count() * entries();
  }

  /** The number of real parameters in a model of this order. */
  int unknowns(int order) {
    return order * (outputs + inputs) + (anchor == null ? entries() : 0);
  }

  /** The highest order that has no more parameters than the samples have numbers. */
  int highestOrder() {
    return Math.max(0, (equations() - unknowns(0)) / (outputs + inputs));
  }

  /** A table of this sweep's shape, with each number times its weight. */
  Matrix weigh(Matrix table) {
    double[] weighted = table.array().clone();
    double[] w = weights.array();
    int width = table.columns();
    boolean shared = sharesWeights();
    for (int row = 0; row < table.rows(); row++) {
      for (int e = 0; e < width; e++) {
        weighted[row * width + e] *= shared ? w[row / 2] : w[row / 2 * width + e];
      }
    }
    return Matrix.wrap(table.rows(), width, weighted);
  }

  /** The size of the weighted values. */
  double norm() {
    return Dense.norm(weigh(values));
  }

  /** The samples at these rising indices. */
  Sweep subset(int[] picks) {
    List<Complex> kept = new ArrayList<>(picks.length);
    Matrix keptValues = Matrix.zeros(2 * picks.length, entries());
    Matrix keptWeights = Matrix.zeros(picks.length, weights.columns());
    for (int k = 0; k < picks.length; k++) {
      kept.add(nodes.get(picks[k]));
      Dense.insert(Dense.block(values, 2 * picks[k], 0, 2, entries()), keptValues, 2 * k, 0);
      Dense.insert(Dense.block(weights, picks[k], 0, 1, weights.columns()), keptWeights, k, 0);
    }
    return new Sweep(kept, keptValues, keptWeights, outputs, inputs, anchor);
  }

  /** These samples, then others. */
  Sweep followedBy(List<Complex> moreNodes, Matrix moreValues, Matrix moreWeights) {
    List<Complex> all = new ArrayList<>(nodes);
    all.addAll(moreNodes);
    return new Sweep(
        all,
        Dense.above(values, moreValues),
        Dense.above(weights, moreWeights),
        outputs,
        inputs,
        anchor);
  }

  Sweep withWeights(Matrix other) {
    return new Sweep(nodes, values, other, outputs, inputs, anchor);
  }

  /** The same samples with each weight raised to a power. */
  Sweep withWeightsTo(double power) {
    Matrix eased = power == 0 ? Matrix.zeros(count(), 1) : weights.copy();
    for (int at = 0; at < eased.array().length; at++) {
      eased.array()[at] = Math.pow(eased.array()[at], power);
    }
    return withWeights(eased);
  }

  /** The largest weight over the least. */
  double weightRange() {
    double least = Double.MAX_VALUE;
    double largest = 0;
    for (double weight : weights.array()) {
      least = Math.min(least, weight);
      largest = Math.max(largest, weight);
    }
    return largest / least;
  }

  /** The same samples in rising frequency. */
  Sweep sorted() {
    return subset(
        IntStream.range(0, count())
            .boxed()
            .sorted(Comparator.comparingDouble(this::frequency))
            .mapToInt(k -> k)
            .toArray());
  }

  /** The samples less a constant, unweighted, and without one that stands for infinity. */
  FrequencySamples less(Matrix constant) {
    int kept = frequency(count() - 1) > 1e6 ? count() - 1 : count();
    ComplexMatrix parts = ComplexMatrix.zeros(kept, entries());
    for (int k = 0; k < kept; k++) {
      for (int e = 0; e < entries(); e++) {
        parts.set(
            k,
            e,
            new Complex(values.get(2 * k, e) - constant.array()[e], values.get(2 * k + 1, e)));
      }
    }
    return FrequencySamples.continuous(nodes.subList(0, kept), parts, outputs, inputs);
  }

  /** The samples of Gᵀ. */
  Sweep transposed() {
    return new Sweep(
        nodes,
        transposeEntries(values),
        sharesWeights() ? weights : transposeEntries(weights),
        inputs,
        outputs,
        anchor == null ? null : new Anchor(anchor.point, Dense.transpose(anchor.value)));
  }

  private Matrix transposeEntries(Matrix table) {
    Matrix transposed = Matrix.zeros(table.rows(), entries());
    for (int row = 0; row < table.rows(); row++) {
      for (int e = 0; e < entries(); e++) {
        transposed.set(row, e % inputs * outputs + e / inputs, table.get(row, e));
      }
    }
    return transposed;
  }
}
