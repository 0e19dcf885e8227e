package org.quadrille.modal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Cholesky;
import org.quadrille.numerics.Dense;

/**
 * The step for many states or ports. One side's directions are held, so the other side's, times the
 * amplitudes, are linear unknowns. No matrix is then larger than n × n, whatever the ports. Steps
 * alternate between the sides. A reciprocal model shares each change between both.
 */
final class OneSided implements Linearization {
  /** Each side takes half of a reciprocal change, which costs a quarter of the damping. */
  private static final double SHARE = 0.25;

  /**
   * A {@link SymmetricStep} turns the directions much further, which fails where modes cancel each
   * other. With this share, a ninth of a radian costs as much as a pole's move by its width.
   */
  private static final double CORRECTED_SHARE = 20;

  /** The ports from one index to another of the free side, which share their normal equations. */
  private record Group(int from, int to, Matrix values, Matrix cross, Matrix slopes) {}

  private final Fit fit;
  private final Problem problem;
  private final Poles poles;
  private final boolean outputs;

  private final Matrix held;
  private final Matrix free;
  private final Ridge ridge;
  private final Columns columns;
  private final Moments moments;
  private final List<Group> groups = new ArrayList<>();
  private final Matrix freeGradient;
  private final Matrix poleGradient;
  private final List<Cholesky> factors = new ArrayList<>();
  private @Nullable Equations equations;

  /** The right side of each group, for the last step. */
  private final List<Matrix> sides = new ArrayList<>();

  /** The columns' own products, if the step is to be a {@link SymmetricStep}. */
  private @Nullable Matrix gram;

  /**
   * The equations of a fit without delays or matrix weights, with the outputs' side free or not.
   */
  OneSided(Fit start, boolean outputs, boolean withSlopes, Ridge ridge) {
    this.fit = start.centred();
    this.problem = fit.problem();
    this.outputs = outputs;

    this.ridge = ridge;
    ModalModel model = fit.model();
    poles = model.poles;
    columns = withSlopes ? new Columns(problem.basis(), poles, true) : fit.columns;
    held = outputs ? model.b : model.c;
    free = poles.times(model.amplitudes, outputs ? model.c : model.b);
    int n = poles.order();
    moments = new Moments(columns, fit);
    freeGradient = moments.along(held, outputs, false);
    poleGradient =
        withSlopes ? poles.inner(free, moments.along(held, outputs, true)) : Matrix.zeros(n, 1);
    if (problem.weights().isScalar()) {
      groups.add(group(0, free.columns(), 0, held));
    } else {
      for (int i = 0; i < free.columns(); i++) {
        groups.add(groupOfPort(i));
      }
    }
  }

  private int entry(int freePort, int heldPort) {
    return outputs
        ? freePort * problem.inputs() + heldPort
        : heldPort * problem.inputs() + freePort;
  }

  private Group group(int from, int to, int weightColumn, Matrix directions) {

    Matrix overlap = Dense.timesTranspose(directions, directions);
    Matrix[] blocks = moments.gram(weightColumn).blocks();
    if (columns.slopes
        && problem.has(Structure.RECIPROCAL)
        && problem.weights().isScalar()
        && LevenbergMarquardt.work(problem, poles.order()) <= LevenbergMarquardt.SMALL) {
      gram = blocks[0].copy();
    }
    for (Matrix block : blocks) {
      poles.hadamard(block, overlap);
    }
    Matrix none = Matrix.zeros(0, 0);
    return columns.slopes
        ? new Group(from, to, blocks[0], blocks[1], blocks[2])
        : new Group(from, to, blocks[0], none, none);
  }

  private Group groupOfPort(int i) {
    Group sum = group(i, i + 1, entry(i, 0), ports(held, 0, 1));
    for (int j = 1; j < held.columns(); j++) {
      Group next = group(i, i + 1, entry(i, j), ports(held, j, j + 1));
      sum =
          new Group(
              i,
              i + 1,
              Dense.plus(sum.values, next.values),
              Dense.plus(sum.cross, next.cross),
              Dense.plus(sum.slopes, next.slopes));
    }
    return sum;
  }

