package org.quadrille.compressor.interpolation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.quadrille.api.Complex;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Modes;
import org.quadrille.numerics.Responses;

/**
 * Where PORK may interpolate a stable model: at the mirror images of its poles, along their
 * residues. The result is then no worse in H2 than keeping those modes.
 *
 * @param nodes all of them, in the order that samples have
 * @param directions the first direction to take at a node, where one is known
 * @param spares real nodes across the poles' range, for odd orders and poles that repeat
 */
record Candidates(
    List<Complex> nodes, Map<Complex, List<Complex>> directions, Set<Complex> spares) {
  /** For samples, which bring their own nodes. */
  static final Candidates NONE = new Candidates(List.of(), Map.of(), Set.of());

  private static final int SPARES = 16;

  /** A discrete pole nearer to zero than this has its mirror image too far out to be of use. */
  private static final double SMALLEST = 1e-3;

  static Candidates of(StateSpace model, Orientation orientation) {
    boolean discrete = model.isDiscrete();
    Optional<Modes> modes = Modes.ifWellConditioned(model);
    List<Complex> poles = modes.map(Modes::poles).orElseGet(() -> Responses.poles(model));
    List<Complex> mirrors = new ArrayList<>();
    Map<Complex, List<Complex>> directions = new HashMap<>();
    for (int k = 0; k < poles.size(); k++) {
      Complex pole = poles.get(k);
      if (pole.im() >= 0 && !(discrete && pole.abs() < SMALLEST)) {
        Complex mirror =
            new Complex(discrete ? pole.re() : -pole.re(), Math.abs(pole.im()))
                .times(discrete ? Math.pow(pole.abs(), -2) : 1);
        mirrors.add(mirror);
        List<Complex> residue =
            modes.isPresent() ? residue(modes.get(), k, orientation) : List.of();
        if (Vectors.norm(residue) > 0) {
          directions.put(mirror, Vectors.normalized(Vectors.conjugate(residue)));
        }
      }
    }
    Set<Complex> spares = spares(mirrors, discrete);
    TreeSet<Complex> sorted =
        new TreeSet<>(
            Comparator.<Complex>comparingDouble(node -> discrete ? node.arg() : node.im())
                .thenComparingDouble(Complex::abs));
    sorted.addAll(mirrors);
    sorted.addAll(spares);
    return new Candidates(List.copyOf(sorted), directions, spares);
  }

  private static List<Complex> residue(Modes modes, int k, Orientation orientation) {
    return IntStream.range(0, orientation.directionLength(modes.model()))
        .mapToObj(j -> orientation == Orientation.RIGHT ? modes.b().get(k, j) : modes.c().get(j, k))
        .toList();
  }

  private static Set<Complex> spares(List<Complex> mirrors, boolean discrete) {
    DoubleSummaryStatistics rates =
        mirrors.stream()
            .mapToDouble(node -> (discrete ? node.log() : node).abs())
            .summaryStatistics();
    double low = (mirrors.isEmpty() ? 1 : rates.getMin()) / 3;
    double high = discrete ? 4 : 3 * (mirrors.isEmpty() ? 1 : rates.getMax());
    return Set.copyOf(
        IntStream.range(0, SPARES)
            .mapToDouble(k -> low * Math.pow(high / low, (k + 0.5) / SPARES))
            .mapToObj(rate -> new Complex(discrete ? Math.exp(rate) : rate, 0))
            .toList());
  }
}
