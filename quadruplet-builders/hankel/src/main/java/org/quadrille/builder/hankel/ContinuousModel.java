package org.quadrille.builder.hankel;

import org.quadrille.api.BadInputException;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.TimeSamples;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Responses;

/**
 * Turns a realization whose time is counted in units from the first sample into a model whose time
 * is counted in seconds from the excitation.
 */
final class ContinuousModel {
  private ContinuousModel() {}

  /** The model whose impulse response at {@code start} + t is C·exp(At)·B, in units. */
  static StateSpace ofImpulse(
      Matrix a, Matrix b, Matrix c, TimeSamples data, double start, double unit) {
    return inSeconds(a, rewound(a, b, start), c, knownFeedthrough(data), data, unit);
  }

  /** The model whose samples, or their differences for a step, are C·exp(Ak)·B. */
  static StateSpace of(Logarithm logarithm, Matrix b, Matrix c, TimeSamples data, double unit) {
    Matrix a = logarithm.matrix();
    double start = data.time(0) / unit;
    // Poles that were made to die out at once would explode if they were run backward.
    Matrix moved = Dense.times(logarithm.moved(), b);
    Matrix running = Dense.minus(a, Dense.times(a, logarithm.moved()));
    Matrix atZero = Dense.plus(rewound(running, Dense.minus(b, moved), start), moved);
    if (data.excitation() == TimeSamples.Excitation.IMPULSE) {
      return inSeconds(a, atZero, c, knownFeedthrough(data), data, unit);
    }
    // A step's rise over one unit is C·exp(Ak)·∫exp(At)dt·B.
    Matrix input = Dense.solve(integral(a, 1), atZero);
    Matrix rise = Dense.times(c, Dense.times(integral(a, start), input));
    Matrix d = data.feedthrough().orElse(Dense.minus(Blocks.single(data.values(), 0, data), rise));
    return inSeconds(a, input, c, d, data, unit);
  }

  /** exp(−At)·B. */
  private static Matrix rewound(Matrix a, Matrix b, double t) {
    if (t == 0 || a.rows() == 0) {
      return b;
    }
    Matrix state = Responses.impulse(states(Dense.scale(-1, a), b), new double[] {t});
    if (!state.isFinite()) {
      throw new BadInputException(
          "The first sample comes too long after the excitation for a model of order "
              + a.rows()
              + " to be traced back to time zero. Count time from the first sample.");
    }
    return Matrix.wrap(b.rows(), b.columns(), state.array());
  }

  /** ∫exp(As)ds from 0 to t: the states' response to a step. */
  private static Matrix integral(Matrix a, double t) {
    int n = a.rows();
    if (t == 0 || n == 0) {
      return Matrix.zeros(n, n);
    }
    Matrix values = Responses.step(states(a, Matrix.identity(n)), new double[] {t});
    return Matrix.wrap(n, n, values.array());
  }

  private static StateSpace states(Matrix a, Matrix b) {
    return StateSpace.of(a, b, Matrix.identity(a.rows()), Matrix.zeros(a.rows(), b.columns()));
  }

  private static Matrix knownFeedthrough(TimeSamples data) {
    return data.feedthrough().orElse(Matrix.zeros(data.outputs(), data.inputs()));
  }

  private static StateSpace inSeconds(
      Matrix a, Matrix b, Matrix c, Matrix d, TimeSamples data, double unit) {
    double root = 1 / Math.sqrt(unit);
    return StateSpace.of(Dense.scale(1 / unit, a), Dense.scale(root, b), Dense.scale(root, c), d)
        .like(data);
  }
}
