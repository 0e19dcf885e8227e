package org.quadrille.modal;

import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/** A model, and how far it is from the samples of a problem. */
public final class Fit {
  /** This many numbers give a standard deviation to about a tenth. */
  private static final int LOCAL_NUMBERS = 40;

  private final Problem problem;
  private final ModalModel model;
  private final Matrix residual;
  private final double cost;
  private double noise = -1;

  /** The columns of the model's poles, which the fits with other residues share. */
  final Columns columns;

  /** Whether D and K are the best for the modes. */
  private final boolean centred;

  private Fit(
      Problem problem, ModalModel model, Columns columns, Matrix residual, boolean centred) {
    this.problem = problem;
    this.model = model;
    this.columns = columns;
    this.residual = residual;
    this.centred = centred;
    double size = problem.weights().norm(residual);
    this.cost = Double.isNaN(size) ? Double.POSITIVE_INFINITY : size * size;
  }

  /** This model as it is. */
  public static Fit of(Problem problem, ModalModel model) {
    Columns columns = new Columns(problem.basis(), model.poles, false);
    return new Fit(problem, model, columns, residual(problem, columns, model), false);
  }

  /** This model with the best D and K, if it has no delays and the weights are not matrices. */
  static Fit centred(Problem problem, ModalModel model) {
    return centred(problem, new Columns(problem.basis(), model.poles, false), model);
  }

  /** The same for a model with this fit's poles. */
  Fit centred(ModalModel other) {
    return centred(problem, columns, other);
  }

  /** The same for this fit's model. */
  Fit centred() {
    return centred ? this : centred(problem, columns, model, residual.copy());
  }

  private static Fit centred(Problem problem, Columns columns, ModalModel model) {
    return centred(problem, columns, model, residual(problem, columns, model));
  }

  private static Fit centred(Problem problem, Columns columns, ModalModel model, Matrix residual) {
    Matrix terms = Dense.plus(model.polynomial, problem.polynomial().remove(residual));
    return new Fit(problem, model.withPolynomial(terms), columns, residual, true);
  }

  /** The same fit with further modes, whose amplitudes are zero. */
  Fit withIdleModes(ModalModel larger) {
    return new Fit(
        problem, larger, new Columns(problem.basis(), larger.poles, false), residual, centred);
  }

  private static Matrix residual(Problem problem, Columns columns, ModalModel model) {
    Matrix table = response(columns, model);
    double[] x = table.array();
    double[] data = problem.data().array();
    for (int at = 0; at < x.length; at++) {
      x[at] = data[at] - x[at];
    }
    return table;
  }

  /** A model's response, as a table. */
  public static Matrix response(Basis basis, ModalModel model) {
    return response(new Columns(basis, model.poles, false), model);
  }

  private static Matrix response(Columns columns, ModalModel model) {
    boolean delayed = model.isDelayed();
    Entries entries = new Entries(model.outputs(), model.inputs(), !delayed && model.isSymmetric());
    Matrix coefficients = model.coefficients(entries);
    if (!delayed) {
      return entries.unpacked(columns.times(coefficients));
    }
    double[] delays = model.entryDelays();
    Matrix table = Matrix.zeros(columns.basis.rows(), delays.length);
    Columns late = columns;
    for (int e = 0; e < delays.length; e++) {
      if (delays[e] != (e == 0 ? 0 : delays[e - 1])) {
        late = new Columns(columns.basis.delayed(delays[e]), model.poles, false);
      }
      Dense.insert(
          late.times(Dense.block(coefficients, 0, e, coefficients.rows(), 1)), table, 0, e);
    }
    return table;
  }

  /** The problem. */
  public Problem problem() {
    return problem;
  }

  /** The model. */
  public ModalModel model() {
    return model;
  }

  /** The model's number of states. */
  public int order() {
    return model.order();
  }

  /** The data less the response, as a table without weights, which must not be changed. */
  public Matrix residual() {
    return residual;
  }

  /** The weighted error, relative to the problem's norm. */
  public double error() {
    return Math.sqrt(cost) / problem.norm();
  }

  /**
   * The {@link NoiseLevel white part} of the residual, as a relative error. It is at most the
   * error.
   */
  public synchronized double noise() {
    if (noise < 0) {
      noise = NoiseLevel.of(this);
    }
    return noise;
  }

  /** The weighted sum of squares. */
  double cost() {
    return cost;
  }

  /** The variance of one weighted number, if the residual is noise. */
  double variance() {
    return cost / Math.max(1, problem.equations() - problem.unknowns(order()));
  }

  /** The weighted sum of squares of each sample. */
  double[] energies() {
    double[] energies = new double[problem.basis().count()];
    double[] x = problem.weights().apply(residual).array();
    int size = x.length / energies.length;
    for (int k = 0; k < energies.length; k++) {
      double sum = 0;
      for (int at = k * size; at < (k + 1) * size; at++) {
        sum += x[at] * x[at];
      }
      energies[k] = sum;
    }
    return energies;
  }

  /** The mean of the {@link #energies} around each sample: its noise, if the residual is that. */
  public double[] localEnergies() {
    double[] energies = energies();
    double[] local = new double[energies.length];
    int reach = Math.max(2, LOCAL_NUMBERS / (2 * problem.basis().parts() * residual.columns()));
    for (int k = 0; k < local.length; k++) {
      int from = Math.max(0, k - reach);
      int to = Math.min(local.length, k + reach + 1);
      double sum = 0;
      for (int i = from; i < to; i++) {
        sum += energies[i];
      }
      local[k] = sum / (to - from);
    }
    return local;
  }
}
