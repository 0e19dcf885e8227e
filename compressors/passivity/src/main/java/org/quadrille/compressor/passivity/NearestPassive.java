package org.quadrille.compressor.passivity;

import java.util.List;
import java.util.stream.DoubleStream;
import org.quadrille.api.Context;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Passivity;
import org.quadrille.api.Ports;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.PassivityCheck;

/**
 * The passive model with given poles that is closest to the samples.
 *
 * <p>G is linear in (C, D), and the passive models are a convex set, so cutting planes find the
 * best (C, D). The same holds for (B, D), and the two take turns while that gains.
 */
final class NearestPassive {
  private static final int MOST_ROUNDS = 150;
  private static final int MOST_TURNS = 12;
  private static final double WORTHWHILE = 1.02;

  private final Context context;
  private final Objective objective;

  /** A model with no violation in sight, and the problem that it solves. */
  private record Turn(ResidueProblem problem, boolean transposed, StateSpace model) {}

  private NearestPassive(StateSpace start, FrequencySamples samples, Context context) {
    this.context = context;
    objective = new Objective(start, samples, context);
  }

  /**
   * The model, which the exact test has accepted.
   *
   * @param start a stable model in the form of {@link ModalBasis}
   */
  static StateSpace to(FrequencySamples samples, StateSpace start, Context context) {
    NearestPassive search = new NearestPassive(start, samples, context);
    return search.certified(search.alternate(start));
  }

  private Turn alternate(StateSpace start) {
    double floor = objective.residual(start);
    Turn best = settle(new ResidueProblem(start, objective, false), false);
    double least = objective.residual(best.model);
    // With one port, B and C are interchangeable, and there is nothing more to gain.
    int turns = start.inputs() > 1 ? MOST_TURNS : 1;
    for (int turn = 1; turn < turns && least > WORTHWHILE * floor; turn++) {
      boolean transposed = !best.transposed;
      StateSpace model = transposed ? ModalBasis.transposed(best.model) : best.model;
      ResidueProblem problem = new ResidueProblem(model, objective, transposed);
      problem.impose(best.problem.binding().stream().map(Cut::transposed).toList(), context);
      Turn next = settle(problem, transposed);
      double error = objective.residual(next.model);
      best = error < least ? next : best;
      if (WORTHWHILE * error > least) {
        break;
      }
      least = error;
    }
    return best;
  }

  /** Cuts off the peaks of all violations, until none is in sight. */
  private Turn settle(ResidueProblem problem, boolean transposed) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      context.checkCancelled();
      List<Cut> cuts = problem.brokenAt(PassivityCheck.violationPeaks(problem.model()));
      if (cuts.isEmpty()) {
        break;
      }
      problem.impose(cuts, context);
    }
    StateSpace model = transposed ? ModalBasis.transposed(problem.model()) : problem.model();
    return new Turn(problem, transposed, model);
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
      turn.problem.impose(turn.problem.brokenAt(frequencies), context);
      turn = settle(turn.problem, turn.transposed);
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
