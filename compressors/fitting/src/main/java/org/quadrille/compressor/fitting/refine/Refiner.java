package org.quadrille.compressor.fitting.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.Complex;
import org.quadrille.api.Context;
import org.quadrille.modal.Basis;
import org.quadrille.modal.Effort;
import org.quadrille.modal.Fit;
import org.quadrille.modal.LevenbergMarquardt;
import org.quadrille.modal.LinearFit;
import org.quadrille.modal.ModalModel;
import org.quadrille.modal.Mode;
import org.quadrille.modal.PoleBounds;
import org.quadrille.modal.Problem;
import org.quadrille.modal.Reciprocity;
import org.quadrille.modal.Structure;
import org.quadrille.numerics.text.Quantities;

/** Runs the refinements of one fit: it counts their work, reports progress, and keeps the time. */
public final class Refiner {
  /** A cautious speed, in operations a second, for the estimates of the time left. */
  private static final double SPEED = 2e10;

  /** A truncation and its modal form take about this many operations times the cubed order. */
  private static final double START_WORK = 150;

  /** The work between two reports of progress. Wording one takes as long as a small step. */
  private static final double REPORTED_WORK = 2e8;

  /** A symmetric start whose error is at most this much larger needs no projection. */
  private static final double HARMLESS = 1.2;

  /** The first steps gain most, so even the largest model takes these. */
  private static final int LEAST_STEPS = 6;

  private final Context context;
  private double work;
  private double nextReport;
  private boolean timeIsUp;
  private LevenbergMarquardt.@Nullable Result last;

  /** A refiner that has done no work. */
  public Refiner(Context context) {
    this.context = context;
  }

  /** The operations of all refinements so far. Limits on them give the same result anywhere. */
  public double work() {
    return work;
  }

  /** Whether the user's time limit has cut the work short. */
  public boolean wasStopped() {
    return timeIsUp;
  }

  /** Whether to go on. Call it only where work remains. */
  public boolean hasTime() {
    context.checkCancelled();
    timeIsUp |= context.secondsLeft() <= 0;
    return !timeIsUp;
  }

  /** Announces a truncation of this order with its refinement. */
  public void announce(Problem problem, int order) {
    double steps = 2.0 * Effort.QUICK.steps() * LevenbergMarquardt.work(problem, order);
    double start = START_WORK * Math.pow(order, 3) / SPEED;
    context.progress(
        "finding " + Quantities.count(order, "state"), Double.NaN, start + steps / SPEED);
  }

  /** Whether a truncation of this order can end in time. It cannot be cut short once begun. */
  public boolean hasTimeFor(Problem problem, int order) {
    timeIsUp |= START_WORK * Math.pow(order, 3) / SPEED > context.secondsLeft();
    if (hasTime()) {
      announce(problem, order);
    }
    return !timeIsUp;
  }

  /** The fit with a model's poles, made admissible, and residues that suit the problem. */
  public Fit start(Problem problem, ModalModel model) {
    Problem free = problem.with(Structure.RECIPROCAL, false);
    Fit given = Fit.of(free, PoleBounds.admit(problem, model));
    Fit fit = better(given, LinearFit.residues(given));
    Optional<ModalModel> paired = withDoublePole(problem.basis(), model);
    if (paired.isPresent()) {
      fit = better(fit, LinearFit.residues(Fit.of(free, PoleBounds.admit(problem, paired.get()))));
    }
    if (!problem.has(Structure.RECIPROCAL)) {
      return fit;
    }
    Fit symmetric = withAmplitudes(problem, Reciprocity.averaged(fit.model()));
    if (symmetric.error() <= HARMLESS * fit.error()) {
      return symmetric;
    }
    try {
      ModalModel projected = Reciprocity.projected(problem, fit.model());
      symmetric = better(symmetric, withAmplitudes(problem, projected));
      return symmetric;
    } catch (ArithmeticException singular) {
      return symmetric;
    }
  }

