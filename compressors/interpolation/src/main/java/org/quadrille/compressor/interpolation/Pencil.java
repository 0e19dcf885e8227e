package org.quadrille.compressor.interpolation;

import java.util.Arrays;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Svd;

/** A small Loewner quadruplet (E, A, B, C), which may be singular, in the singular vectors of E. */
final class Pencil {
  /** Below this share of the pencil's size, a singular value is rounding error. */
  private static final double ROUNDING = 1e-13;

  private final double[] e;
  private final Matrix a;
  private final Matrix b;
  private final Matrix c;
  private final StateSpace constant;
  private final int rank;

  /**
   * @param constant the known D, with the data's ports and sample time
   * @param frequency the size of the largest node
   */
  Pencil(Matrix e, Matrix a, Matrix b, Matrix c, StateSpace constant, double frequency) {
    // A tall resonance makes its rows and columns large: scale them, so that it hides no others.
    double[] rows = inverseRoots(e, a, frequency);
    double[] columns = inverseRoots(Dense.transpose(e), Dense.transpose(a), frequency);
    Svd svd = Svd.of(Dense.scaleRows(rows, Dense.scaleColumns(e, columns)));
    Matrix w = Dense.scaleRows(rows, svd.u());
    Matrix v = Dense.scaleRows(columns, svd.v());
    this.e = svd.values();
    this.a = Dense.transposeTimes(w, Dense.times(a, v));
    this.b = Dense.transposeTimes(w, b);
    this.c = Dense.times(c, v);
    this.constant = constant;
    double size = Math.max(this.e[0], frequency > 0 ? Dense.norm(this.a) / frequency : 0);
    rank = (int) Arrays.stream(this.e).filter(value -> value > ROUNDING * size).count();
  }

  private static double[] inverseRoots(Matrix e, Matrix a, double frequency) {
    double[] factors = new double[e.rows()];
    for (int i = 0; i < factors.length; i++) {
      double size =
          frequency * Dense.norm(Dense.block(e, i, 0, 1, e.columns()))
              + Dense.norm(Dense.block(a, i, 0, 1, a.columns()));
      factors[i] = size > 0 ? 1 / Math.sqrt(size) : 1;
    }
    return factors;
  }

  /** The number of states that the pencil has. */
  int rank() {
    return rank;
  }

  /**
   * The model of the strongest states, at most this many. Where E is singular and A is not, the
   * data has a feedthrough: those states are solved for, and add to D.
   */
  StateSpace model(int mostStates) {
    int n = Math.min(rank, mostStates);
    int rest = e.length - rank;
    int p = c.rows();
    int m = b.columns();
    Matrix toRest = Dense.above(Dense.block(a, 0, rank, n, rest), Dense.block(c, 0, rank, p, rest));
    Matrix fromRest =
        Dense.beside(Dense.block(a, rank, 0, rest, n), Dense.block(b, rank, 0, rest, m));
    Matrix system =
        Dense.above(
            Dense.beside(Dense.block(a, 0, 0, n, n), Dense.block(b, 0, 0, n, m)),
            Dense.beside(Dense.block(c, 0, 0, p, n), constant.d()));
    Svd algebraic = Svd.of(Dense.block(a, rank, rank, rest, rest));
    if (rest > 0 && algebraic.values()[0] > 0) {
      double cutoff = 1e3 * ROUNDING * Dense.norm(a) / algebraic.values()[0];
      system = Dense.minus(system, Dense.times(toRest, algebraic.solve(fromRest, cutoff)));
    }
    double[] scale = Arrays.stream(e, 0, n).map(value -> 1 / Math.sqrt(value)).toArray();
    return StateSpace.of(
            Dense.scaleRows(scale, Dense.scaleColumns(Dense.block(system, 0, 0, n, n), scale)),
            Dense.scaleRows(scale, Dense.block(system, 0, n, n, m)),
            Dense.scaleColumns(Dense.block(system, n, 0, p, n), scale),
            Dense.block(system, n, n, p, m))
        .like(constant);
  }
}
