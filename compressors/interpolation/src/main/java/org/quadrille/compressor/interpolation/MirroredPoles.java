package org.quadrille.compressor.interpolation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeSet;
import org.quadrille.api.Complex;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Responses;

/** PORK's candidate nodes for a stable model. */
final class MirroredPoles {
  /** Real nodes across the poles' range. They serve odd orders, and poles that repeat. */
  private static final int REAL_NODES = 16;

  /** A discrete pole nearer to zero than this has its mirror image too far out to be of use. */
  private static final double SMALLEST = 1e-3;

  private MirroredPoles() {}

  /** The mirror images of the poles, and some real nodes, in the order that samples have. */
  static List<Complex> of(StateSpace model) {
    boolean discrete = model.isDiscrete();
    List<Complex> nodes = new ArrayList<>();
    for (Complex pole : Responses.poles(model)) {
      if (pole.im() >= 0 && !(discrete && pole.abs() < SMALLEST)) {
        double scale = discrete ? Math.pow(pole.abs(), -2) : 1;
        nodes.add(new Complex(discrete ? pole.re() : -pole.re(), Math.abs(pole.im())).times(scale));
      }
    }
    DoubleSummaryStatistics rates =
        nodes.stream()
            .mapToDouble(node -> (discrete ? node.log() : node).abs())
            .summaryStatistics();
    double low = (nodes.isEmpty() ? 1 : rates.getMin()) / 3;
    double high = discrete ? 4 : 3 * (nodes.isEmpty() ? 1 : rates.getMax());
    for (int k = 0; k < REAL_NODES; k++) {
      double rate = low * Math.pow(high / low, (k + 0.5) / REAL_NODES);
      nodes.add(new Complex(discrete ? Math.exp(rate) : rate, 0));
    }
    TreeSet<Complex> sorted =
        new TreeSet<>(
            Comparator.<Complex>comparingDouble(node -> discrete ? node.arg() : node.im())
                .thenComparingDouble(Complex::abs));
    sorted.addAll(nodes);
    return List.copyOf(sorted);
  }
}
