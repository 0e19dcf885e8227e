package org.quadrille.numerics;

import java.util.SplittableRandom;
import org.quadrille.api.Matrix;
import org.quadrille.api.Operator;

/**
 * The leading part U·diag(σ)·Vᵀ of an operator M, from its products alone.
 *
 * <p>This is the randomized SVD of Halko, Martinsson and Tropp (2011), with 20 extra columns, one
 * power step and a fixed seed. UᵀMV = diag(σ) holds to rounding. An operator that is not much
 * larger than the sketch is formed, and decomposed exactly.
 */
public final class LeadingSvd {
  private static final int OVERSAMPLING = 20;
  private static final long SEED = 0;

  /** U and V are these tall bases times the small decomposition's own vectors. */
  private final Matrix leftBasis;

  private final Matrix rightBasis;
  private final Svd core;

  private LeadingSvd(Matrix leftBasis, Svd core, Matrix rightBasis) {
    this.leftBasis = leftBasis;
    this.core = core;
    this.rightBasis = rightBasis;
  }

  /** At least {@code rank} leading triplets, or all that there are. */
  public static LeadingSvd of(Operator m, int rank) {
    int size = Math.min(m.rows(), m.columns());
    if (size / 2 - OVERSAMPLING <= rank) {
      return exact(m);
    }
    Matrix range = Qr.of(m.times(noise(m.columns(), rank + OVERSAMPLING))).q();
    range = Qr.of(m.transposeTimes(range)).q();
    range = Qr.of(m.times(range)).q();
    Qr corange = Qr.of(m.transposeTimes(range));
    return new LeadingSvd(range, Svd.of(Dense.transpose(corange.r())), corange.q());
  }

  private static LeadingSvd exact(Operator m) {
    Matrix identity = Matrix.identity(Math.min(m.rows(), m.columns()));
    if (m.rows() >= m.columns()) {
      Qr tall = Qr.of(m.times(identity));
      return new LeadingSvd(tall.q(), Svd.of(tall.r()), identity);
    }
    Qr wide = Qr.of(m.transposeTimes(identity));
    return new LeadingSvd(identity, Svd.of(Dense.transpose(wide.r())), wide.q());
  }

  private static Matrix noise(int rows, int columns) {
    SplittableRandom random = new SplittableRandom(SEED);
    Matrix noise = Matrix.zeros(rows, columns);
    double[] entries = noise.array();
    for (int k = 0; k < entries.length; k++) {
      entries[k] = random.nextLong() * 0x1p-63;
    }
    return noise;
  }

  /** The singular values found, largest first. Those past the rank asked for may be too low. */
  public double[] values() {
    return core.values();
  }

  /** The first left singular vectors, as many as there are factors, each times its factor. */
  public Matrix left(double[] factors) {
    return leading(leftBasis, core.u(), factors);
  }

  /** The first right singular vectors, as many as there are factors, each times its factor. */
  public Matrix right(double[] factors) {
    return leading(rightBasis, core.v(), factors);
  }

  private static Matrix leading(Matrix basis, Matrix vectors, double[] factors) {
    Matrix first = Dense.block(vectors, 0, 0, vectors.rows(), factors.length);
    return Dense.times(basis, Dense.scaleColumns(first, factors));
  }
}
