package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/**
 * Decides which narrow modes are real. Such a mode must explain far more than the fit's error, and
 * do so by itself: modes that cancel each other on the samples are fitting a glitch.
 */
final class Proof {
  private static final double SAMPLES_WORTH = 25;
  private static final double OWN_SHARE = 0.03;

  /**
   * No glitch is worth this many times the whole squared error. The poles of a steep filter cancel,
   * and are.
   */
  private static final double BEYOND_DOUBT = 100;

  private Proof() {}

  /** The fit with each narrow mode marked as proven or not; the same object if nothing changes. */
  static Fit review(Fit fit) {
    List<Mode> modes = new ArrayList<>(fit.modes());
    double noise = fit.error() * fit.samples().norm();
    double needed = noise * noise * Math.min(0.2, SAMPLES_WORTH / fit.samples().sweep().count());
    for (int k = 0; k < modes.size(); k++) {
      Mode mode = modes.get(k);
      boolean proven = false;
      if (fit.samples().isNarrow(mode)) {
        double worth = (mode.proven() ? 3 : 1) * worth(fit, k);
        proven =
            worth > BEYOND_DOUBT * noise * noise
                || (worth > needed && worth > OWN_SHARE * energy(fit, k));
      }
      modes.set(k, mode.withProof(proven));
    }
    for (int k = 0; k < modes.size(); k++) {
      if (modes.get(k).proven() != fit.modes().get(k).proven()) {
        return fit.with(modes).on(fit.samples());
      }
    }
    return fit;
  }

  /** How much the cost would rise without mode k, once the others have made up for it. */
  private static double worth(Fit fit, int k) {
    Matrix slots = Matrix.zeros(2 * fit.modes().size(), 2);
    Dense.insert(Matrix.identity(2), slots, 2 * k, 0);
    Ranking ranking = new Ranking(1);
    int size = fit.problem().groupSize();
    for (int group = 0; group < fit.problem().groups(); group++) {
      ranking.add(
          Dense.gram(fit.factor(group).solveLower(slots)),
          Dense.block(fit.c(), group * size, 2 * k, size, 2));
    }
    return ranking.worth(0);
  }

  /** The squared weighted size of mode k's own term. */
  private static double energy(Fit fit, int k) {
    double energy = 0;
    for (int entry = 0; entry < fit.residues().rows(); entry++) {
      Matrix gram = fit.design().gram(entry);
      Complex r = Slots.get(fit.residues(), entry, k);
      energy +=
          r.re() * r.re() * gram.get(2 * k, 2 * k)
              + 2 * r.re() * r.im() * gram.get(2 * k + 1, 2 * k)
              + r.im() * r.im() * gram.get(2 * k + 1, 2 * k + 1);
    }
    return energy;
  }
}
