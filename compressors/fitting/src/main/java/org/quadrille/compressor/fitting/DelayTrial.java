package org.quadrille.compressor.fitting;

import java.util.Arrays;
import java.util.TreeMap;
import org.quadrille.compressor.fitting.choose.Criterion;
import org.quadrille.compressor.fitting.choose.HoldOut;
import org.quadrille.compressor.fitting.choose.OrderSearch;
import org.quadrille.compressor.fitting.constrain.Delays;
import org.quadrille.compressor.fitting.samples.Selection;
import org.quadrille.compressor.fitting.samples.Thinning;
import org.quadrille.modal.Basis;
import org.quadrille.modal.Effort;
import org.quadrille.modal.Fit;
import org.quadrille.modal.ModalModel;
import org.quadrille.modal.Problem;
import org.quadrille.modal.Structure;

/** Finds out whether delays would save many states, by one quick fit with them. */
final class DelayTrial {
  /** Models outside these orders are not tried: there is little to save, or the trial is slow. */
  private static final int LEAST_ORDER = 4;

  private static final int MOST_ORDER = 200;

  /** The trial's error may be this many times the model's, since it is hardly refined. */
  private static final double SLACK = 2;

  /**
   * The trial is fitted to about this many samples for each state of the model, and judged on all.
   */
  private static final int SAMPLES_A_STATE = 4;

  private DelayTrial() {}

  /** Whether half the states, behind delays, fit about as well as the solution. */
  static boolean savesStates(Job job, Solution solution) {
    Setup setup = solution.setup();
    int order = solution.model().order();
    if (!job.request().delay().isEmpty()
        || setup.samples().data().isDiscrete()
        || order < LEAST_ORDER
        || order > MOST_ORDER
        || setup.all().weights().hasMatrices()
        || job.context().secondsLeft() <= 0) {
      return false;
    }
    double[] delays = Delays.estimate(setup.samples(), setup.all());
    double[] frequencies =
        solution.model().modes().stream()
            .mapToDouble(mode -> Math.abs(mode.pole().im()))
            .sorted()
            .toArray();
    // A delay takes about one state for each half turn of its phase, on poles spread evenly.
    Basis basis = setup.all().basis();
    double band =
        Math.min(2 * frequencies[frequencies.length / 2], basis.highest() - basis.lowest());
    double states = Arrays.stream(delays).sum() * band / Math.PI;
    if (4 * states < order) {
      return false;
    }
    ModalModel delayed = setup.samples().emptyModel().withDelays(delays);
    Selection all = Thinning.of(setup.usable());
    int stride = Math.max(1, all.count() / (SAMPLES_A_STATE * order));
    Selection searched = all.filter(k -> k % stride == 0);
    Selection bare = searched.with(searched.problem().advancedBy(delayed));
    Criterion half = new Criterion(0, order / 2, order / 2, true);
    Fit fit =
        new OrderSearch(HoldOut.none(bare), half, job.refiner(), new TreeMap<>())
            .best(
                setup.samples().emptyModel(),
                false,
                () -> job.truncations(setup, bare, delayed, order / 2))
            .fit();
    double enough = SLACK * Math.max(solution.fit().error(), solution.criterion().goal());
    ModalModel trial = fit.model().withDelays(delays);
    if (fit.error() > enough && fit.error() < Verdict.POOR) {
      Problem moving = searched.problem().with(Structure.DELAYS, true);
      trial =
          job.refiner().refine(Fit.of(moving, trial), Effort.QUICK, enough / SLACK, enough).model();
    }
    return Fit.of(all.problem(), trial).error() <= enough;
  }
}
