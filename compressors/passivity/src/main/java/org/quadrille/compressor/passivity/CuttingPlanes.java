package org.quadrille.compressor.passivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.Matrix;
import org.quadrille.modal.ModalModel;
import org.quadrille.modal.ResidueStep;
import org.quadrille.numerics.Dense;

/**
 * The step of a {@link ResidueStep} that leaves no violation in sight. Each round samples the trial
 * model adaptively, adds a {@link Cut} for each violation's peak, and solves the {@link
 * LeastDistance} problem again. The cuts take their values from the trial itself, which corrects
 * for terms of second order where the response is not linear in the unknowns.
 */
final class CuttingPlanes {
  /** A cut that has been slack for so many rounds is dropped. */
  private static final int IDLE_ROUNDS = 4;

  /** A trial that costs this many times what was predicted is beyond the linearization's reach. */
  private static final double DIVERGING = 1.5;

  /**
   * Each cut lies inside the limit by the margin that this share of the cost buys there, so that
   * finitely many suffice. That is wide outside the band, and narrow where the samples are tight.
   */
  private static final double MARGIN_COST = 0.01;

  private static final double LEAST_MARGIN = 1e-12;
  private static final double MOST_MARGIN = 3e-3;

  /**
   * A cut that holds a model where it is.
   *
   * @param multiplier the rate at which half the squared cost rises as the cut tightens
   * @param leverage how far the cut's value moves for a cost of 1
   */
  record Binding(Cut cut, double multiplier, double leverage) {}

  /**
   * Where a step leads.
   *
   * @param settled whether it has no violation in sight
   */
  record Trial(ModalModel model, double cost, List<Binding> binding, boolean settled) {
    List<Cut> cuts() {
      return binding.stream().map(Binding::cut).toList();
    }
  }

  private static final class Row {
    final Cut cut;
    double length;
    int idle;

    Row(Cut cut) {
      this.cut = cut;
    }
  }

  private final ModalModel base;
  private final ResidueStep step;
  private final Objective objective;
  private final LeastDistance program = new LeastDistance();
  private final double baseCost;
  private final double slowest;
  private List<Row> rows = new ArrayList<>();
  private Matrix normals;
  private boolean diverged;

  /** Prepares the step from a model. The last arguments are those of {@link ResidueStep#of}. */
  CuttingPlanes(Trial base, Objective objective, boolean outputs, double damping) {
    this.base = base.model();
    this.objective = objective;
    baseCost = base.cost();
    step = objective.step(this.base, outputs, damping);
    slowest = Anchors.rates(this.base, objective.units()).min().orElse(1);
    normals = step.normals(Cut.probes(List.of(), objective));
  }

  /**
   * The last trial within reach, if any. Cuts only raise the cost, so the search ends once that
   * passes the ceiling.
   *
   * @param known cuts to start with
   */
  Optional<Trial> run(List<Cut> known, int rounds, double ceiling) {
    Optional<Trial> last = Optional.empty();
    List<Cut> cuts = known;
    for (int round = 0; round < rounds; round++) {
      add(cuts);
      Optional<ModalModel> moved = solve(last.map(Trial::model));
      double cost = moved.map(objective::cost).orElse(Double.POSITIVE_INFINITY);
      if (!(cost <= DIVERGING * Math.hypot(baseCost, program.distance()))) {
        diverged = true;
        break;
      }
      ModalModel model = moved.orElseThrow();
      if (cost > ceiling) {
        return Optional.of(new Trial(model, cost, binding(), false));
      }
      cuts = Cut.brokenBy(model, objective);
      last = Optional.of(new Trial(model, cost, binding(), cuts.isEmpty()));
      if (cuts.isEmpty()) {
        break;
      }
    }
    return last;
  }

  /** Whether the run ended at a trial beyond the linearization's reach. */
  boolean hasDiverged() {
    return diverged;
  }

  /** Drops the cuts that have long been slack, and adds these. */
  private void add(List<Cut> cuts) {
    List<Row> added = cuts.stream().map(Row::new).toList();
    Matrix addedNormals = step.normals(Cut.probes(cuts, objective));
    double[] multipliers = program.multipliers();
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).idle = multipliers[i] > 0 ? 0 : rows.get(i).idle + 1;
    }
    int[] kept =
        IntStream.range(0, rows.size()).filter(i -> rows.get(i).idle < IDLE_ROUNDS).toArray();
    List<Row> all = new ArrayList<>();
    Matrix allNormals = Matrix.zeros(kept.length + added.size(), normals.columns());
    for (int i : kept) {
      Dense.insert(Dense.block(normals, i, 0, 1, normals.columns()), allNormals, all.size(), 0);
      all.add(rows.get(i));
    }
    all.addAll(added);
    Dense.insert(addedNormals, allNormals, kept.length, 0);
    Matrix products = step.products(addedNormals, allNormals);
    for (int i = 0; i < added.size(); i++) {
      added.get(i).length = Math.sqrt(Math.max(0, products.get(i, kept.length + i)));
    }
    rows = all;
    normals = allNormals;
    program.renew(
        kept, Dense.scaleRows(inverses(added), Dense.scaleColumns(products, inverses(all))));
  }

  /** A constraint that no unknown moves, such as a cut at a held DC value, gets 0. */
  private static double[] inverses(List<Row> list) {
    return list.stream().mapToDouble(row -> row.length > 0 ? 1 / row.length : 0).toArray();
  }

  /** The next trial, with the cuts' values taken from the last one, or else from the base. */
  private Optional<ModalModel> solve(Optional<ModalModel> trial) {
    List<Cut> cuts = rows.stream().map(row -> row.cut).toList();
    double[] values = Cut.probes(cuts, objective).values(trial.orElse(base));
    double[] free = step.alongFreeStep(normals);
    double[] present = program.values();
    double[] inverses = inverses(rows);
    double cost = Math.hypot(baseCost, program.distance());
    double[] sides = new double[rows.size()];
    double[] tolerances = new double[rows.size()];
    for (int i = 0; i < sides.length; i++) {
      Row row = rows.get(i);
      double margin = margin(row.cut, MARGIN_COST * cost * row.length);
      double slack = Cut.limit(objective.ports()) - margin - values[i];
      sides[i] =
          trial.isPresent() ? slack * inverses[i] + present[i] : (slack - free[i]) * inverses[i];
      tolerances[i] = margin / 4 * inverses[i];
    }
    program.solve(sides, tolerances);
    double[] factors = program.multipliers();
    Arrays.setAll(factors, i -> factors[i] * inverses[i]);
    return step.moved(normals, factors);
  }

  /** Beside a held DC value without loss, the loss can rise no faster than ω². */
  private double margin(Cut cut, double affordable) {
    double share = objective.holdsDc() ? Math.min(1, cut.frequency() / slowest) : 1;
    return Math.max(
        LEAST_MARGIN * cut.size(), share * Math.min(affordable, MOST_MARGIN * cut.size()));
  }

  private List<Binding> binding() {
    double[] multipliers = program.multipliers();
    return IntStream.range(0, rows.size())
        .filter(i -> multipliers[i] > 0)
        .filter(i -> rows.get(i).length > 0)
        .mapToObj(
            i ->
                new Binding(
                    rows.get(i).cut, multipliers[i] / rows.get(i).length, rows.get(i).length))
        .toList();
  }
}
