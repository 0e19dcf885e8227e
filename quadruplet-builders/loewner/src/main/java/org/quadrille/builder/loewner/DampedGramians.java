package org.quadrille.builder.loewner;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.Context;
import org.quadrille.api.Operator;
import org.quadrille.numerics.Diagonal;

/**
 * Chooses the Gramian factors of nodes α right of the axis, or outside the circle: LLᵀ = Q⁻¹ for
 * the Cauchy matrix Q of entries 1/(ᾱᵢ + αⱼ), or 1/(ᾱᵢαⱼ − 1), or for its diagonal alone.
 */
final class DampedGramians {
  /** Nodes overlap if Q, scaled to a unit diagonal, has a larger entry beside it. */
  private static final double OVERLAP = 0.05;

  /** The most independent nodes for which Q is factored unasked, and on request. */
  private static final int AUTOMATIC_LIMIT = 1200;

  private static final int EXACT_LIMIT = 4000;

  private DampedGramians() {}

  /** A factor for each side, all of one kind. */
  static List<Operator> factors(List<Nodes> sides, Context context) {
    String choice = context.get(LoewnerBuilder.GRAMIAN);
    boolean tangential = context.get(LoewnerBuilder.TANGENTIAL);
    boolean automatic = choice.equals("auto");
    if (choice.equals("diagonal")) {
      return diagonals(sides, tangential, false);
    }
    if (automatic && !overlap(sides.get(0)) && !overlap(sides.get(1))) {
      context.note("The nodes do not overlap, so their Gramian was taken as diagonal.");
      return diagonals(sides, tangential, false);
    }
    List<Operator> factors = new ArrayList<>();
    for (Nodes side : sides) {
      Optional<Operator> exact =
          CauchyGramian.factor(
              side, tangential, automatic ? AUTOMATIC_LIMIT : EXACT_LIMIT, context);
      if (exact.isPresent()) {
        factors.add(exact.get());
      } else if (automatic) {
        context.note(
            "The nodes are too many for their exact Gramian, so they were weighted as in a"
                + " quadrature rule.");
        return diagonals(sides, tangential, true);
      } else {
        throw new BadInputException(
            "The exact Gramian takes at most "
                + EXACT_LIMIT
                + " independent nodes a side, and these"
                + " are more. Set loewner.gramian to auto, or damp the nodes more.");
      }
    }
    if (automatic) {
      context.note(
          "The nodes overlap, so their exact Gramian was used. It magnifies noise: for noisy"
              + " samples, set loewner.gramian to diagonal.");
    }
    return factors;
  }

  private static boolean overlap(Nodes nodes) {
    for (int k = 0; k < nodes.count(); k++) {
      Complex node = nodes.points.get(k);
      if ((!nodes.isReal(k) && overlap(nodes, node, node.conjugate()))
          || (k > 0 && overlap(nodes, node, nodes.points.get(k - 1)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean overlap(Nodes nodes, Complex one, Complex other) {
    return 1 - CauchyGramian.separation(one, other, nodes.discrete) > OVERLAP * OVERLAP;
  }

  /**
   * @param capped whether a node's weight is held to that of a quadrature rule, so that overlapping
   *     nodes do not count the same frequencies many times
   */
  private static List<Operator> diagonals(List<Nodes> sides, boolean tangential, boolean capped) {
    List<Operator> factors = new ArrayList<>();
    for (Nodes nodes : sides) {
      int ports = nodes.ports;
      int turns = tangential ? ports : 1;
      double[] quadrature = nodes.quadratureWeights();
      double[] weights = new double[quadrature.length * ports];
      for (int node = 0; node < nodes.count(); node++) {
        Complex s = nodes.points.get(node);
        double damping = nodes.discrete ? s.abs() * s.abs() - 1 : 2 * s.re();
        double weight = nodes.isReal(node) ? damping : 2 * damping;
        weight = capped ? Math.min(weight, turns * quadrature[2 * node]) : weight;
        for (int port = node % turns; port < ports; port += turns) {
          weights[2 * node * ports + port] = weight;
          weights[(2 * node + 1) * ports + port] = nodes.isReal(node) ? 0 : weight;
        }
      }
      factors.add(Diagonal.rootOf(weights, 1));
    }
    return factors;
  }
}
