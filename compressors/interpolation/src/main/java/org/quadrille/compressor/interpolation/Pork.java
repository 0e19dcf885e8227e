package org.quadrille.compressor.interpolation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.Context;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;
import org.quadrille.numerics.Cholesky;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.StableSplit;

/**
 * Wolf's pseudo-optimal rational Krylov method, in modal form. With SᵀQ + QS = LᵀL the model is
 * CVQ⁻¹(sI + Sᵀ)⁻¹Lᵀ; in discrete time, with SᵀQS − Q = LᵀL, it is CVQ⁻¹(zSᵀ − I)⁻¹Lᵀ. It is the
 * projection of G on all models with those poles and directions, so ‖G − Gr‖² = ‖G‖² − ‖Gr‖² in H2,
 * and each condition makes the error fall.
 */
final class Pork implements Interpolant {
  /** A condition is dropped if it would make Q's condition number larger than about this. */
  private static final double CONDITION = 1e12;

  /** After this many conditions in a row are dropped, the nodes have no more to give. */
  private static final int MOST_DROPPED = 200;

  /** Handicaps a spare node: its broad pole takes much of the error at once, but fits no mode. */
  private static final double SPARE = 1e-4;

  private final Set<Complex> spares;
  private final Problem problem;
  private final FrequencySamples samples;
  private final Orientation orientation;
  private final Nodes nodes;
  private final List<Double> squaredNorms = new ArrayList<>();
  private StateSpace model;

  private Pork(Problem problem, Candidates candidates, Orientation orientation, boolean block) {
    spares = candidates.spares();
    this.problem = problem;
    this.orientation = orientation;
    samples = problem.samples();
    nodes = new Nodes(problem, orientation, block, k -> true, candidates.directions());
    model = problem.constant();
  }

  static Reduction reduce(
      SystemData data, Orientation orientation, Target target, Context context) {
    Problem problem;
    Candidates candidates = Candidates.NONE;
    if (data instanceof StateSpace model) {
      StableSplit split = StableSplit.of(model);
      candidates = Candidates.of(split.stable(), orientation);
      problem = Problem.of(model, split, candidates.nodes(), context.weighting());
    } else if (data instanceof FrequencySamples samples && samples.isDamped()) {
      problem = Problem.of(samples, context.weighting());
    } else {
      throw new BadInputException(
          "PORK needs a model, or samples right of the imaginary axis (outside the unit circle in"
              + " discrete time). For this data, use the method quadbt.");
    }
    Pork pork = new Pork(problem, candidates, orientation, Options.isBlock(context));
    return Growth.toward(target, pork, problem, context)
        .withHistory(
            "squared H2 norm of the model",
            pork.squaredNorms.stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** Takes the node whose own share of the H2 error, ‖(G − Gr)(σ)‖²/Q_σσ, is largest. */
  @Override
  public boolean grow(Residual residual, int room) {
    Residual shares = residual.scaled(k -> priority(samples.nodes().get(k)));
    for (int dropped = 0; dropped < MOST_DROPPED; dropped++) {
      if (nodes.add(shares, Nodes.preferredStates(room, nodes.realConditionsLeft())).isEmpty()) {
        break;
      }
      Matrix q = Condition.realForm(nodes.chosen(), nodes.chosen(), this::kernel);
      Optional<Cholesky> factor = Cholesky.of(q).filter(l -> isIndependent(q, l));
      if (factor.isPresent()) {
        project(factor.get());
        return true;
      }
      nodes.reject();
    }
    return false;
  }

  private double priority(Complex node) {
    return gap(node.conjugate(), node).re() * (spares.contains(node) ? SPARE : 1);
  }

  private void project(Cholesky q) {
    List<Condition> conditions = nodes.chosen();
    Matrix s = Dense.transpose(Condition.shifts(conditions));
    Matrix l =
        Dense.transpose(Condition.directions(conditions, orientation.directionLength(samples)));
    Matrix half =
        q.solveLower(
            Dense.transpose(Condition.values(conditions, orientation.valueLength(samples))));
    Matrix a =
        samples.isDiscrete() ? Dense.solve(s, Matrix.identity(s.rows())) : Dense.scale(-1, s);
    Matrix b = samples.isDiscrete() ? Dense.times(a, l) : l;
    model =
        orientation
            .model(a, b, Dense.transpose(q.solveUpper(half)), problem.constant().d())
            .like(samples);
    squaredNorms.add(Math.pow(Dense.norm(half), 2));
  }

  private Complex kernel(Condition row, Condition column) {
    return Vectors.dot(row.direction(), column.direction())
        .dividedBy(gap(row.node(), column.node()));
  }

  private Complex gap(Complex x, Complex y) {
    return samples.isDiscrete() ? x.times(y).minus(Complex.ONE) : x.plus(y);
  }

  /** Whether Q, scaled to a unit diagonal, has an inverse whose trace is small enough to trust. */
  private static boolean isIndependent(Matrix q, Cholesky factor) {
    Matrix lengths = Matrix.zeros(q.rows(), q.rows());
    for (int i = 0; i < q.rows(); i++) {
      lengths.set(i, i, Math.sqrt(q.get(i, i)));
    }
    return Math.pow(Dense.norm(factor.solveLower(lengths)), 2) < CONDITION;
  }

  @Override
  public StateSpace model() {
    return model;
  }

  @Override
  public Optional<StateSpace> smallerModel() {
    return Optional.empty();
  }

  @Override
  public int conditions() {
    return nodes.states();
  }
}
