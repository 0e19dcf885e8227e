package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/** Samples that stand alone: a mode fits each, and no other sample shows a trace of that mode. */
final class Glitches {
  /** A mode's trace on all other samples counts from this many variances a parameter. */
  private static final double TRACE = 6;

  private Glitches() {}

  /** The nodes of such samples. */
  static List<Complex> of(Fit fit) {
    Sweep sweep = fit.samples().sweep();
    double noise = fit.problem().noise();
    List<Complex> nodes = new ArrayList<>();
    for (int k = 0; k < fit.modes().size(); k++) {
      if (fit.modes().get(k).proven() && !fit.modes().get(k).isReal()) {
        Matrix basis = Basis.values(sweep.nodes(), List.of(fit.modes().get(k)));
        Matrix term =
            sweep.weigh(
                Dense.timesTranspose(
                    basis, Dense.block(fit.residues(), 0, 2 * k, sweep.entries(), 2)));
        double[] energies = Sweep.energies(term);
        int peak = 0;
        double total = 0;
        for (int n = 0; n < energies.length; n++) {

          peak = energies[n] > energies[peak] ? n : peak;
          total += energies[n];
        }
        double trace = total - energies[peak];
        if (trace < 0.01 * total
            && trace < TRACE * 2 * (sweep.outputs() + sweep.inputs()) * noise * noise) {
          nodes.add(sweep.nodes().get(peak));
        }
      }
    }
    return nodes;
  }
}
