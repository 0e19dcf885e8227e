package org.quadrille.compressor.fitting;

import java.util.List;
import java.util.Optional;
import org.quadrille.api.Context;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Target;
import org.quadrille.api.WeightRule;
import org.quadrille.compressor.fitting.Stages.Draft;
import org.quadrille.compressor.fitting.choose.Criterion;
import org.quadrille.compressor.fitting.samples.Samples;
import org.quadrille.modal.LevenbergMarquardt;
import org.quadrille.modal.ModalModel;
import org.quadrille.numerics.network.LoadError;

/** Runs the stages once, and again where the first model shows that the weights should differ. */
final class Passes {
  /** An asymmetry of this share of the goal adds next to nothing to the error. */
  private static final double HARMLESS_SHARE = 0.1;

  private static final double ROUNDING = 1e-9;

  /** Load weights replace the first model if they divide its error under any load by this. */
  private static final double LEAST_LOAD_GAIN = 1.5;

  private static final int MOST_TIGHTENINGS = 3;

  private final Job job;
  private final Target target;
  private final Context context;
  private final Weighing weighing;

  Passes(Job job, Target target) {
    this.job = job;
    this.target = target;
    this.context = job.context();
    this.weighing = new Weighing(context, job.request(), context.weightRule());
  }

  Solution solve() {
    boolean tolerant = target instanceof Target.Tolerance;
    double goal =
        target instanceof Target.Tolerance tolerance
            ? tolerance.error()
            : target instanceof Target.Order ? 0 : Weighing.GOOD_ENOUGH;
    double harmless = Math.max(ROUNDING, HARMLESS_SHARE * goal);
    Setup setup = weighing.first(Samples.of(context.original()), !tolerant, harmless);
    setup.requireSupport(target instanceof Target.Order order ? order.states() : 1);
    Draft draft = run(setup, goal, earlierModel(setup.samples()), false);
    // The asymmetry was not noise after all if the rest of the data fits better than that.
    double explained = Math.min(draft.fit().error(), tolerant ? goal / 2 : 1);
    if (job.request().reciprocal().equals("auto")
        && setup.asymmetry() > Math.max(harmless, explained)
        && job.refiner().hasTime()) {
      return new Passes(job.with(job.request().notReciprocal()), target).solve();
    }
    Optional<Setup> reweighed = weighing.forNoise(setup, draft.fit().model());
    if (reweighed.isPresent() && job.refiner().hasTime()) {
      draft = run(reweighed.get(), goal, draft.fit().model(), false);
    }
    Solution solution = underLoad(draft).finish().get();
    return tolerant ? tightened(solution, goal) : solution;
  }

  private ModalModel earlierModel(Samples samples) {
    try {
      return job.quadruplet().data() instanceof StateSpace model
          ? samples.modesOf(model)
          : samples.emptyModel();
    } catch (ArithmeticException noModalForm) {
      return samples.emptyModel();
    }
  }

  private Draft underLoad(Draft first) {
    Setup setup = first.setup();
    ModalModel model = first.fit().model();
    Optional<LoadError> before = weighing.loadError(setup, model);
    Optional<Weighing.Revision> revision =
        before.flatMap(error -> weighing.forLoads(setup, model.order(), error));
    if (revision.isEmpty() || !job.refiner().hasTime()) {
      return first;
    }
    Draft second = run(revision.get().setup(), revision.get().goal(), model, true);
    if (context.weightRule() == WeightRule.LOAD) {
      return second;
    }
    double after =
        weighing
            .loadError(setup, second.fit().model())
            .map(LoadError::rms)
            .orElse(Double.POSITIVE_INFINITY);
    return LEAST_LOAD_GAIN * after < before.orElseThrow().rms() ? second : first;
  }

  /** A tolerance is on the user's own measure, which the weights of the fit may only resemble. */
  private Solution tightened(Solution first, double tolerance) {
    Solution solution = first;
    for (int round = 0; round < MOST_TIGHTENINGS; round++) {
      double error = Verdict.usersError(solution, context);
      if (error <= tolerance
          || !solution.criterion().isMet(solution.fit())
          || !job.refiner().hasTime()) {
        break;
      }
      // Aiming a little further than the ratio says saves a round.
      double goal = solution.fit().error() * Math.pow(tolerance / error, 1.5);
      solution = run(solution.setup(), goal, solution.model(), true).finish().get();
    }
    return solution;
  }

  private Draft run(Setup setup, double goal, ModalModel atHand, boolean tooSmall) {
    Criterion criterion = criterion(setup, goal);
    boolean fits = atHand.order() <= criterion.mostOrder();
    return new Stages(job, setup, criterion)
        .run(fits ? atHand : atHand.withModes(List.of()), tooSmall && fits);
  }

  private Criterion criterion(Setup setup, double goal) {
    if (target instanceof Target.Order order) {
      return new Criterion(0, order.states(), order.states(), true);
    }
    int most = Math.min(context.get(FitCompressor.MAX_ORDER), setup.highestOrder());
    if (context.original() instanceof StateSpace model) {
      most = Math.min(most, Math.max(1, model.order()));
    }
    // Matrix weights make a step's work grow with the square of the order and of the ports.
    while (setup.all().weights().hasMatrices()
        && LevenbergMarquardt.jointWork(setup.all(), most / 2) > LevenbergMarquardt.AFFORDABLE) {
      most--;
    }
    return new Criterion(goal, 0, most, target instanceof Target.Tolerance);
  }
}
