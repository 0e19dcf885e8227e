package org.quadrille.compressor.passivity;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.Context;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.compressor.passivity.LeastDistance.Constraint;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.PassivityCheck;

/**
 * One Levenberg–Marquardt step on all of a passive model's parameters, poles included, under
 * linearised cuts. Its result is nearly passive.
 */
final class PoleStep {
  private static final int MOST_PARAMETERS = 2500;
  private static final int ROUNDS = 6;
  private static final double DIVERGING = 1.5;

  /** Where the step leads, and the cuts that hold it there. */
  record Trial(StateSpace model, List<Cut> binding) {}

  private final StateSpace model;
  private final FrequencySamples samples;
  private final Context context;
  private final Tangent tangent;
  private final Objective objective;
  private final Matrix normal;
  private final Matrix gradient;
  private final double residual;

  PoleStep(StateSpace model, WeightedSamples data, Context context) {
    this.model = model;
    samples = data.samples();
    this.context = context;
    tangent = new Tangent(model);
    objective = new Objective(model, data, new ModalBasis(model)::withSlopes, context);
    normal = tangent.normal(objective);
    gradient = tangent.combine(Dense.transpose(objective.moments(model)));
    residual = objective.residual(model);
  }

  /** Whether the model is in continuous time, and small enough for dense normal equations. */
  static boolean suits(StateSpace model) {
    return !model.isDiscrete() && model.order() > 0 && Tangent.size(model) <= MOST_PARAMETERS;
  }

  /**
   * The step with this damping, relative to the normal equations' diagonal. Empty if rounding has
   * let a pole out of its bounds.
   *
   * @param known the cuts that bind the model as it is
   */
  Optional<Trial> take(double damping, List<Cut> known) {
    Whitening whitening = new Whitening(normal, damping);
    Matrix free = whitening.point(whitening.forms(gradient));
    LeastDistance<Optional<Cut>> program = new LeastDistance<>(free.columns());
    program.keep(poleBounds(whitening, free));
    Optional<Trial> last = Optional.empty();
    Matrix step = Matrix.zeros(1, free.columns());
    List<Cut> cuts = known;
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS && (round == 0 || !cuts.isEmpty()); round++) {
      StateSpace from = last.map(Trial::model).orElse(model);
      double[] y =
          program.solveWith(
              linearised(cuts, from, Dense.minus(free, step), whitening), context::checkCancelled);
      step = Dense.plus(free, whitening.point(Matrix.wrap(1, y.length, y)));
      if (!step.isFinite() || !keepsItsForm(step)) {
        break;
      }
      StateSpace trial = tangent.moved(step.array());
      double error = objective.residual(trial);
      if (error > DIVERGING * Math.max(before, residual)) {
        break;
      }
      before = error;
      List<Cut> binding = program.binding().stream().flatMap(Optional::stream).toList();
      last = Optional.of(new Trial(trial, binding));
      cuts = Cut.brokenBy(trial, PassivityCheck.violationPeaks(trial));
    }
    return last;
  }

  /**
   * Each cut takes its value from the last trial, which is {@code toFree} short of the free step.
   */
  private List<Constraint<Optional<Cut>>> linearised(
      List<Cut> cuts, StateSpace trial, Matrix toFree, Whitening whitening) {
    Matrix forms = Matrix.zeros(cuts.size(), toFree.columns());
    for (int k = 0; k < cuts.size(); k++) {
      Dense.insert(tangent.form(cuts.get(k)), forms, k, 0);
    }
    Matrix changes = Dense.timesTranspose(forms, toFree);
    Matrix normals = whitening.forms(forms);
    ModalBasis basis = new ModalBasis(trial);
    List<Constraint<Optional<Cut>>> batch = new ArrayList<>();
    for (int k = 0; k < cuts.size(); k++) {
      Cut cut = cuts.get(k);
      Matrix row = Dense.block(normals, k, 0, 1, normals.columns());
      double value = cut.value(basis) + changes.get(k, 0);
      batch.add(cut.constraint(Optional.of(cut), row, value, residual));
    }
    return batch;
  }

  /** Keeps each σ and ω within its {@link #room}, either way. */
  private List<Constraint<Optional<Cut>>> poleBounds(Whitening whitening, Matrix free) {
    Matrix forms = Matrix.zeros(model.order(), free.columns());
    Dense.insert(Matrix.identity(model.order()), forms, 0, 0);
    Matrix normals = whitening.forms(forms);
    List<Constraint<Optional<Cut>>> bounds = new ArrayList<>();
    for (int k = 0; k < model.order(); k++) {
      Matrix row = Dense.block(normals, k, 0, 1, normals.columns());
      double length = Dense.norm(row);
      for (int sign = -1; sign <= 1 && length > 0; sign += 2) {
        double bound = (room(k, sign > 0) - sign * free.get(0, k)) / length;
        Matrix unit = Dense.scale(sign / length, row);
        bounds.add(new Constraint<>(Optional.empty(), unit, bound, 0));
      }
    }
    return bounds;
  }

  /**
   * How far a pole's σ or ω may rise or fall. No pole goes more than half way to an axis, or grows
   * so sharp that it could hide between two samples.
   */
  private double room(int k, boolean rising) {
    int first = isFrequency(k) ? k - 1 : k;
    double damping = -model.a().get(first, first);
    double frequency = first + 1 < model.order() ? model.a().get(first, first + 1) : 0;
    if (isFrequency(k)) {
      return rising ? Math.hypot(damping, frequency) / 2 : frequency / 2;
    }
    return rising
        ? Math.max(0, Math.min(damping / 2, damping - gapAt(frequency)))
        : Math.max(damping, frequency / 2);
  }

  /** The distance between the two samples nearest a frequency. */
  private double gapAt(double frequency) {
    int k = 0;
    while (k + 2 < samples.count() && samples.frequency(k + 1) < frequency) {
      k++;
    }
    return samples.frequency(Math.min(k + 1, samples.count() - 1)) - samples.frequency(k);
  }

  private boolean keepsItsForm(Matrix step) {
    return IntStream.range(0, model.order())
        .allMatch(
            k ->
                isFrequency(k)
                    ? model.a().get(k - 1, k) + step.get(0, k) > 0
                    : model.a().get(k, k) + step.get(0, k) < 0);
  }

  /** Whether parameter k is the ω of a pair, and not a σ. */
  private boolean isFrequency(int k) {
    return k > 0 && model.a().get(k - 1, k) != 0;
  }
}
