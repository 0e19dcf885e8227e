package org.quadrille.compressor.passivity;

import java.util.List;
import java.util.stream.DoubleStream;
import org.quadrille.api.Context;
import org.quadrille.api.Matrix;
import org.quadrille.api.Passivity;
import org.quadrille.api.Ports;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.PassivityCheck;

/**
 * The passive model near a given one that is closest to the samples.
 *
 * <p>G is linear in (C, D), and the passive models are a convex set, so cutting planes find the
 * best (C, D). If that costs accuracy, the poles and B move too, and (C, D) is found anew after
 * each step. Where that does not suit, the convex problems in (B, D) and (C, D) take turns.
 */
final class NearestPassive {
  private static final int MOST_ROUNDS = 150;
  private static final int MOST_TURNS = 12;
  private static final int MOST_STEPS = 60;
  private static final int IDLE_STEPS = 5;
  private static final double WORTHWHILE = 1.02;
  private static final double FIRST_DAMPING = 1e-4;
  private static final double NO_CEILING = Double.POSITIVE_INFINITY;

  private final WeightedSamples samples;
  private final Context context;

  /** A model, the problem that it solves, and whether it has no violation in sight. */
  private record Turn(
      ResidueProblem problem, boolean transposed, StateSpace model, double error, boolean settled) {
    boolean betters(Turn other) {
      return settled && error < other.error;
    }
  }

  private NearestPassive(WeightedSamples samples, Context context) {
    this.samples = samples;
    this.context = context;
  }

  /**
   * The model, which the exact test has accepted.
   *
   * @param start a stable model in the form of {@link ModalBasis}
   * @param goal a weighted relative error that need not be bettered
   * @param movePoles whether the poles may move
   */
  static StateSpace to(
      WeightedSamples samples, StateSpace start, double goal, boolean movePoles, Context context) {
    NearestPassive search = new NearestPassive(samples, context);
    Objective objective = search.objective(start);
    Turn first = search.solve(start, objective, false, List.of(), NO_CEILING);
    return search.certified(
        movePoles && PoleStep.suits(start)
            ? search.descend(first, goal)
            : search.alternate(first, objective, goal));
  }

  /** The model with the best (C, D), passive or not. */
  static StateSpace unconstrained(WeightedSamples samples, StateSpace start, Context context) {
    return new ResidueProblem(start, new NearestPassive(samples, context).objective(start), false)
        .model();
  }

  private Objective objective(StateSpace model) {
    return new Objective(model, samples, new ModalBasis(model)::fractions, context);
  }

  /** Takes steps until a few in a row have gained little. */
  private Turn descend(Turn first, double goal) {
    Turn best = first;
    PoleStep step = null;
    double damping = FIRST_DAMPING;
    double landmark = best.error;
    int idle = 0;
    for (int count = 0; count < MOST_STEPS && idle < IDLE_STEPS && best.error > goal; count++) {
      step = step == null ? new PoleStep(best.model, samples, context) : step;
      double ceiling = best.error;
      Turn next =
          step.take(damping, best.problem.binding())
              .map(t -> solve(t.model(), objective(t.model()), false, t.binding(), ceiling))
              .orElse(best);
      if (next.betters(best)) {
        best = next;
        step = null;
        damping /= 4;
      } else {
        damping *= 16;
      }
      idle = WORTHWHILE * best.error < landmark ? 0 : idle + 1;
      landmark = idle == 0 ? best.error : landmark;
    }
    return best;
  }

  private Turn alternate(Turn first, Objective objective, double goal) {
    Turn best = first;
    // With one port, B and C are interchangeable, and there is nothing more to gain.
    boolean gaining = first.model.inputs() > 1;
    for (int turn = 1; turn < MOST_TURNS && gaining && best.error > goal; turn++) {
      List<Cut> known = best.problem.binding().stream().map(Cut::transposed).toList();
      Turn next = solve(best.model, objective, !best.transposed, known, best.error);
      gaining = next.settled && WORTHWHILE * next.error < best.error;
      best = next.betters(best) ? next : best;
    }
    return best;
  }

  /** The best (C, D) for a model or, if transposed, its best (B, D). */
  private Turn solve(
      StateSpace model, Objective objective, boolean transposed, List<Cut> known, double ceiling) {
    StateSpace oriented = transposed ? ModalBasis.transposed(model) : model;
    return settle(new ResidueProblem(oriented, objective, transposed), transposed, known, ceiling);
  }

  /**
   * Imposes cuts, and then cuts off the peaks of all violations until none is in sight. Cuts only
   * raise the error, so it gives up once that passes the ceiling.
   */
  private Turn settle(ResidueProblem problem, boolean transposed, List<Cut> known, double ceiling) {
    List<Cut> cuts = known;
    for (int round = 1; ; round++) {
      context.checkCancelled();
      problem.impose(cuts, context);
      cuts = Cut.brokenBy(problem.model(), PassivityCheck.violationPeaks(problem.model()));
      if (cuts.isEmpty() || round % 3 == 1) {
        StateSpace model = transposed ? ModalBasis.transposed(problem.model()) : problem.model();
        double error = samples.error(model);
        if (cuts.isEmpty() || error > ceiling || round >= MOST_ROUNDS) {
          return new Turn(problem, transposed, model, error, cuts.isEmpty());
        }
      }
    }
  }

  /** Puts the model to the exact test, and cuts off what that finds. */
  private StateSpace certified(Turn first) {
    Turn turn = first;
    Passivity verdict = PassivityCheck.of(turn.model).orElseThrow();
    for (int attempt = 0; attempt < 3 && !verdict.passive(); attempt++) {
      double[] frequencies =
          DoubleStream.concat(
                  DoubleStream.of(verdict.worstAt()),
                  verdict.violations().stream().mapToDouble(band -> (band.from() + band.to()) / 2))
              .toArray();
      turn =
          settle(
              turn.problem,
              turn.transposed,
              Cut.brokenBy(turn.problem.model(), frequencies),
              NO_CEILING);
      verdict = PassivityCheck.of(turn.model).orElseThrow();
    }
    StateSpace model = turn.model;
    for (double slack = 1e-3; !verdict.passive(); slack *= 10) {
      if (slack > 1e3) {
        throw new ArithmeticException("no passive model was found");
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
