package org.quadrille.builder.loewner;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.api.Quadruplet.Projection;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Parallel;

/**
 * Projections on Krylov vectors, for nodes on the axis or the circle, with no product with E.
 *
 * <p>There a shift σ gives the right nodes the coefficients v = w/(σ − s), and a shift τ gives the
 * left nodes u = w/(τ − μ). With the fixed sums ρ = Ew and κ = wᵀE, the block Z = uᵀEv obeys
 *
 * <pre>
 * uᵀAv = σZ − P = τZ − R,   P = Σuρ + (Σv)(ΣuG),   R = Σvκ + (Σu)(ΣvG)
 * </pre>
 *
 * so Z = (P − R)/(σ − τ), or the derivative of P − R by σ where the shifts meet.
 */
final class QuadratureSums {
  private static final double ON_BOUNDARY = 1e-13;

  /** Shifts this close, in proportion to their distance from the nodes, count as one. */
  private static final double SAME_SHIFT = 1e-8;

  private final Table left;
  private final Table right;

  private QuadratureSums(LoewnerPencil pencil) {
    Matrix rho = pencil.e().times(residues(pencil.right));
    Matrix kappa = pencil.e().transposeTimes(residues(pencil.left));
    left = new Table(pencil.left, rho);
    right = new Table(pencil.right, kappa);
  }

  /** The sums, if every node is on the axis or the circle. */
  static Optional<QuadratureSums> of(LoewnerPencil pencil) {
    return isOnBoundary(pencil.left) && isOnBoundary(pencil.right)
        ? Optional.of(new QuadratureSums(pencil))
        : Optional.empty();
  }

  private static boolean isOnBoundary(Nodes nodes) {
    for (Complex s : nodes.points) {
      if (Math.abs(nodes.discrete ? s.abs() - 1 : s.re()) > ON_BOUNDARY * s.abs()) {
        return false;
      }
    }
    return true;
  }

  /** w ⊗ I by slots. On the circle w includes the node. */
  private static Matrix residues(Nodes nodes) {
    double[] weights = nodes.quadratureWeights();
    Matrix w = Matrix.zeros(weights.length * nodes.ports, nodes.ports);
    for (int node = 0; node < nodes.count(); node++) {
      Complex residue =
          (nodes.discrete ? nodes.points.get(node) : Complex.ONE).times(weights[2 * node]);
      for (int port = 0; port < nodes.ports; port++) {
        w.set(2 * node * nodes.ports + port, port, residue.re());
        w.set((2 * node + 1) * nodes.ports + port, port, residue.im());
      }
    }
    return w;
  }

  Projection project(List<Complex> shifts, ComplexMatrix c, ComplexMatrix b) {
    int r = shifts.size();
    List<Sums> u = left.sums(shifts, c, false);
    List<Sums> v = right.sums(shifts, b, false);
    List<Sums> slopes = right.sums(shifts, b, true);
    Projection projection =
        new Projection(
            ComplexMatrix.zeros(r, r),
            ComplexMatrix.zeros(r, r),
            ComplexMatrix.zeros(r, b.rows()),
            ComplexMatrix.zeros(c.rows(), r));
    for (int i = 0; i < r; i++) {
      Sums row = u.get(i);
      for (int j = 0; j < r; j++) {
        Complex sigma = shifts.get(j);
        Complex gap = sigma.minus(shifts.get(i));
        Complex rho = dot(row.fixed, b, j);
        Complex g = dot(row.samples, b, j);
        Complex p = rho.plus(v.get(j).total.times(g));
        double distance = right.nodes.discrete ? sigma.abs() - 1 : sigma.re();
        Complex z =
            gap.abs() <= SAME_SHIFT * distance
                ? slopes.get(j).total.times(g).minus(crossed(row, slopes.get(j), c, i))
                : p.minus(crossed(row, v.get(j), c, i)).dividedBy(gap);
        projection.e().set(i, j, z);
        projection.a().set(i, j, sigma.times(z).minus(p));
      }
      for (int input = 0; input < b.rows(); input++) {
        projection.b().set(i, input, row.samples[input]);
      }
      for (int output = 0; output < c.rows(); output++) {
        projection.c().set(output, i, v.get(i).samples[output]);
      }
    }
    return projection;
  }

