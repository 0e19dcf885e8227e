package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.Context;

/**
 * Levenberg–Marquardt on poles, rank-one residues and D together. It remembers its restraint
 * between calls.
 */
final class Descent {
  /** Past this many unknowns, one joint step costs more than many that take b and c in turns. */
  private static final int MOST_JOINT_UNKNOWNS = 1000;

  private final Context context;
  private final List<Double> errors = new ArrayList<>();
  private double restraint = 0.1;
  private boolean ranOut;

  Descent(Context context) {
    this.context = context;
  }

  /** The error after each step of all runs so far. */
  List<Double> errors() {
    return errors;
  }

  /** Whether the last run used all its steps. */
  boolean ranOut() {
    return ranOut;
  }

  /**
   * Takes up to {@code steps} steps, and stops once the error falls by less than {@code gain} in
   * one.
   */
  Fit run(Fit start, int steps, double gain) {
    Fit fit = Proof.review(start).repriced();
    boolean joint =
        2 * fit.modes().size() * fit.problem().sweep().inputs() <= MOST_JOINT_UNKNOWNS
            || fit.problem().sweep().inputs() == 1;
    restraint = Math.min(Math.max(restraint, 1e-2), 1);
    int slow = 0;
    int step = 0;
    for (; step < steps && !fit.modes().isEmpty() && fit.error() > Problem.EXACT; step++) {
      context.checkCancelled();
      Fit next = joint ? step(fit, true) : step(step(fit, false).transposed(), false).transposed();
      double fall = 1 - Math.sqrt(next.cost() / fit.cost());
      if (!(fall > 0)) {
        break;
      }
      fit = (step % 4 == 3 ? Proof.review(next) : next).repriced();
      errors.add(fit.error());
      slow = fall < gain ? slow + 1 : 0;
      if (slow > (steps > 10 ? 1 : 0)) {
        break;
      }
    }
    ranOut = step == steps;
    return fit;
  }

  private Fit step(Fit fit, boolean directions) {
    Linearization equations = new Linearization(fit, directions);
    double cost = fit.cost();
    for (int attempt = 0; attempt < 8; attempt++) {
      context.checkCancelled();
      Optional<Linearization.Step> step = equations.step(restraint * cost / fit.modes().size());
      if (step.isEmpty()) {
        restraint *= 30;
        continue;
      }
      Fit trial = fit.with(step.get().modes());
      double kept = (cost - trial.cost()) / step.get().promise();
      if (kept > 0) {
        restraint = Math.max(1e-7, restraint * (kept > 0.7 ? 0.25 : kept > 0.3 ? 0.8 : 2));
        return trial;
      }
      if (step.get().promise() < 1e-7 * cost) {
        break;
      }
      restraint *= 4 << Math.min(attempt, 2);
    }
    return fit;
  }
}