  /**
   * The model with a pair for two real poles below the band. Noise splits a double pole at zero
   * into ±a, and mirroring would make one column of those.
   */
  private static Optional<ModalModel> withDoublePole(Basis basis, ModalModel model) {
    List<Mode> slow = model.modes();
    slow.removeIf(mode -> mode.states() == 2 || mode.pole().abs() > basis.lowest());
    if (slow.size() < 2) {
      return Optional.empty();
    }
    slow.sort((x, y) -> Double.compare(x.pole().abs(), y.pole().abs()));
    double size = Math.max(basis.origin(), slow.get(1).pole().abs() / 2);
    return Optional.of(
        model.replacing(slow.subList(0, 2), List.of(slow.get(1).at(new Complex(-size, size)))));
  }

  /** The fit with a model's poles, made admissible, and its directions. */
  public Fit withAmplitudes(Problem problem, ModalModel model) {
    Fit given = Fit.of(problem, PoleBounds.admit(problem, model));
    work += LevenbergMarquardt.work(problem, model.order()) / 2;
    return better(given, LinearFit.amplitudes(given));
  }

  /** The fit with the smaller error. */
  public static Fit better(Fit first, Fit second) {
    return second.error() < first.error() ? second : first;
  }

  /** Refines a fit, and ends early once its error is {@code enough}. */
  public Fit refine(Fit start, Effort effort, double enough) {
    return refine(start, effort, enough, Double.POSITIVE_INFINITY);
  }

  /**
   * The same, but it also ends once steps like the last would not bring the error under {@code
   * useful}.
   */
  public Fit refine(Fit start, Effort effort, double enough, double useful) {
    List<Double> errors = new ArrayList<>();
    double stepWork = LevenbergMarquardt.work(start.problem(), start.order());
    double limit = work + effort.steps() * stepWork;
    LevenbergMarquardt.Result result =
        LevenbergMarquardt.refine(
            start,
            effort,
            fit -> {
              work += stepWork;
              if (work >= nextReport) {
                report(fit, limit);
              }
              errors.add(fit.error());
              return fit.error() > enough && forecast(errors, effort) <= useful && hasTime();
            });
    last = result;

    return result.fit();
  }

  private void report(Fit fit, double limit) {
    nextReport = work + REPORTED_WORK;
    String state =
        Quantities.count(fit.order(), "state") + ", error " + Quantities.number(fit.error(), 2);
    context.progress(state, Double.NaN, Math.max(0, limit - work) / SPEED);
  }

  /**
   * The error after all steps, if each gains as the last did. The first may only move poles into
   * bounds.
   */
  private static double forecast(List<Double> errors, Effort effort) {
    int done = errors.size() - 1;
    return done < 2
        ? 0
        : errors.get(done)
            * Math.pow(errors.get(done) / errors.get(done - 1), effort.steps() - done);
  }

  /** Refines a start until it can be compared with others. A large one changes little in that. */
  public Fit compare(Fit start, double enough) {
    int steps = (int) (Effort.QUICK.steps() / excess(start));
    return refine(start, new Effort(steps, Effort.QUICK.leastGain()), enough);
  }

  private static double excess(Fit fit) {
    return Math.max(
        1, LevenbergMarquardt.work(fit.problem(), fit.order()) / LevenbergMarquardt.SMALL);
  }

  /** Whether a fit is small enough for as many steps as it needs. */
  public static boolean isSmall(Problem problem, int order) {
    return LevenbergMarquardt.work(problem, order) <= LevenbergMarquardt.SMALL;
  }

  /** Refines a fit that is to be returned, with effort that suits its size. */
  public Fit polish(Fit fit) {
    double excess = excess(fit);
    int steps = (int) Math.max(LEAST_STEPS, Effort.POLISH.steps() / excess);
    double gain =
        Math.min(2 * Effort.QUICK.leastGain(), Effort.POLISH.leastGain() * excess * excess);
    return refine(fit, new Effort(steps, gain), 0);
  }

  /** The errors at the start and after each step of the last refinement. */
  public List<Double> lastErrors() {
    return last == null ? List.of() : last.errors();
  }

  /** Whether the last refinement ended because the error stopped falling. */
  public boolean hasConverged() {
    return last == null || last.converged();
  }
}
