package org.quadrille.modal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/**
 * The derivatives of a model's response by its unknowns, formed for a block of samples at a time.
 *
 * <p>The linear unknowns come first: the amplitudes, then D and K. The others are the poles, the
 * directions and the delays. A direction's largest entry is held, since the amplitude covers it.
 */
final class Jacobian {
  /** The change of a delay in its difference quotient, in radians at the highest frequency. */
  private static final double DELAY_STEP = 1e-4;

  private final Problem problem;
  private final ModalModel model;
  private final Poles poles;
  private final boolean whole;
  private final int n;
  private final int[] terms;
  private final int[] outputPivots;
  private final int[] inputPivots;
  private final Matrix shapes;
  private final Matrix residues;
  private final Matrix scaledOutputs;
  private final Matrix scaledInputs;

  /** Removes from the columns what D and K cover, without which distant poles lose all digits. */
  private final @Nullable Gram centring;

  /** The number of linear unknowns, where the poles start. */
  final int linear;

  private final int firstOutput;
  private final int firstInput;
  final int firstDelay;
  final int unknowns;

  /** By all unknowns if {@code whole}, and otherwise by the linear ones. */
  Jacobian(Problem problem, ModalModel model, boolean whole, boolean centred) {
    this.problem = problem;
    this.model = model;
    this.whole = whole;
    poles = model.poles;
    n = poles.order();
    terms = problem.terms();
    outputPivots = pivots(model.c);
    inputPivots = pivots(model.b);
    shapes = model.shapes();
    residues = poles.times(model.amplitudes, shapes);
    scaledOutputs = poles.times(model.amplitudes, model.c);
    scaledInputs = poles.times(model.amplitudes, model.b);
    double[] squares = Arrays.stream(problem.weights().scalars()).map(w -> w * w).toArray();
    centring =
        centred && !model.isDelayed()
            ? new Gram(new Columns(problem.basis(), poles, whole), squares, terms)
            : null;
    linear = n + terms.length * problem.distinctEntries();
    firstOutput = linear + n;
    firstInput = firstOutput + (problem.has(Structure.RECIPROCAL) ? 0 : n * (model.outputs() - 1));
    firstDelay = firstInput + n * (model.inputs() - 1);
    int delays = problem.has(Structure.DELAYS) ? delayIndex(model.delays.length - 1) + 1 : 0;
    unknowns = whole ? firstDelay + delays : linear;
  }

  private int[] pivots(Matrix directions) {
    int[] pivots = new int[poles.count];
    for (int k = 0; k < pivots.length; k++) {
      for (int j = 1; j < directions.columns(); j++) {
        if (poles.read(directions, k, j).abs() > poles.read(directions, k, pivots[k]).abs()) {
          pivots[k] = j;
        }
      }
    }
    return pivots;
  }

  private int delayIndex(int place) {
    return problem.has(Structure.SCATTERING) ? place % model.outputs() : place;
  }

  /** The place of an entry among those of D that are unknowns. */
  private int distinct(int i, int j) {
    int larger = Math.max(i, j);
    return problem.has(Structure.RECIPROCAL)
        ? larger * (larger + 1) / 2 + Math.min(i, j)
        : i * model.inputs() + j;
  }

  /** The weighted JᵀJ, with Jᵀr as a further row and column. */
  Matrix normalEquations(Matrix residual) {
    return normalEquations(residual, problem.weights());
  }

  Matrix normalEquations(Matrix residual, Weights weights) {
    Basis basis = problem.basis();
    Matrix delaySlopes = delaySlopes(basis);
    int entries = residual.columns();
    int width = unknowns + 1;
    return Columns.sum(
        basis.count(),
        (long) basis.parts() * entries * width,
        1 + width / entries,
        (from, to) -> {
          Matrix block = rows(basis, from, to, delaySlopes);
          for (int row = 0; row < block.rows(); row++) {
            block.set(row, unknowns, residual.array()[from * basis.parts() * entries + row]);
          }
          weights.apply(block.array(), from, to, entries, width, false);
          return Dense.gram(block);
        });
  }

  /** The derivative of each entry by its own delay, as a table. */
  Matrix delaySlopes(Basis basis) {
    if (unknowns <= firstDelay) {
      return Matrix.zeros(0, 0);
    }
    double step = DELAY_STEP / problem.basis().highest();
    return Dense.scale(
        1 / (4 * step),
        Dense.minus(
            Fit.response(basis, model.withDelays(shifted(step))),
            Fit.response(basis, model.withDelays(shifted(-step)))));
  }

  private double[] shifted(double by) {
    return Arrays.stream(model.delays).map(delay -> delay + by).toArray();
  }

