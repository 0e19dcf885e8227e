package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/** Drops the modes that a fit misses least. */
final class Pruning {
  private Pruning() {}

  /**
   * Fits with exactly {@code order} states, which is no more than this one has. For an odd number
   * of states there are up to three: drop a real mode, trade a pair for a new one, or flatten a
   * pair.
   */
  static List<Fit> to(Fit fit, int order) {
    Ranking ranking = ranking(fit);
    List<Mode> modes = fit.modes();
    BitSet dropped = new BitSet();
    int excess = fit.order() - order;
    while (excess > 1) {
      int weakest = weakest(modes, ranking, dropped, 0);
      ranking.take(weakest);
      dropped.set(weakest);
      excess -= modes.get(weakest).states();
    }
    if (excess == 0) {
      return List.of(fit.with(kept(modes, dropped, -1)));
    }
    List<Fit> fits = new ArrayList<>();
    int real = weakest(modes, ranking, dropped, 1);
    if (real >= 0) {
      fits.add(fit.with(kept(modes, dropped, real)));
    }
    int pair = weakest(modes, ranking, dropped, 2);
    if (pair >= 0) {
      fits.add(Growth.by(fit.with(kept(modes, dropped, pair)), 1));
    }
    int flattest = flattest(modes, dropped);
    if (flattest >= 0) {
      List<Mode> kept = kept(modes, dropped, flattest);
      kept.add(modes.get(flattest).madeReal());
      fits.add(fit.with(kept));
    }
    return fits;
  }

  /**
   * The mode left with the least loss a state, among those of so many states (0 for any); −1 if
   * none.
   */
  private static int weakest(List<Mode> modes, Ranking ranking, BitSet dropped, int states) {
    int weakest = -1;
    double least = 0;
    for (int k = dropped.nextClearBit(0); k < modes.size(); k = dropped.nextClearBit(k + 1)) {
      double loss = ranking.worth(k) / modes.get(k).states();
      if ((states == 0 || states == modes.get(k).states()) && (weakest < 0 || loss < least)) {
        weakest = k;
        least = loss;
      }
    }
    return weakest;
  }

  /** The pair left that is nearest to the real axis, if it is within 45°; else −1. */
  private static int flattest(List<Mode> modes, BitSet dropped) {
    int flattest = -1;
    double least = 1;
    for (int k = dropped.nextClearBit(0); k < modes.size(); k = dropped.nextClearBit(k + 1)) {
      double slope = modes.get(k).pole().im() / modes.get(k).damping();
      if (slope > 0 && slope < least) {
        flattest = k;
        least = slope;
      }
    }
    return flattest;
  }

  private static List<Mode> kept(List<Mode> modes, BitSet dropped, int alsoDropped) {
    List<Mode> kept = new ArrayList<>();
    for (int k = 0; k < modes.size(); k++) {
      if (!dropped.get(k) && k != alsoDropped) {
        kept.add(modes.get(k));
      }
    }
    return kept;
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
