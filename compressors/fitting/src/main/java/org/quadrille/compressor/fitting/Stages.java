package org.quadrille.compressor.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.quadrille.compressor.fitting.choose.Criterion;
import org.quadrille.compressor.fitting.choose.HoldOut;
import org.quadrille.compressor.fitting.choose.OrderSearch;
import org.quadrille.compressor.fitting.choose.Stepwise;
import org.quadrille.compressor.fitting.constrain.Delays;
import org.quadrille.compressor.fitting.constrain.Simplification;
import org.quadrille.compressor.fitting.refine.Refiner;
import org.quadrille.compressor.fitting.samples.Samples;
import org.quadrille.compressor.fitting.samples.Selection;
import org.quadrille.compressor.fitting.samples.Thinning;
import org.quadrille.modal.Effort;
import org.quadrille.modal.Fit;
import org.quadrille.modal.ModalModel;
import org.quadrille.modal.Problem;
import org.quadrille.modal.Structure;
import org.quadrille.modal.SwingGuard;

/** Runs the stages after the weighing: truncate, refine, choose and constrain. */
final class Stages {
  /**
   * The shares of the estimated delays that are tried. The poles' own lag makes the estimate too
   * long, and a fit moves a delay only a little way.
   */
  private static final double[] DELAY_SHARES = {1, 0.8, 0.4, 0};

  /** A model that is known to need more states is followed by orders up to this many times its. */
  private static final double REACH = 1.5;

  private static final int MOST_GUARDINGS = 4;

  private final Job job;
  private final Refiner refiner;
  private final Setup setup;
  private final Criterion criterion;
  private final Selection usable;
  private final Selection searched;
  private final Map<Integer, Double> errorByOrder = new TreeMap<>();

  Stages(Job job, Setup setup, Criterion criterion) {
    this.job = job;
    this.refiner = job.refiner();
    this.setup = setup;
    this.criterion = criterion;
    this.usable = setup.usable();
    this.searched = Thinning.of(usable);
  }

  /**
   * A search's best fit. Only the one that is returned gets the final refinement and constraints.
   *
   * @param finish gives it those
   */
  record Draft(Setup setup, Fit fit, Supplier<Solution> finish) {}

  /**
   * The best model.
   *
   * @param atHand a model that competes with the truncations; it may be empty
   * @param tooSmall whether no model of a lower order than that one need be tried
   */
  Draft run(ModalModel atHand, boolean tooSmall) {
    OrderSearch.Candidate chosen = null;
    Constraints constraints = null;
    Fit fit = null;
    for (double[] delays : delayStarts(atHand)) {
      if (fit != null && !refiner.hasTime()) {
        break;
      }
      OrderSearch.Candidate candidate = search(atHand.withDelays(delays), tooSmall);
      Constraints held = Constraints.of(job, setup, !criterion.isStrict(), candidate.fit());
      Fit start = held.on(searched.problem(), candidate.fit().model().withDelays(delays));
      Fit improved = job.stepwise(criterion.after(candidate), errorByOrder).improve(start);
      if (fit == null || criterion.prefers(fit, improved)) {
        chosen = candidate;
        constraints = held;
        fit = improved;
      }
    }
    return draft(
        Objects.requireNonNull(chosen),
        Objects.requireNonNull(constraints),
        Objects.requireNonNull(fit));
  }

  private Draft draft(OrderSearch.Candidate chosen, Constraints constraints, Fit fit) {
    return new Draft(setup, fit, () -> finish(chosen, constraints, fit));
  }

  private OrderSearch.Candidate search(ModalModel atHand, boolean tooSmall) {
    Selection bare = searched.with(searched.problem().advancedBy(atHand));
    HoldOut split = criterion.isFixed() ? HoldOut.none(bare) : split(bare);
    int wanted = Math.max(OrderSearch.FIRST_REACH, tooSmall ? (int) (REACH * atHand.order()) : 0);
    int reach = Math.min(criterion.mostOrder(), Math.max(criterion.leastOrder(), wanted));
    return new OrderSearch(split, criterion, refiner, errorByOrder)
        .best(
            atHand.withDelays(new double[atHand.delays().length]),
            tooSmall,
            () -> job.truncations(setup, split.training(), atHand, reach));
  }

