package org.quadrille.modal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/**
 * Keeps a model from swinging between the samples, by adding interpolated samples there. Spare
 * states swing to fit data that no causal model fits, and a model may buy passivity that way.
 *
 * <p>An interpolated value counts less the rougher the data is beside the fit's error. A true peak
 * between two samples makes them rough, so it is left alone, and exact data is never biased. Where
 * a model is known to follow the data between the samples, only its residual is interpolated.
 */
public final class SwingGuard {
  /** The samples that a value is interpolated from. */
  private static final int STENCIL = 4;

  /** A model swings where it is this many standard deviations from the interpolated value. */
  private static final double SWING = 4;

  /** A swing that is held in one gap moves to the next, so this many on either side are held. */
  private static final int NEIGHBOURS = 3;

  /** The shares of the lowest frequency that are watched, if DC is about one gap away. */
  private static final double[] BELOW = {0, 0.25, 0.5, 0.75};

  private final Problem problem;
  private final FrequencyBasis basis;
  private final double[] positions;

  /** That of the data around each sample, or 0 until it is needed. */
  private final double[] roughness;

  private final boolean[] held;

  /** A point, its interpolated value, and the factor on the weight of the sample beside it. */
  private record Guard(int gap, Complex node, Matrix value, double deviation, double scale) {}

  private SwingGuard(Problem problem, FrequencyBasis basis) {
    this.problem = problem;
    this.basis = basis;
    this.positions = basis.positions();
    this.roughness = new double[positions.length];
    this.held = new boolean[positions.length];
  }

  /** The guard of a problem, if its samples are an undamped sweep. */
  public static Optional<SwingGuard> of(Problem problem) {
    return problem.basis() instanceof FrequencyBasis sweep
            && sweep.isUndamped()
            && sweep.count() > 2 * STENCIL
        ? Optional.of(new SwingGuard(problem, sweep))
        : Optional.empty();
  }

  /** If a model swings, the problem with samples there and wherever earlier models did. */
  public Optional<Problem> against(ModalModel model) {
    List<Guard> guards = guards(model);
    Matrix response = response(model, nodes(guards));
    boolean swings = false;
    for (int j = 0; j < guards.size(); j++) {
      Guard guard = guards.get(j);
      if (Dense.norm(Dense.minus(sample(response, j), guard.value)) > SWING * guard.deviation) {
        swings = true;
        int last = Math.min(held.length - 1, guard.gap + NEIGHBOURS);
        for (int k = Math.max(0, guard.gap - NEIGHBOURS); k <= last; k++) {
          held[k] = true;
        }
      }
    }
    guards.removeIf(guard -> !held[guard.gap]);
    return swings ? Optional.of(with(guards)) : Optional.empty();
  }

  /**
   * The problem with samples in every gap, around a model that fits it. A point is left out where
   * the model has a spike, whose value exceeds both neighbours' and 0 by some measure.
   *
   * @param excess that measure, for each sample of a table
   */
  public Problem around(ModalModel model, Function<Matrix, double[]> excess) {
    Matrix residual = Fit.of(problem, model).residual();
    List<Infill> points = points(model);
    Matrix values =
        response(model, points.stream().map(point -> basis.node(frequency(point))).toList());
    double[] atSamples = excess.apply(problem.data());
    double[] atPoints = excess.apply(values);
    double[] weights = problem.weights().bounds();
    List<Guard> guards = new ArrayList<>();
    for (int j = 0; j < points.size(); j++) {
      int gap = points.get(j).gap();
      double frequency = frequency(points.get(j));
      double[] shares = shares(gap, frequency);
      double scale = 1 / Math.max(1, Roughness.length(shares));
      if (atPoints[j] <= Math.max(0, Math.max(atSamples[gap], atSamples[gap + 1])) && scale > 0) {
        Matrix value = Dense.plus(sample(values, j), interpolated(residual, gap, shares));
        guards.add(
            new Guard(
                weights[gap] <= weights[gap + 1] ? gap : gap + 1,
                basis.node(frequency),
                value,
                0,
                scale));
      }
    }
    return with(guards);
  }