  /** A row for each number of these samples, without weights, and with one spare column. */
  Matrix rows(Basis basis, int from, int to, Matrix delaySlopes) {
    int inputs = model.inputs();
    int entries = model.outputs() * inputs;
    int rows = (to - from) * basis.parts();
    Matrix block = Matrix.zeros(rows * entries, unknowns + 1);
    double[] delays = model.entryDelays();
    Matrix columns =
        centring != null
            ? centring.centred(from, to)
            : basis.delayed(delays[0]).columns(poles, whole, from, to);
    for (int e = 0; e < entries; e++) {
      if (e > 0 && delays[e] != delays[e - 1]) {
        columns = basis.delayed(delays[e]).columns(poles, whole, from, to);
      }
      int i = e / inputs;
      int j = e % inputs;
      for (int k = 0; k < poles.count; k++) {
        add(poles, block, e, 0, columns, 0, k, shapes, e);
        if (whole) {
          add(poles, block, e, linear, columns, n, k, residues, e);
          if (i != outputPivots[k]) {
            int first = firstOutput + n * (i < outputPivots[k] ? i : i - 1);
            add(poles, block, e, first, columns, 0, k, scaledInputs, j);
          }
          if (j != inputPivots[k]) {
            int first = firstInput + n * (j < inputPivots[k] ? j : j - 1);
            add(poles, block, e, first, columns, 0, k, scaledOutputs, i);
          }
        }
      }
      for (int row = 0; row < rows; row++) {
        int start = (row * entries + e) * block.columns();
        for (int t = 0; t < terms.length; t++) {
          block.array()[start + n + t * problem.distinctEntries() + distinct(i, j)] =
              columns.get(row, columns.columns() - 2 + terms[t]);
        }
        if (unknowns > firstDelay) {
          double slope = delaySlopes.get(from * basis.parts() + row, e);
          block.array()[start + firstDelay + delayIndex(i)] += slope;
          block.array()[start + firstDelay + delayIndex(model.outputs() + j)] += slope;
        }
      }
    }
    return block;
  }

  /** Adds, on the rows of one entry, mode k's columns times one of its complex factors. */
  static void add(
      Poles poles,
      Matrix block,
      int e,
      int first,
      Matrix columns,
      int source,
      int k,
      Matrix factors,
      int at) {
    double[] x = columns.array();
    double[] y = block.array();
    int stride = y.length / columns.rows();
    double re = factors.get(k, at);
    int to = e * block.columns() + first + k;
    if (k < poles.pairs) {
      int second = poles.count;
      double im = factors.get(second + k, at);
      for (int from = source + k; from < x.length; from += columns.columns(), to += stride) {
        y[to] += re * x[from] + im * x[from + second];
        y[to + second] += re * x[from + second] - im * x[from];
      }
    } else {
      for (int from = source + k; from < x.length; from += columns.columns(), to += stride) {
        y[to] += re * x[from];
      }
    }
  }

  /** The model after a change of the linear unknowns. */
  ModalModel afterLinear(Matrix step) {
    Matrix change = Dense.block(step, 0, 0, n, 1);
    Matrix polynomial = model.polynomial.copy();
    for (int t = 0; t < terms.length; t++) {
      for (int e = 0; e < polynomial.columns(); e++) {
        int at =
            n + t * problem.distinctEntries() + distinct(e / model.inputs(), e % model.inputs());
        polynomial.set(terms[t], e, polynomial.get(terms[t], e) + step.get(at, 0));
      }
    }
    if (centring != null) {
      Matrix means = Dense.block(centring.means, 0, 0, n, 2);
      polynomial =
          Dense.minus(polynomial, Dense.transposeTimes(means, poles.times(change, shapes)));
    }
    return model.withAmplitudes(Dense.plus(model.amplitudes, change)).withPolynomial(polynomial);
  }

  /** The base with the directions and delays after a step, which starts at the poles. */
  ModalModel afterNonlinear(ModalModel base, Matrix step) {
    double[] delays = model.delays();
    for (int at = 0; unknowns > firstDelay && at < delays.length; at++) {
      delays[at] = Math.max(0, delays[at] + step.get(firstDelay - linear + delayIndex(at), 0));
    }
    return base.withDelays(delays)
        .withResidues(
            base.amplitudes,
            moved(model.c, outputPivots, step, firstOutput - linear),
            moved(model.b, inputPivots, step, firstInput - linear));
  }

  private Matrix moved(Matrix directions, int[] pivots, Matrix step, int first) {
    Matrix moved = directions.copy();
    for (int row = 0; row < n; row++) {
      for (int slot = 0; slot < moved.columns() - 1; slot++) {
        int j = slot < pivots[poles.mode(row)] ? slot : slot + 1;
        moved.set(row, j, moved.get(row, j) + step.get(first + n * slot + row, 0));
      }
    }
    return moved;
  }
}
