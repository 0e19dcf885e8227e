package org.quadrille.compressor.passivity;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.quadrille.api.Context;
import org.quadrille.api.Matrix;
import org.quadrille.api.Passivity;
import org.quadrille.api.Ports;
import org.quadrille.api.Ports.Parameter;
import org.quadrille.api.StateSpace;
import org.quadrille.compressor.passivity.CuttingPlanes.Binding;
import org.quadrille.compressor.passivity.CuttingPlanes.Trial;
import org.quadrille.modal.Effort;
import org.quadrille.modal.ModalModel;
import org.quadrille.modal.ResidueStep;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.PassivityCheck;

/**
 * The passive model of least {@link Objective} near a given one.
 *
 * <p>G is linear in (C, D), and the passive models are a convex set, so cutting planes find the
 * best (C, D). In a reciprocal model B moves with C, so that problem is linearized anew until its
 * solution holds. If this costs accuracy, {@link PoleRelocation} and that step take turns; where
 * the poles must stay, the problems in (B, D) and (C, D) do.
 */
final class NearestPassive {
  private static final int CONVEX_ROUNDS = 150;

  /** The rounds that one linearization serves for, where the problem is not convex. */
  private static final int LINEARIZED_ROUNDS = 6;

  private static final int MOST_LINEARIZATIONS = 25;
  private static final int MOST_TURNS = 30;

  /** The search ends after so many turns in a row that each gain less than this factor. */
  private static final int IDLE_TURNS = 3;

  private static final double WORTHWHILE = 1.02;

  /** The poles take few steps in a turn, since the cuts that bind change as they move. */
  private static final Effort TURN = new Effort(4, 1e-3);

  /** The damping of a reciprocal step starts here, and grows by the factor until the step holds. */
  private static final double LEAST_DAMPING = 1e-10;

  private static final double DAMPING_FACTOR = 100;
  private static final double MOST_DAMPING = 1e4;

  /** Enough for a reciprocal step that is taken once and not checked. */
  private static final double SAFE_DAMPING = 1e-4;

  /** A reciprocal start is given up for a new fit if bounding its gain multiplies the cost so. */
  private static final double HOPELESS = 10;

  /** The cuts hold the poles less after a turn that gains, and more after one that does not. */
  private static final double SOFTER = 1.5;

  private static final double STIFFER = 3;

  private static final int EXACT_TESTS = 4;

  private final Objective objective;
  private final Context context;

  /** A model that costs more than this is of no use. */
  private final double useless;

  private double damping;

  private NearestPassive(Objective objective, double useless, Context context) {
    this.objective = objective;
    this.context = context;
    this.useless = useless;
  }

  /**
   * The model, which the exact test has accepted.
   *
   * @param start a stable model, which is exactly reciprocal if the objective is
   * @param goal a cost that need not be bettered
   * @param movePoles whether the poles may move
   * @param lastResort whether to go on with a start that looks hopeless
   * @throws ArithmeticException if none was found
   */
  static StateSpace to(
      Objective objective,
      ModalModel start,
      double goal,
      boolean movePoles,
      boolean lastResort,
      Context context) {
    NearestPassive search = new NearestPassive(objective, 2 * objective.costOfZero(), context);
    boolean tames = movePoles && objective.ports().parameter() == Parameter.S;
    double ceiling = objective.reciprocal() && !lastResort ? HOPELESS * goal : search.useless;
    ModalModel near =
        tames ? PoleRelocation.tamed(start, objective, goal, ceiling, context) : start;
    Trial first = search.project(near, List.of(), true, search.useless);
    return search.certified(search.improved(first, goal, movePoles));
  }

  /** The model with the best (C, D), passive or not, to first order. */
  static ModalModel unconstrained(Objective objective, ModalModel start) {
    ResidueStep step = objective.step(start, true, objective.reciprocal() ? SAFE_DAMPING : 0);
    return step.moved(step.normals(Cut.probes(List.of(), objective)), new double[0]).orElse(start);
  }