  /** R, between left direction i and the column's own direction. */
  private static Complex crossed(Sums row, Sums column, ComplexMatrix c, int i) {
    return dot(column.fixed, c, i).plus(row.total.times(dot(column.samples, c, i)));
  }

  private static Complex dot(Complex[] x, ComplexMatrix directions, int column) {
    Complex sum = Complex.ZERO;
    for (int k = 0; k < x.length; k++) {
      sum = sum.plus(x[k].times(directions.get(k, column)));
    }
    return sum;
  }

  /** For one shift and its direction d: Σv, (ΣvG)d and (Σvκ)d, or their left counterparts. */
  private static final class Sums {
    final Complex total;
    final Complex[] samples;
    final Complex[] fixed;

    Sums(Complex total, Complex[] samples, Complex[] fixed) {
      this.total = total;
      this.samples = samples;
      this.fixed = fixed;
    }
  }

  /** All that one side sums, weighted: a row a slot, with 1, the sample and the fixed sum. */
  private static final class Table {
    final Nodes nodes;
    private final Matrix terms;

    Table(Nodes nodes, Matrix fixed) {
      this.nodes = nodes;
      int slots = 2 * nodes.count();
      int entries = nodes.ports * nodes.otherPorts;
      Matrix all = Matrix.zeros(slots, 1 + 2 * entries);
      for (int node = 0; node < nodes.count(); node++) {
        all.set(2 * node, 0, 1);
      }
      Dense.insert(Matrix.wrap(slots, entries, nodes.stacked().array()), all, 0, 1);
      Dense.insert(Matrix.wrap(slots, entries, fixed.array()), all, 0, 1 + entries);
      terms = Dense.scaleRows(nodes.quadratureWeights(), all);
    }

    List<Sums> sums(List<Complex> shifts, ComplexMatrix directions, boolean derivative) {
      Matrix[] parts = new Matrix[shifts.size()];
      Parallel.forEach(
          parts.length,
          k -> {
            if (!followsConjugate(shifts, k)) {
              parts[k] = sum(shifts.get(k), derivative);
            }
          });
      List<Sums> sums = new ArrayList<>();
      for (int k = 0; k < parts.length; k++) {
        Matrix sum =
            parts[k] != null ? parts[k] : Dense.scaleRows(new double[] {1, -1}, parts[k - 1]);
        parts[k] = sum;
        sums.add(
            new Sums(
                new Complex(sum.get(0, 0), sum.get(1, 0)),
                along(sum, 1, directions, k),
                along(sum, 1 + nodes.ports * nodes.otherPorts, directions, k)));
      }
      return sums;
    }

    private static boolean followsConjugate(List<Complex> shifts, int k) {
      return k > 0 && shifts.get(k).equals(shifts.get(k - 1).conjugate());
    }

    /** The real parts of the sums, above their imaginary parts. */
    private Matrix sum(Complex shift, boolean derivative) {
      double[] re = new double[terms.rows()];
      double[] im = new double[terms.rows()];
      nodes.kernel(shift, derivative, re, im);
      return Dense.times(Matrix.ofRows(re, im), terms);
    }

    private Complex[] along(Matrix sum, int first, ComplexMatrix directions, int k) {
      Complex[] product = new Complex[nodes.otherPorts];
      for (int i = 0; i < product.length; i++) {
        Complex[] row = new Complex[nodes.ports];
        for (int j = 0; j < row.length; j++) {
          int column = first + j * product.length + i;
          row[j] = new Complex(sum.get(0, column), sum.get(1, column));
        }
        product[i] = dot(row, directions, k);
      }
      return product;
    }
  }
}
