package org.quadrille.sampling;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.quadrille.api.BadInputException;

/** A rule ∫f(x)dx ≈ Σ wₖf(xₖ) with rising nodes, over frequencies in rad/s or times in seconds. */
public final class Quadrature {
  private static final int MOST_NODES = 10_000_000;
  private static final int MOST_GAUSS_NODES = 20_000;

  private final double[] nodes;
  private final double[] weights;
  private final double end;

  private Quadrature(double[] nodes, double[] weights, double end) {
    this.nodes = nodes;
    this.weights = weights;
    this.end = end;
  }

  /** The trapezoid rule on evenly spaced nodes, both ends included. */
  public static Quadrature uniform(double from, double to, int count) {
    check(from, to, count, MOST_NODES);
    double step = (to - from) / (count - 1);
    return new Quadrature(
        table(count, k -> k == count - 1 ? to : from + k * step),
        table(count, k -> k == 0 || k == count - 1 ? step / 2 : step),
        to);
  }

  /** The trapezoid rule in log x, on logarithmically spaced nodes, both ends included. */
  public static Quadrature exponentialTrapezoid(double from, double to, int count) {
    check(from, to, count, MOST_NODES);
    if (from <= 0) {
      throw new BadInputException("Logarithmically spaced nodes must start above zero.");
    }
    Quadrature logarithms = uniform(0, Math.log(to / from), count);
    double[] nodes = table(count, k -> k == count - 1 ? to : from * Math.exp(logarithms.nodes[k]));
    return new Quadrature(nodes, table(count, k -> nodes[k] * logarithms.weights[k]), to);
  }

  /** The Gauss–Legendre rule, which is exact for polynomials of degree under 2·count. */
  public static Quadrature gaussLegendre(double from, double to, int count) {
    check(from, to, count, MOST_GAUSS_NODES);
    double middle = (from + to) / 2;
    double half = (to - from) / 2;
    double[] nodes = new double[count];
    double[] weights = new double[count];
    for (int k = 0; 2 * k < count; k++) {
      LegendreRoot root = LegendreRoot.largestBut(k, count);
      nodes[k] = middle - half * root.node();
      nodes[count - 1 - k] = middle + half * root.node();
      weights[k] = half * root.weight();
      weights[count - 1 - k] = weights[k];
    }
    return new Quadrature(nodes, weights, to);
  }

  /**
   * The Gauss–Legendre rule in θ, with x = scale·tan θ. It covers all x from zero to infinity, and
   * has half its nodes below {@code scale}.
   */
  public static Quadrature tangentGaussLegendre(double scale, int count) {
    if (!(scale > 0 && Double.isFinite(scale))) {
      throw new BadInputException("The scale of the tangent map must be a positive number.");
    }
    Quadrature angles = gaussLegendre(0, Math.PI / 2, count);
    return new Quadrature(
        table(count, k -> scale * Math.tan(angles.nodes[k])),
        table(count, k -> scale * angles.weights[k] / Math.pow(Math.cos(angles.nodes[k]), 2)),
        Double.POSITIVE_INFINITY);
  }

  /** The nodes. */
  public double[] nodes() {
    return nodes.clone();
  }

  /** The weights. */
  public double[] weights() {
    return weights.clone();
  }

  /** The upper end of the range that the rule integrates over. */
  double end() {
    return end;
  }

  /**
   * The part for x ≥ 0, of a rule over a range that starts there or is symmetric about it. A node
   * at zero has the weight of its upper half.
   */
  Quadrature fromZero() {
    if (nodes[0] >= 0) {
      return this;
    }
    int count = nodes.length;
    if (Math.abs(nodes[0] + nodes[count - 1]) > 1e-9 * end) {
      throw new BadInputException(
          "Negative frequencies mirror the positive ones: start the range at zero or above, or make"
              + " it symmetric about zero.");
    }
    double[] upperNodes = Arrays.copyOfRange(nodes, count / 2, count);
    double[] upperWeights = Arrays.copyOfRange(weights, count / 2, count);
    if (count % 2 == 1) {
      upperNodes[0] = 0;
      upperWeights[0] /= 2;
    }
    return new Quadrature(upperNodes, upperWeights, end);
  }

  private static double[] table(int count, IntToDoubleFunction entry) {
    return IntStream.range(0, count).mapToDouble(entry).toArray();
  }

  private static void check(double from, double to, int count, int most) {
    if (!(from < to && Double.isFinite(to - from))) {
      throw new BadInputException(
          "The range must run from a lower number to a higher one, not from "
              + from
              + " to "
              + to
              + ".");
    }
    if (count < 2 || count > most) {
      throw new BadInputException(
          "This rule takes from 2 to " + most + " nodes, not " + count + ".");
    }
  }
}