  /** The best residues for a model's poles. The result is not settled if the search gave up. */
  private Trial project(ModalModel model, List<Cut> known, boolean outputs, double ceiling) {
    Trial trial = new Trial(model, objective.cost(model), List.of(), false);
    List<Cut> cuts = known;
    boolean convex = !objective.reciprocal();
    damping = convex ? 0 : Math.max(LEAST_DAMPING, damping / DAMPING_FACTOR);
    for (int count = 0; count < (convex ? 1 : MOST_LINEARIZATIONS); count++) {
      context.checkCancelled();
      CuttingPlanes planes = new CuttingPlanes(trial, objective, outputs, damping);
      Optional<Trial> next = planes.run(cuts, convex ? CONVEX_ROUNDS : LINEARIZED_ROUNDS, ceiling);
      boolean stuck =
          planes.hasDiverged()
              && damping >= MOST_DAMPING
              && next.filter(t -> !t.binding().isEmpty()).isEmpty();
      if (stuck) {
        break;
      }
      damping = planes.hasDiverged() ? Math.min(MOST_DAMPING, DAMPING_FACTOR * damping) : damping;
      if (next.isPresent()) {
        trial = next.get();
        cuts = trial.cuts();
        if (trial.settled() || trial.cost() > ceiling) {
          break;
        }
      }
    }
    return trial;
  }

  private Trial improved(Trial first, double goal, boolean movePoles) {
    Trial best = first;
    List<Binding> watched = new ArrayList<>();
    double stiffness = 1;
    int idle = 0;
    for (int turn = 1; turn < MOST_TURNS && idle < IDLE_TURNS && goesOn(best, goal); turn++) {
      double done = Math.min(1, goal / best.cost());
      context.progress(
          String.format(
              Locale.ROOT,
              "lowering the cost of passivity, now %.0f%% of the error",
              100 / done - 100),
          Double.NaN);
      ModalModel model = best.model();
      if (movePoles) {
        List<Binding> pins = Stream.concat(best.binding().stream(), watched.stream()).toList();
        model = PoleRelocation.moved(model, objective, pins, stiffness, TURN, context);
      }
      boolean outputs = turn % 2 == 0 || objective.reciprocal();
      Trial next = project(model, best.cuts(), outputs, best.settled() ? best.cost() : useless);
      boolean gains =
          best.settled() ? next.settled() && next.cost() < best.cost() : next.cost() < useless;
      boolean settles = next.settled() && !best.settled();
      idle = gains && (settles || WORTHWHILE * next.cost() < best.cost()) ? 0 : idle + 1;
      if (gains) {
        best = next;
        stiffness /= SOFTER;

      } else {
        // The violations that spoilt this turn are kept in view during the next.
        next.binding().forEach(b -> watched.add(new Binding(b.cut(), 0, b.leverage())));
        stiffness *= STIFFER;
      }
    }
    return best;
  }

  private boolean goesOn(Trial best, double goal) {
    return (best.cost() > goal || !best.settled()) && context.secondsLeft() > 0;
  }

  /** Puts the model to the exact test, and cuts off what that finds. */
  private StateSpace certified(Trial first) {
    Trial trial = first;
    context.progress("testing passivity", Double.NaN);
    StateSpace model = objective.stateSpace(trial.model());
    Passivity verdict = PassivityCheck.of(model).orElseThrow();
    for (int tests = 1; tests < EXACT_TESTS && trial.settled() && !verdict.passive(); tests++) {
      double[] frequencies =
          DoubleStream.concat(
                  DoubleStream.of(verdict.worstAt()),
                  verdict.violations().stream().mapToDouble(band -> (band.from() + band.to()) / 2))
              .toArray();
      List<Cut> cuts = new ArrayList<>(trial.cuts());
      cuts.addAll(Cut.brokenBy(trial.model(), frequencies, objective));
      trial = project(trial.model(), cuts, true, useless);
      model = objective.stateSpace(trial.model());
      verdict = PassivityCheck.of(model).orElseThrow();
    }
    for (double slack = 1e-3; !verdict.passive(); slack *= 10) {
      if (slack > 1 || !Double.isFinite(verdict.worst())) {
        throw new ArithmeticException("the search for passive residues did not converge");
      }
      model = damped(model, verdict.worst(), slack);
      verdict = PassivityCheck.of(model).orElseThrow();
    }
    return model;
  }

  /** The last resort: loss at all frequencies, a little more than the worst violation. */
  private static StateSpace damped(StateSpace model, double worst, double slack) {
    Matrix c = model.c();
    Matrix d = model.d();
    if (model.ports().parameter() == Ports.Parameter.S) {
      double factor = 1 / (worst + slack * (worst - 1));
      c = Dense.scale(factor, c);
      d = Dense.scale(factor, d);
    } else {
      d = Dense.plusScaled(d, -worst * (1 + slack), Matrix.identity(d.rows()));
    }
    return StateSpace.of(model.a(), model.b(), c, d).like(model);
  }
}
