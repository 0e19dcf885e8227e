package org.quadrille.modal;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/** Weighted samples, and the structure of the model that is to fit them. */
public final class Problem {

  private final Basis basis;
  private final Matrix data;
  private final int outputs;
  private final Weights weights;
  private final Set<Structure> structure;
  private final double norm;
  private @Nullable Polynomial polynomial;

  private Problem(
      Basis basis,
      Matrix data,
      int outputs,
      Weights weights,
      Set<Structure> structure,
      double norm) {
    this.basis = basis;
    this.data = data;
    this.outputs = outputs;
    this.weights = weights;
    this.structure = structure;
    this.norm = norm > 0 ? norm : 1;
  }

  /** The problem of fitting a table of samples. Its numbers should be scaled to about 1. */
  public static Problem of(
      Basis basis, Matrix data, int outputs, Weights weights, Set<Structure> structure) {
    Set<Structure> copy = EnumSet.noneOf(Structure.class);
    copy.addAll(structure);
    return new Problem(basis, data, outputs, weights, copy, Dense.norm(weights.apply(data)));
  }

  /** Where the samples lie. */
  public Basis basis() {
    return basis;
  }

  /** The samples as a table, which must not be changed. */
  public Matrix data() {
    return data;
  }

  /** The factors on the error. */
  public Weights weights() {
    return weights;
  }

  /** The number of outputs. */
  public int outputs() {
    return outputs;
  }

  /** The number of inputs. */
  public int inputs() {
    return data.columns() / outputs;
  }

  /** The size that errors are relative to: that of the weighted data, or 1 if that is zero. */
  public double norm() {
    return norm;
  }

  /** Whether the model has this part of a structure. */
  public boolean has(Structure part) {
    return structure.contains(part);
  }

  /** The same problem, with or without a part of a structure. */
  public Problem with(Structure part, boolean present) {
    Set<Structure> other = EnumSet.noneOf(Structure.class);
    other.addAll(structure);
    other.remove(part);
    if (present) {
      other.add(part);
    }
    return new Problem(basis, data, outputs, weights, other, norm);
  }

  /** The same problem with other weights. */
  public Problem withWeights(Weights other) {
    return of(basis, data, outputs, other, structure);
  }

  /** The problem of a model without its delays: the data is moved earlier by them. */
  public Problem advancedBy(ModalModel model) {
    Matrix moved = model.isDelayed() ? basis.advance(data, model.entryDelays()) : data;
    return new Problem(basis, moved, outputs, weights, structure, norm)
        .with(Structure.DELAYS, false);
  }

  /**
   * The samples at these rising indices, each weight times a factor. Errors stay relative to the
   * whole data, of which these samples are taken to be a fair share.
   */
  public Problem subset(int[] samples, double[] scales) {
    int size = basis.parts() * data.columns();
    Matrix kept = Matrix.zeros(samples.length * basis.parts(), data.columns());
    double share = 0;
    for (int k = 0; k < samples.length; k++) {
      System.arraycopy(data.array(), samples[k] * size, kept.array(), k * size, size);
      share += scales[k] * scales[k] / basis.count();
    }
    Weights keptWeights = weights.subset(samples, scales);
    return new Problem(
        basis.subset(samples), kept, outputs, keptWeights, structure, norm * Math.sqrt(share));
  }

  /**
   * The same problem with values that the model should take at further frequencies. They add to the
   * error, but not to the norm, nor to what the samples resolve.
   *
   * @param values a table
   * @param like for each, the sample whose weights it takes
   * @param scales for each, a factor on those weights
   */
  public Problem withGuards(List<Complex> nodes, Matrix values, int[] like, double[] scales) {
    int count = basis.count();
    int[] samples = new int[count + nodes.size()];
    double[] factors = new double[samples.length];
    Arrays.setAll(samples, k -> k < count ? k : like[k - count]);
    Arrays.setAll(factors, k -> k < count ? 1 : scales[k - count]);
    return withGuards(nodes, values, weights.subset(samples, factors));
  }

  /** The same, with one weight of its own for each further value. */
  public Problem withGuards(List<Complex> nodes, Matrix values, double[] factors) {
    return withGuards(nodes, values, weights.followedBy(factors));
  }

  private Problem withGuards(List<Complex> nodes, Matrix values, Weights all) {
    Basis longer = ((FrequencyBasis) basis).followedBy(nodes);
    return new Problem(longer, Dense.above(data, values), outputs, all, structure, norm);
  }

  /** The number of independent real numbers in the samples. */
  public long equations() {
    return (long) basis.rows() * distinctEntries();
  }

  /** The number of real parameters in a model of this order. */
  public long unknowns(int order) {
    int perState = has(Structure.RECIPROCAL) ? outputs + 1 : outputs + inputs();
    return (long) order * perState + (long) terms().length * distinctEntries();
  }

  synchronized Polynomial polynomial() {
    if (polynomial == null) {
      polynomial = new Polynomial(this);
    }
    return polynomial;
  }

  int distinctEntries() {
    return has(Structure.RECIPROCAL) ? outputs * (outputs + 1) / 2 : data.columns();
  }

  /** The powers of s whose coefficients are fitted. */
  int[] terms() {
    boolean constant = has(Structure.CONSTANT);
    return has(Structure.PROPORTIONAL)
        ? constant ? new int[] {0, 1} : new int[] {1}
        : constant ? new int[] {0} : new int[0];
  }
}
