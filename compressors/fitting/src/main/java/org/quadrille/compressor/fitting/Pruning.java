package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/** Drops the modes that a fit misses least. */
final class Pruning {
  private Pruning() {}

  /** The fit with exactly {@code order} states, which is no more than it has. */
  static Fit to(Fit fit, int order) {
    Ranking ranking = ranking(fit);
    List<Mode> modes = fit.modes();
    boolean[] dropped = new boolean[modes.size()];
    int excess = fit.order() - order;
    while (excess > 0) {
      int weakest = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int k = 0; k < modes.size(); k++) {
        double loss =
            dropped[k] ? least : ranking.worth(k) / Math.min(excess, modes.get(k).states());
        if (!dropped[k] && (weakest < 0 || loss < least)) {
          weakest = k;
          least = loss;
        }
      }
      ranking.take(weakest);
      dropped[weakest] = true;
      excess -= modes.get(weakest).states();
    }
    List<Mode> kept = new ArrayList<>();
    for (int k = 0; k < modes.size(); k++) {
      if (!dropped[k]) {
        kept.add(modes.get(k));
      }
    }
    Fit pruned = fit.with(kept);
    return excess < 0 ? Growth.by(pruned, 1) : pruned;
  }

  private static Ranking ranking(Fit fit) {
    int size = fit.problem().groupSize();
    Ranking ranking = new Ranking(fit.modes().size());
    Matrix identity = Matrix.identity(2 * fit.modes().size());
    for (int group = 0; group < fit.problem().groups(); group++) {
      ranking.add(
          Dense.gram(fit.factor(group).solveLower(identity)),
          Slots.rows(fit.c(), group * size, size));
    }
    return ranking;
  }
}
