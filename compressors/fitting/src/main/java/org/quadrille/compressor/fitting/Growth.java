package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/** Adds the modes that explain most of what a fit leaves. */
final class Growth {
  private Growth() {}

  /** The fit with exactly {@code states} more. */
  static Fit by(Fit fit, int states) {
    if (states == 0) {
      return fit;
    }
    List<Mode> candidates = Candidates.of(fit, states);
    Ranking ranking = ranking(fit, candidates);
    List<Mode> modes = new ArrayList<>(fit.modes());
    boolean[] taken = new boolean[candidates.size()];
    int wanted = states;
    while (wanted > 0) {
      int best = -1;
      double most = -1;
      for (int k = 0; k < candidates.size(); k++) {
        int cost = candidates.get(k).states();
        double gain = taken[k] || cost > wanted ? -1 : ranking.worth(k);
        if (gain > most) {
          best = k;
          most = gain;
        }
      }
      if (best < 0) {
        return by(fit.with(modes), wanted);
      }
      ranking.take(best);
      taken[best] = true;
      modes.add(candidates.get(best));
      wanted -= candidates.get(best).states();
    }
    return fit.with(modes);
  }

  /** The candidates' gains, counting only what the fit's own modes cannot already do. */
  private static Ranking ranking(Fit fit, List<Mode> candidates) {
    Problem problem = fit.problem();
    Design own = fit.design();
    Design extra = new Design(problem, candidates);
    Matrix none = Matrix.zeros(problem.sweep().entries(), 2 * candidates.size());
    Matrix moments =
        Slots.sumOverInputs(extra.moments(fit.residual(), extra.basis(), none, 2), extra.b());
    Ranking ranking = new Ranking(candidates.size());
    int size = problem.groupSize();
    for (int group = 0; group < problem.groups(); group++) {
      Matrix cross = Matrix.zeros(own.b().columns(), extra.b().columns());
      int sets = own.grams(group).size();
      int span = own.b().rows() / sets;
      for (int j = 0; j < sets; j++) {
        int entry = group * sets + j;
        Matrix outer =
            Dense.transposeTimes(Slots.rows(own.b(), j, span), Slots.rows(extra.b(), j, span));
        Slots.couple(
            outer,
            Dense.transposeTimes(own.weightedBasis(entry), extra.weightedBasis(entry)),
            1,
            false,
            cross);
      }
      Matrix gram = extra.normalMatrix(group);
      for (int i = 0; i < gram.rows(); i++) {
        gram.set(i, i, gram.get(i, i) * (1 + 1e-11));
      }
      Matrix explained = Dense.gram(fit.factor(group).solveLower(cross));
      ranking.add(Dense.minus(gram, explained), Slots.rows(moments, group * size, size));
    }
    return ranking;
  }
}
