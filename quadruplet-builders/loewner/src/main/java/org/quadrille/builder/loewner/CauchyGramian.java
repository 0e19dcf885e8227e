package org.quadrille.builder.loewner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.Context;
import org.quadrille.api.Matrix;
import org.quadrille.api.Operator;
import org.quadrille.numerics.Cholesky;
import org.quadrille.numerics.Dense;

/**
 * The exact factor of damped nodes: L = R⁻ᵀ ⊗ I, with RRᵀ = Q in real form. VL is then the low-rank
 * ADI factor for the mirrored nodes as shifts.
 *
 * <p>Q is singular to rounding once nodes overlap much, so only independent nodes are kept. A
 * node's Cholesky pivot, after others, is the product of its separations from them. So they are
 * chosen greedily without Q, at a cost that is linear in the number of nodes.
 *
 * <p>In the tangential form each port has its own share of the nodes, and so its own Q.
 */
final class CauchyGramian implements Operator {
  /** Q's least eigenvalue lies well under this, and its inverse magnifies the samples' rounding. */
  private static final double LEAST_PIVOT = 1e-6;

  /** The factor for some slots, which serves the ports from {@code port} on. */
  private record Part(List<Integer> slots, Cholesky cholesky, int port) {}

  private final List<Part> parts;
  private final int ports;
  private final int rows;

  private CauchyGramian(List<Part> parts, Nodes nodes) {
    this.parts = parts;
    ports = nodes.ports;
    rows = 2 * nodes.count() * ports;
  }

  /** The factor, unless more than {@code limit} nodes are independent. */
  static Optional<Operator> factor(Nodes nodes, boolean tangential, int limit, Context context) {
    int turns = tangential ? nodes.ports : 1;
    List<Part> parts = new ArrayList<>();
    for (int port = 0; port < turns; port++) {
      List<Integer> chosen = independent(nodes, port, turns, limit + 1, context);
      if (chosen.size() > limit) {
        return Optional.empty();
      }
      if (!chosen.isEmpty()) {
        parts.add(part(nodes, chosen, port));
      }
    }
    if (parts.size() < turns) {
      throw new BadInputException(
          "The nodes are too few, or too near the real axis without being on it, to give a Gramian"
              + " for every port. Give more nodes, or set loewner.gramian to diagonal.");
    }
    return Optional.of(new CauchyGramian(parts, nodes));
  }

  /** The squared Blaschke factor: 0 for equal nodes, and near 1 for nodes that do not overlap. */
  static double separation(Complex x, Complex y, boolean discrete) {
    double re = discrete ? x.re() * y.re() + x.im() * y.im() - 1 : x.re() + y.re();
    double im = discrete ? x.im() * y.re() - x.re() * y.im() : x.im() - y.im();
    double gapRe = x.re() - y.re();
    double gapIm = x.im() - y.im();
    return (gapRe * gapRe + gapIm * gapIm) / (re * re + im * im);
  }

  /** Of the nodes first, first + stride and so on, those with large pivots, the largest first. */
  private static List<Integer> independent(
      Nodes nodes, int first, int stride, int limit, Context context) {
    double[] pivots = new double[nodes.count()];
    for (int k = first; k < pivots.length; k += stride) {
      Complex s = nodes.points.get(k);
      pivots[k] = nodes.isReal(k) ? 1 : separation(s, s.conjugate(), nodes.discrete);
    }
    List<Integer> chosen = new ArrayList<>();
    int next = largest(pivots);
    while (pivots[next] > LEAST_PIVOT && chosen.size() < limit) {
      context.checkCancelled();
      chosen.add(next);
      eliminate(nodes, nodes.points.get(next), pivots);
      next = largest(pivots);
    }
    return chosen;
  }

  private static void eliminate(Nodes nodes, Complex node, double[] pivots) {
    Complex mirror = node.conjugate();
    for (int k = 0; k < pivots.length; k++) {
      if (pivots[k] > LEAST_PIVOT) {
        Complex s = nodes.points.get(k);
        pivots[k] *= separation(s, node, nodes.discrete);
        pivots[k] *= node.im() == 0 ? 1 : separation(s, mirror, nodes.discrete);
      }
    }
  }

  /** Ties go to the first, so that rounding, and so the unit of frequency, does not choose. */
  private static int largest(double[] values) {
    int largest = 0;
    for (int k = 1; k < values.length; k++) {
      largest = values[k] > (1 + 1e-6) * values[largest] ? k : largest;
    }
    return largest;
  }

  /** Factors Q. If rounding leaves it indefinite, the nodes with the least pivots are dropped. */
  private static Part part(Nodes nodes, List<Integer> chosen, int port) {
    List<Integer> slots = new ArrayList<>();
    for (int node : chosen) {
      slots.add(2 * node);
      if (!nodes.isReal(node)) {
        slots.add(2 * node + 1);
      }
    }
    Optional<Cholesky> cholesky = Cholesky.of(gramian(nodes, slots));
    return cholesky.isPresent()
        ? new Part(slots, cholesky.get(), port)
        : part(nodes, chosen.subList(0, chosen.size() * 9 / 10), port);
  }

  /** The lower triangle of Q. A node's two rows are Re k and −Im k, with the node as the shift. */
  private static Matrix gramian(Nodes nodes, List<Integer> slots) {
    Matrix q = Matrix.zeros(slots.size(), slots.size());
    double[] re = new double[2];
    double[] im = new double[2];
    for (int i = 0; i < slots.size(); i++) {
      int row = slots.get(i);
      for (int j = 0; j <= i; j++) {
        int column = slots.get(j);
        if (column % 2 == 0) {
          nodes.kernel(column / 2, nodes.points.get(row / 2), false, re, im, 0);
        }
        q.set(i, j, row % 2 == 0 ? re[column % 2] : -im[column % 2]);
      }
    }
    return q;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    int columns = 0;
    for (Part part : parts) {
      columns += part.slots.size() * portsPerPart();
    }
    return columns;
  }

  private int portsPerPart() {
    return ports / parts.size();
  }

  @Override
  public Matrix times(Matrix x) {
    Matrix y = Matrix.zeros(rows, x.columns());
    int width = portsPerPart() * x.columns();
    int from = 0;
    for (Part part : parts) {
      int size = part.slots.size();
      double[] own = Arrays.copyOfRange(x.array(), from, from + size * width);
      Matrix solved = part.cholesky.solveUpper(Matrix.wrap(size, width, own));
      for (int k = 0; k < size; k++) {
        int at = (part.slots.get(k) * ports + part.port) * x.columns();
        System.arraycopy(solved.array(), k * width, y.array(), at, width);
      }
      from += size * width;
    }
    return y;
  }

  @Override
  public Matrix transposeTimes(Matrix x) {
    Matrix y = Matrix.zeros(0, x.columns());
    int width = portsPerPart() * x.columns();
    for (Part part : parts) {
      int size = part.slots.size();
      Matrix own = Matrix.zeros(size, width);
      for (int k = 0; k < size; k++) {
        int at = (part.slots.get(k) * ports + part.port) * x.columns();
        System.arraycopy(x.array(), at, own.array(), k * width, width);
      }
      double[] solved = part.cholesky.solveLower(own).array();
      y = Dense.above(y, Matrix.wrap(size * portsPerPart(), x.columns(), solved));
    }
    return y;
  }
}
