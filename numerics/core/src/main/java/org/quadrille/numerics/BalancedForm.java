package org.quadrille.numerics;

import org.quadrille.api.BadInputException;
import org.quadrille.api.Context;
import org.quadrille.api.Matrix;
import org.quadrille.api.Operator;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.StateSpace;

/**
 * The leading states of a quadruplet in balanced form, by the square-root method: with L_qᵀEL_p ≈
 * UΣYᵀ, the projection on W = L_qUΣ^-½ and V = L_pYΣ^-½, whose E is the identity.
 */
public final class BalancedForm {
  /** Singular values under this share of the largest are rounding errors. */
  private static final double ROUNDING = 1e-14;

  private final Quadruplet quadruplet;
  private final double[] values;
  private final Matrix a;
  private final Matrix b;
  private final Matrix c;

  private BalancedForm(Quadruplet quadruplet, double[] values, Matrix a, Matrix b, Matrix c) {
    this.quadruplet = quadruplet;
    this.values = values;
    this.a = a;
    this.b = b;
    this.c = c;
  }

  /**
   * Balances as far as a model of this order needs, or as the data allows. Orders count the
   * quadruplet's kept states. The singular values of a state-space model are all found.
   */
  public static BalancedForm upTo(int order, Quadruplet quadruplet, Context context) {
    Operator a = quadruplet.a();
    Operator lq = quadruplet.left().gramianFactor();
    Operator lp = quadruplet.right().gramianFactor();
    int wanted = Math.max(0, order - quadruplet.keptStates());
    int size = Math.min(lq.columns(), lp.columns());
    if (size == 0) {
      return empty(quadruplet, new double[0]);
    }
    LeadingSvd svd =
        LeadingSvd.of(
            new Weighted(lq, quadruplet.e(), lp, context),
            quadruplet.data() instanceof StateSpace ? size : wanted);
    double[] values = svd.values();
    double[] scales = inverseRoots(values, Math.min(wanted, rank(values)));
    if (scales.length == 0) {
      return empty(quadruplet, values);
    }
    Matrix w = Diagonal.consume(lq, false, svd.left(scales));
    Matrix v = Diagonal.consume(lp, false, svd.right(scales));
    context.checkCancelled();
    return new BalancedForm(
        quadruplet,
        values,
        Dense.transposeTimes(w, a.times(v)),
        Dense.transposeTimes(w, quadruplet.b()),
        Dense.times(quadruplet.c(), v));
  }

  /**
   * Balances for a model of exactly this order.
   *
   * @throws BadInputException if the data cannot support it
   */
  public static BalancedForm of(int order, Quadruplet quadruplet, Context context) {
    int kept = quadruplet.keptStates();
    if (order < kept) {
      throw new BadInputException(
          "The model has "
              + kept
              + " unstable states, which are kept, so order "
              + order
              + " is too low. Ask for at least "
              + kept
              + ".");
    }
    requireSupport(order, orderLimit(quadruplet));
    BalancedForm form = upTo(order, quadruplet, context);
    requireSupport(order, form.order());
    return form;
  }

  /** The order that no model of this quadruplet can pass, going by its size alone. */
  public static int orderLimit(Quadruplet quadruplet) {
    return quadruplet.keptStates()
        + Math.min(
            quadruplet.left().gramianFactor().columns(),
            quadruplet.right().gramianFactor().columns());
  }

  private static void requireSupport(int order, int most) {
    if (order > most) {
      throw new BadInputException(
          "The data cannot support order "
              + order
              + ": "
              + (most == 0
                  ? "it is constant, and needs no states."
                  : "it determines at most " + most + " states. Ask for a lower order."));
    }
  }

  private static BalancedForm empty(Quadruplet quadruplet, double[] values) {
    return new BalancedForm(
        quadruplet,
        values,
        Matrix.zeros(0, 0),
        Matrix.zeros(0, quadruplet.data().inputs()),
        Matrix.zeros(quadruplet.data().outputs(), 0));
  }

  private static int rank(double[] values) {
    int rank = 0;
    while (rank < values.length && values[rank] > ROUNDING * values[0]) {
      rank++;
    }
    return rank;
  }

  private static double[] inverseRoots(double[] values, int count) {
    double[] roots = new double[count];
    for (int k = 0; k < count; k++) {
      roots[k] = 1 / Math.sqrt(values[k]);
    }
    return roots;
  }

  /** The highest order that {@link #truncation} takes. */
  public int order() {
    return quadruplet.keptStates() + a.rows();
  }

  /** The Hankel singular values, or the data's estimates of the leading ones. */
  public double[] singularValues() {
    return values.clone();
  }

  /** The balanced truncation in the pencil's variable, without D and the kept states. */
  public StateSpace truncation(int order) {
    int r = order - quadruplet.keptStates();
    return StateSpace.of(
        Dense.block(a, 0, 0, r, r),
        Dense.block(b, 0, 0, r, b.columns()),
        Dense.block(c, 0, 0, c.rows(), r),
        Matrix.zeros(c.rows(), b.columns()));
  }

  /** The balanced truncation as a model of the data. */
  public StateSpace model(int order) {
    StateSpace truncation = truncation(order);
    return quadruplet.model(truncation.a(), truncation.b(), truncation.c());
  }

  /** L_qᵀEL_p. */
  private record Weighted(Operator lq, Operator e, Operator lp, Context context)
      implements Operator {
    @Override
    public int rows() {
      return lq.columns();
    }

    @Override
    public int columns() {
      return lp.columns();
    }

    @Override
    public Matrix times(Matrix x) {
      report();
      return Diagonal.consume(lq, true, e.times(Diagonal.view(lp, x)));
    }

    @Override
    public Matrix transposeTimes(Matrix x) {
      report();
      return Diagonal.consume(lp, true, e.transposeTimes(Diagonal.view(lq, x)));
    }

    private void report() {
      context.checkCancelled();
      context.progress("balancing", Double.NaN);
    }
  }
}
