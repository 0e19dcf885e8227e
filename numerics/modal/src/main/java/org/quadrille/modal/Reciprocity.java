package org.quadrille.modal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Dense;

/** Turns a model whose response is nearly symmetric into one whose every residue is symmetric. */
public final class Reciprocity {
  /** Keeps the regression of one side's states on the other's near mode-by-mode averaging. */
  private static final Ridge RIDGE = new Ridge(1e-10);

  /** Poles this close, relative to their size, are one pole with a residue of higher rank. */
  private static final double SAME_POLE = 1e-9;

  private Reciprocity() {}

  /** The mean of a table of square matrices and their transposes. */
  public static Matrix symmetricPart(Matrix table, int ports) {
    Matrix mean = Matrix.zeros(table.rows(), table.columns());
    double[] x = table.array();
    for (int start = 0; start < x.length; start += ports * ports) {
      for (int i = 0; i < ports; i++) {
        for (int j = 0; j < ports; j++) {
          mean.array()[start + i * ports + j] =
              (x[start + i * ports + j] + x[start + j * ports + i]) / 2;
        }
      }
    }
    return mean;
  }

  /** (X + Xᵀ)/2. */
  public static Matrix symmetric(Matrix x) {
    return Dense.scale(0.5, Dense.plus(x, Dense.transpose(x)));
  }

  /**
   * A model whose response is symmetric to rounding, with each residue exactly so. Poles may
   * repeat.
   */
  public static ModalModel exact(ModalModel model) {
    List<Mode> left = model.modes();
    List<Mode> modes = new ArrayList<>();
    while (!left.isEmpty()) {
      Mode first = left.get(0);
      Predicate<Mode> same =
          mode ->
              mode.states() == first.states()
                  && !(mode.pole().minus(first.pole()).abs() > SAME_POLE * first.pole().abs());
      List<Mode> group = left.stream().filter(same).toList();
      left.removeIf(same);
      modes.addAll(group.size() == 1 ? group : Takagi.symmetric(group));
    }
    return averaged(model.withModes(modes));
  }

  /** Each residue replaced by a symmetric one near it. This suits modes that are well apart. */
  public static ModalModel averaged(ModalModel model) {
    return averaged(model, model.poles.times(model.amplitudes, model.c));
  }

  /** The same for the residues xbᵀ: the part of x across b is shared between the two sides. */
  static ModalModel averaged(ModalModel model, Matrix x) {
    Poles poles = model.poles;
    Matrix along = poles.inner(model.b, x);
    Matrix across = Dense.minus(x, poles.times(along, model.b));
    Matrix halves = Matrix.zeros(poles.order(), 1);
    for (int k = 0; k < poles.count; k++) {
      Complex gain = poles.read(along, k, 0);
      poles.write(halves, k, 0, gain.abs() > 0 ? new Complex(0.5, 0).dividedBy(gain) : gain);
    }
    Matrix directions = Dense.plus(model.b, poles.times(halves, across));
    Matrix polynomial = symmetricPart(model.polynomial, model.outputs());
    return model.withResidues(along, directions, directions).withPolynomial(polynomial);
  }

  /**
   * The Galerkin projection of (G + Gᵀ)/2 that keeps the order. It suits modes that overlap, whose
   * residues can be far from symmetric although their sum is not.
   *
   * <p>The states y of Gᵀ are nearly Tx, for the states x of G and a T that regression over the
   * samples finds. On the basis [I; T], the symmetric realization of order 2n becomes E = T + Tᵀ,
   * TᵀA + AᵀT and TᵀB + Cᵀ.
   *
   * @throws ArithmeticException if the projection has no modal form
   */
  public static ModalModel projected(Problem problem, ModalModel model) {
    Poles poles = model.poles;
    int n = poles.order();
    double[] squares = Arrays.stream(problem.weights().scalars()).map(w -> w * w).toArray();
    Columns columns = new Columns(problem.basis(), poles, false);
    Matrix gram = new Gram(columns, squares, new int[0]).blocks()[0];
    Matrix roots = Matrix.zeros(n, 1);
    Matrix rest = Matrix.zeros(n, 1);
    for (int k = 0; k < poles.count; k++) {
      Complex gain = poles.read(model.amplitudes, k, 0);
      double root = Math.sqrt(gain.abs()) + 1e-100;
      roots.set(k, 0, root);
      poles.write(rest, k, 0, gain.times(1 / root));
    }
    Matrix b = poles.times(roots, model.b);
    Matrix c = poles.times(rest, model.c);
    Matrix own = poles.hadamard(gram.copy(), Dense.timesTranspose(b, b));
    Matrix mutual = poles.hadamard(gram, Dense.timesTranspose(b, c));

    // The Gram matrices are those of the conjugate states, and so is the regression.
    Matrix ratios = poles.inner(model.b, model.c);
    for (int k = 0; k < poles.count; k++) {
      poles.write(
          ratios,
          k,
          0,
          poles.read(ratios, k, 0).times(poles.read(rest, k, 0)).times(1 / roots.get(k, 0)));
    }

    Matrix guess = poles.times(ratios, Matrix.identity(n));
    Matrix unexplained =
        Dense.minus(mutual, Dense.transpose(poles.times(poles.conjugate(ratios), own)));
    Matrix transposed = poles.conjugate(Dense.plus(guess, RIDGE.factor(own, n).solve(unexplained)));

    Matrix t = Dense.transpose(transposed);
    Matrix half = poles.times(poles.conjugate(poles.column()), t);
    Matrix input = Dense.plus(Dense.times(transposed, b), poles.conjugate(c));
    Matrix solved =
        Dense.solve(
            Dense.plus(t, transposed),
            Dense.beside(Dense.plus(half, Dense.transpose(half)), input));
    if (!solved.isFinite()) {
      throw new ArithmeticException("the projection is singular");
    }
    StateSpace symmetric =
        StateSpace.of(
            Dense.block(solved, 0, 0, n, n),
            Dense.block(solved, 0, n, n, input.columns()),
            Dense.scale(0.5, Dense.transpose(input)),
            model.constant());
    return averaged(model.withModes(ModalModel.of(symmetric).modes()));
  }
}
