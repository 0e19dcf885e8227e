package org.quadrille.numerics;

import java.util.Arrays;
import org.netlib.lapack.Dgebal;
import org.netlib.util.intW;
import org.quadrille.api.StateSpace;

/** Scales states by powers of two, so that A's rows and columns have like norms. */
final class Balancing {
  private Balancing() {}

  /** The same system, exactly, in scaled states. */
  static StateSpace of(StateSpace model) {
    int n = model.order();
    if (n == 0) {
      return model;
    }
    double[] entries = Lapack.columnMajor(model.a());
    double[] scales = new double[n];
    Dgebal.dgebal("S", n, entries, 0, n, new intW(0), new intW(0), scales, 0, Lapack.status());
    return StateSpace.of(
            Lapack.fromColumnMajor(n, n, entries),
            Dense.scaleRows(Arrays.stream(scales).map(s -> 1 / s).toArray(), model.b()),
            Dense.scaleColumns(model.c(), scales),
            model.d())
        .like(model);
  }
}