  private Matrix response(ModalModel model, List<Complex> nodes) {
    return Fit.response(Basis.ofFrequencies(nodes, basis.discrete), model);
  }

  private Problem with(List<Guard> guards) {
    Matrix values = Matrix.zeros(2 * guards.size(), problem.data().columns());
    for (int j = 0; j < guards.size(); j++) {
      Dense.insert(guards.get(j).value, values, 2 * j, 0);
    }
    return problem.withGuards(
        nodes(guards),
        values,
        guards.stream().mapToInt(Guard::gap).toArray(),
        guards.stream().mapToDouble(Guard::scale).toArray());
  }

  private List<Guard> guards(ModalModel model) {
    Matrix residual = Fit.of(problem, model).residual();
    double rms = Dense.norm(residual) / Math.sqrt(positions.length);
    List<Guard> guards = new ArrayList<>();
    if (positions[0] > 0 && positions[0] < 2 * (positions[1] - positions[0])) {
      for (double share : BELOW) {
        guards.add(guard(0, share * positions[0], residual, rms));
      }
    }
    for (Infill point : points(model)) {
      guards.add(guard(point.gap(), frequency(point), residual, rms));
    }
    // Samples at one frequency cannot be interpolated.
    guards.removeIf(guard -> !(guard.scale > 0));
    return guards;
  }

  private List<Infill> points(ModalModel model) {
    List<Complex> axis = new ArrayList<>();
    for (double position : positions) {
      axis.add(new Complex(0, position));
    }
    List<Complex> poles = new ArrayList<>();
    for (Mode mode : model.modes()) {
      poles.add(mode.pole());
      if (mode.states() == 2) {
        poles.add(mode.pole().conjugate());
      }
    }
    return Infill.between(axis, poles);
  }

  private double frequency(Infill point) {
    return point.frequency(positions[point.gap()], positions[point.gap() + 1]);
  }

  /** The first of the samples that a gap is interpolated from. */
  private int first(int gap) {
    return Math.max(0, Math.min(positions.length - STENCIL, gap + 1 - STENCIL / 2));
  }

  /** Their Lagrange polynomials at a frequency. */
  private double[] shares(int gap, double frequency) {
    int first = first(gap);
    double[] shares = new double[STENCIL];
    for (int k = first; k < first + STENCIL; k++) {
      shares[k - first] = 1;
      for (int l = first; l < first + STENCIL; l++) {
        shares[k - first] *=
            l == k ? 1 : (frequency - positions[l]) / (positions[k] - positions[l]);
      }
    }
    return shares;
  }

  private Matrix interpolated(Matrix table, int gap, double[] shares) {
    Matrix value = Matrix.zeros(2, table.columns());
    double[] sum = value.array();
    for (int k = 0, from = first(gap) * sum.length; k < STENCIL; k++, from += sum.length) {
      for (int at = 0; at < sum.length; at++) {
        sum[at] += shares[k] * table.array()[from + at];
      }
    }
    return value;
  }

  private Guard guard(int gap, double frequency, Matrix residual, double rms) {
    double[] shares = shares(gap, frequency);
    Matrix value = interpolated(problem.data(), gap, shares);
    double misfit =
        Dense.norm(Dense.block(residual, 2 * first(gap), 0, 2 * STENCIL, value.columns()));
    double error = Math.max(misfit / Math.sqrt(STENCIL), rms);
    double rough =
        Math.max(1, Roughness.length(shares)) * Math.hypot(roughness(gap), roughness(gap + 1));
    // A peak that its neighbours show at n times the error can be about n times higher still.
    double deviation = error + rough + rough * rough / error;
    return new Guard(gap, basis.node(frequency), value, deviation, error / deviation);
  }

  private double roughness(int k) {
    if (roughness[k] == 0) {
      roughness[k] = Roughness.length(new Roughness(problem.data(), positions).around(k));
    }
    return roughness[k];
  }

  private static Matrix sample(Matrix table, int k) {
    return Dense.block(table, 2 * k, 0, 2, table.columns());
  }

  private static List<Complex> nodes(List<Guard> guards) {
    return guards.stream().map(Guard::node).toList();
  }
}