  private static Matrix ports(Matrix x, int from, int to) {
    return Dense.block(x, 0, from, x.rows(), to - from);
  }

  private Matrix rightSide(Group group) {
    Matrix moments = ports(freeGradient, group.from, group.to);
    return ridge.rightSide(moments, group.values, ports(free, group.from, group.to));
  }

  /** The fit with the best linear unknowns for these poles and held directions. */
  Fit solve() {
    Matrix solved = free.copy();
    for (Group group : groups) {
      Matrix change = ridge.factor(group.values, poles.order()).solve(rightSide(group));
      Dense.insert(Dense.plus(ports(free, group.from, group.to), change), solved, 0, group.from);
    }
    return fit.centred(fit.model().withFreeSide(solved, outputs));
  }

  @Override
  public Equations equations(double penalty) {
    boolean reciprocal = problem.has(Structure.RECIPROCAL);
    if (equations == null || reciprocal) {
      int n = poles.order();
      Matrix hessian = Matrix.zeros(0, 0);
      Matrix gradient = poleGradient;
      factors.clear();
      sides.clear();
      for (Group group : groups) {
        Cholesky factor =
            ridge.factor(reciprocal ? damped(group.values, penalty) : group.values, n);
        factors.add(factor);
        Matrix side = rightSide(group);
        sides.add(side);
        Matrix explained = factor.solveLower(group.cross);
        Matrix rest = Dense.minus(group.slopes, Dense.gram(explained));
        for (int i = 0; i < n; i++) {
          rest.set(i, i, Math.max(0, rest.get(i, i)) + Ridge.ROUNDING * group.slopes.get(i, i));
        }
        Matrix x = ports(free, group.from, group.to);
        poles.hadamard(rest, Dense.timesTranspose(x, x));
        hessian = group.from == 0 ? rest : Dense.plus(hessian, rest);
        Matrix taken = Dense.transposeTimes(explained, factor.solveLower(side));
        gradient = Dense.minus(gradient, poles.inner(x, taken));
      }
      equations = new Equations(hessian, gradient);
    }
    return new Equations(equations.hessian().copy(), equations.gradient());
  }

  @Override
  public Matrix step(Matrix gradient, UnaryOperator<Matrix> solve) {
    Matrix step = solve.apply(gradient);
    if (gram == null) {
      return step;
    }
    Group all = groups.get(0);
    SymmetricStep.Solution solution =
        new SymmetricStep(poles, gram, all.values, all.cross, factors.get(0), held, free)
            .from(new SymmetricStep.Solution(step, sides.get(0)), solve);
    sides.set(0, solution.side());
    return solution.poles();
  }

  /** Shared between both sides, a change is right only to first order, so it is damped too. */
  private Matrix damped(Matrix values, double penalty) {
    double share = gram == null ? SHARE : CORRECTED_SHARE;
    Matrix damped = values.copy();
    for (int i = 0; i < damped.rows(); i++) {
      double size = poles.read(fit.model().amplitudes, poles.mode(i), 0).abs() + 1e-100;
      damped.set(i, i, damped.get(i, i) + share * penalty / (size * size));
    }
    return damped;
  }

  @Override
  public Fit trial(Poles moved, Matrix step) {
    ModalModel model = fit.model().withPoles(moved);
    if (!problem.has(Structure.RECIPROCAL)) {
      return new OneSided(Fit.centred(problem, model), outputs, false, ridge).solve();
    }
    Matrix shift = poles.times(Dense.minus(moved.column(), poles.column()), free);
    Matrix changed = free.copy();
    for (int g = 0; g < groups.size(); g++) {
      Group group = groups.get(g);
      Matrix pushed = Dense.times(group.cross, ports(shift, group.from, group.to));
      Matrix change = factors.get(g).solve(Dense.minus(sides.get(g), pushed));
      Dense.insert(Dense.plus(ports(free, group.from, group.to), change), changed, 0, group.from);
    }
    return LinearFit.amplitudes(problem, Reciprocity.averaged(model, changed), ridge);
  }
}
