package org.quadrille.numerics;

import java.util.Optional;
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

  /** The most that a block's columns may grow apart in size before rounding hides the least. */
  private static final double MOST_SPREAD = 1e11;

  /** Up to this spread, a Gram matrix gives a block's triangular factor to nine digits or so. */
  private static final double GRAM_SPREAD = 1e4;

  private final double[] values;

  /** U and V are tall bases times small matrices, so that only the vectors asked for are formed. */
  private final Matrix leftBasis;

  private final Matrix left;
  private final Matrix rightBasis;
  private final Matrix right;

  private LeadingSvd(Matrix leftBasis, Svd core, Matrix rightBasis) {
    this(leftBasis, core, core.v(), rightBasis);
  }

  private LeadingSvd(Matrix leftBasis, Svd core, Matrix right, Matrix rightBasis) {
    values = core.values();
    this.leftBasis = leftBasis;
    left = core.u();
    this.rightBasis = rightBasis;
    this.right = right;
  }

  /** At least {@code rank} leading triplets, or all that there are. */
  public static LeadingSvd of(Operator m, int rank) {
    int size = Math.min(m.rows(), m.columns());
    if (size / 2 - OVERSAMPLING <= rank) {
      return exact(m);
    }
    // Tall QR costs as much as the products, so it is done only where the spread calls for it.
    Matrix block = m.times(noise(m.columns(), rank + OVERSAMPLING));
    double growth = spread(block);
    block = m.transposeTimes(growth * growth < MOST_SPREAD ? block : Qr.of(block).q());
    block = m.times(growth * spread(block) < MOST_SPREAD ? block : Qr.of(block).q());
    Matrix range = Qr.of(block).q();
    block = m.transposeTimes(range);
    Optional<Cholesky> gram =
        growth < GRAM_SPREAD ? Cholesky.of(Dense.gram(block)) : Optional.empty();
    if (gram.isPresent()) {
      Svd core = Svd.of(gram.get().lower());
      return new LeadingSvd(range, core, gram.get().solveUpper(core.v()), block);
    }
    Qr corange = Qr.of(block);
    return new LeadingSvd(range, Svd.of(Dense.transpose(corange.r())), corange.q());
  }

  /**
   * About the condition number of a tall block, from the QR of its rows folded with random signs
   * into a few. Infinite if the block is so large or small that more products might leave the range
   * of numbers.
   */
  private static double spread(Matrix block) {
    int n = block.columns();
    SplittableRandom random = new SplittableRandom(SEED);
    Matrix folded = Matrix.zeros(3 * n, n);
    for (int i = 0; i < block.rows(); i++) {
      addRow(block, i, random.nextBoolean() ? 1 : -1, folded, i % folded.rows());
    }
    Matrix r = Qr.of(folded).r();
    double least = Double.MAX_VALUE;
    double most = 0;
    for (int k = 0; k < n; k++) {
      least = Math.min(least, Math.abs(r.get(k, k)));
      most = Math.max(most, Math.abs(r.get(k, k)));
    }
    return most > 1e-50 && most < 1e50 ? most / least : Double.POSITIVE_INFINITY;
  }

  private static void addRow(Matrix from, int row, double sign, Matrix to, int target) {
    int n = from.columns();
    double[] x = from.array();
    double[] y = to.array();
    for (int j = 0; j < n; j++) {
      y[target * n + j] += sign * x[row * n + j];
    }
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
    return values.clone();
  }

  /** The first left singular vectors, as many as there are factors, each times its factor. */
  public Matrix left(double[] factors) {
    return leading(leftBasis, left, factors);
  }

  /** The first right singular vectors, as many as there are factors, each times its factor. */
  public Matrix right(double[] factors) {
    return leading(rightBasis, right, factors);
  }

  private static Matrix leading(Matrix basis, Matrix vectors, double[] factors) {
    Matrix first = Dense.block(vectors, 0, 0, vectors.rows(), factors.length);
    return Dense.times(basis, Dense.scaleColumns(first, factors));
  }
}
