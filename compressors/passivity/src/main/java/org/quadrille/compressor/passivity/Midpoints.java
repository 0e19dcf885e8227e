package org.quadrille.compressor.passivity;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Responses;

/**
 * Fills the gaps between samples, so that a model cannot buy passivity with a swing that no sample
 * sees. The value in a gap is a fitted model's, plus the mean of that model's residuals either
 * side.
 */
final class Midpoints {
  private static final int DENSE_ENOUGH = 20;

  private Midpoints() {}

  /** The samples, and a point in each gap where the fit has no spike of its own. */
  static FrequencySamples added(FrequencySamples samples, StateSpace fit) {
    if (samples.isDamped() || samples.count() > DENSE_ENOUGH * (fit.order() + 50)) {
      return samples;
    }
    ModalBasis axis = new ModalBasis(fit);
    List<Complex> middles = new ArrayList<>();
    for (int k = 1; k < samples.count(); k++) {
      middles.add(axis.node((samples.frequency(k - 1) + samples.frequency(k)) / 2));
    }
    ComplexMatrix atSamples = Responses.frequency(fit, samples.nodes());
    ComplexMatrix atMiddles = Responses.frequency(fit, middles);
    List<Complex> nodes = new ArrayList<>(List.of(samples.nodes().get(0)));
    List<ComplexMatrix> rows = new ArrayList<>(List.of(row(samples.values(), 0)));
    for (int k = 1; k < samples.count(); k++) {
      ComplexMatrix left = row(samples.values(), k - 1);
      ComplexMatrix right = row(samples.values(), k);
      ComplexMatrix bulge =
          plus(row(atMiddles, k - 1), -0.5, plus(row(atSamples, k - 1), 1, row(atSamples, k)));
      boolean wide = samples.frequency(k) > samples.frequency(k - 1) * (1 + 1e-9);
      if (wide && ComplexDense.norm(bulge) <= ComplexDense.norm(plus(right, -1, left))) {
        nodes.add(middles.get(k - 1));
        rows.add(plus(bulge, 0.5, plus(left, 1, right)));
      }
      nodes.add(samples.nodes().get(k));
      rows.add(right);
    }
    ComplexMatrix values = ComplexMatrix.zeros(rows.size(), atSamples.columns());
    for (int k = 0; k < rows.size(); k++) {
      Dense.insert(rows.get(k).re(), values.re(), k, 0);
      Dense.insert(rows.get(k).im(), values.im(), k, 0);
    }
    int ports = samples.inputs();
    FrequencySamples filled =
        fit.isDiscrete()
            ? FrequencySamples.discrete(nodes, values, ports, ports, fit.sampleTime().getAsDouble())
            : FrequencySamples.continuous(nodes, values, ports, ports);
    return filled.withPorts(samples.ports());
  }

  private static ComplexMatrix row(ComplexMatrix table, int k) {
    Matrix re = Dense.block(table.re(), k, 0, 1, table.columns());
    return new ComplexMatrix(re, Dense.block(table.im(), k, 0, 1, table.columns()));
  }

  private static ComplexMatrix plus(ComplexMatrix a, double factor, ComplexMatrix b) {
    return new ComplexMatrix(
        Dense.plusScaled(a.re(), factor, b.re()), Dense.plusScaled(a.im(), factor, b.im()));
  }
}
