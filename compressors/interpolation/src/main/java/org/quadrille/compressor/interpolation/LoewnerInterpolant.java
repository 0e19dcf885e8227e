package org.quadrille.compressor.interpolation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Dense;

/**
 * The model that matches G(σ)b on the right and cᵀG(μ) on the left, and cᵀG′(σ)b where σ = μ. With
 * derivatives both sides may take every node; without, the nodes alternate between them.
 */
final class LoewnerInterpolant implements Interpolant {
  private final Problem problem;
  private final Nodes left;
  private final Nodes right;

  LoewnerInterpolant(Problem problem, boolean block) {
    this.problem = problem;
    boolean hermite = problem.samples().derivatives().isPresent();
    left = new Nodes(problem, Orientation.LEFT, block, k -> hermite || k % 2 == 1, Map.of());
    right = new Nodes(problem, Orientation.RIGHT, block, k -> hermite || k % 2 == 0, Map.of());
  }

  @Override
  public boolean grow(Residual residual, int room) {
    int before = conditions();
    int reals = Math.min(left.realConditionsLeft(), right.realConditionsLeft());
    while (conditions() == before) {
      int lead = right.states() - left.states();
      int preferred =
          lead != 0 ? Math.abs(lead) : reals == 0 ? 2 : Nodes.preferredStates(room, reals);
      if ((lead > 0 ? left : right).add(residual, preferred).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int conditions() {
    return Math.min(left.states(), right.states());
  }

  @Override
  public StateSpace model() {
    return pencil().model(conditions());
  }

  @Override
  public Optional<StateSpace> smallerModel() {
    Pencil pencil = pencil();
    return Optional.of(pencil.model(pencil.rank() - 1));
  }

  private Pencil pencil() {
    FrequencySamples samples = problem.samples();
    List<Condition> rows = left.chosen();
    List<Condition> columns = right.chosen();
    Matrix e = Condition.realForm(rows, columns, this::dividedDifference);
    Matrix b = Dense.transpose(Condition.values(rows, samples.inputs()));
    Matrix a =
        Dense.minus(
            Dense.times(e, Condition.shifts(columns)),
            Dense.times(b, Condition.directions(columns, samples.inputs())));
    double scale = columns.stream().mapToDouble(column -> column.node().abs()).max().orElse(0);
    return new Pencil(
        e, a, b, Condition.values(columns, samples.outputs()), problem.constant(), scale);
  }

  /** −cᵀ(G(σ) − G(μ))b/(σ − μ), or −cᵀG′(σ)b where the nodes meet. */
  private Complex dividedDifference(Condition row, Condition column) {
    Complex gap = column.node().minus(row.node());
    if (gap.abs() == 0) {
      ComplexMatrix derivatives = problem.samples().derivatives().orElseThrow();
      List<List<Complex>> slope =
          Orientation.RIGHT.sample(derivatives, column.sample(), problem.samples());
      return Vectors.dot(row.direction(), Vectors.times(slope, column.direction())).times(-1);
    }
    return Vectors.dot(row.value(), column.direction())
        .minus(Vectors.dot(row.direction(), column.value()))
        .dividedBy(gap);
  }
}