  /** An even record may hold every frequency that its times resolve, so it can spare no sample. */
  private HoldOut split(Selection all) {
    return setup.samples().isEvenRecord() ? HoldOut.none(all) : HoldOut.of(all);
  }

  private List<double[]> delayStarts(ModalModel atHand) {
    Samples samples = setup.samples();
    if (atHand.isDelayed()) {
      return List.of(atHand.delays());
    }
    if (!job.request().findsDelays()) {
      return List.of(Delays.times(samples.unit(), job.request().givenDelays(samples.data())));
    }
    double[] estimate = Delays.estimate(samples, setup.all());
    return Arrays.stream(DELAY_SHARES).mapToObj(share -> Delays.times(share, estimate)).toList();
  }

  private Solution finish(OrderSearch.Candidate chosen, Constraints first, Fit improved) {
    Stepwise stepwise = job.stepwise(criterion, errorByOrder);
    Constraints.Held held = first.withTrend(searched.problem(), improved, stepwise);
    Constraints constraints = held.constraints();
    Fit fit = Simplification.withZeroPoles(held.fit(), refiner);
    if (fit.order() > 0 && setup.mayLoseConstant(criterion)) {
      Fit strictlyProper = Simplification.withoutConstant(fit, refiner);
      fit = strictlyProper == fit ? fit : stepwise.pruned(strictlyProper);
    }
    boolean idle = fit.order() == 0;
    // Many tools cannot read a model with no states.
    ModalModel model = (idle ? stepwise.resized(fit, 1) : fit).model();
    boolean constant = fit.problem().has(Structure.CONSTANT);
    Problem problem = usable.problem().with(Structure.CONSTANT, constant);
    fit = polished(problem, constraints, model);
    List<Double> history = refiner.lastErrors();
    fit = constraints.met(problem, fit);
    errorByOrder.put(fit.order(), fit.error());
    return new Solution(
        setup, criterion, fit, idle, validation(chosen, fit), constraints, errorByOrder, history);
  }

  /** The model refined, and again with samples between the others for as long as it swings. */
  private Fit polished(Problem problem, Constraints constraints, ModalModel model) {
    Optional<SwingGuard> guard = SwingGuard.of(problem);
    Fit fit = refiner.polish(constraints.on(problem, model));
    for (int round = 0; round < MOST_GUARDINGS && guard.isPresent(); round++) {
      Optional<Problem> guarded = guard.get().against(fit.model());
      if (guarded.isEmpty()) {
        break;
      }
      Fit start = constraints.on(guarded.get(), fit.model());
      fit = refiner.polish(refiner.withAmplitudes(start.problem(), start.model()));
    }
    return fit;
  }

  /** A model brought to the criterion's order, and refined with a given effort. */
  Solution refine(ModalModel model, Effort effort) {
    Problem problem = setup.all();
    Fit fit = refiner.start(problem, model);
    Constraints constraints = Constraints.of(job, setup, false, fit);
    fit = job.stepwise(criterion, errorByOrder).resized(fit, criterion.mostOrder());
    fit = constraints.on(problem, fit.model());
    fit = effort.steps() > 0 ? refiner.refine(fit, effort, 0) : fit;
    List<Double> history = refiner.lastErrors();
    fit = constraints.met(problem, fit);
    return new Solution(
        setup, criterion, fit, false, Optional.empty(), constraints, errorByOrder, history);
  }

  /** The final model refitted without the samples set aside, or if that is slow, the search's. */
  private Optional<Validation> validation(OrderSearch.Candidate chosen, Fit fit) {
    boolean quick =
        Refiner.isSmall(searched.problem(), fit.order()) && job.context().secondsLeft() > 0;
    if (!quick && criterion.isFixed()) {
      return Optional.empty();
    }
    HoldOut split = split(searched);
    if (split.aside().isEmpty()) {
      return Optional.empty();
    }
    Problem training =
        split.training().problem().with(Structure.CONSTANT, fit.problem().has(Structure.CONSTANT));
    if (training.unknowns(fit.order()) >= training.equations()) {
      return Optional.empty();
    }
    ModalModel trained =
        quick
            ? refiner.refine(Fit.of(training, fit.model()), Effort.QUICK, 0).model()
            : chosen.fit().model().withDelays(fit.model().delays());
    return split.aside().map(aside -> new Validation(trained, aside));
  }
}
