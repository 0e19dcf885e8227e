package org.quadrille.numerics.network;

import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Svd;

/**
 * The weights that make an error ΔS at one frequency relative to the network's own loss:
 *
 * <pre>δ = (I − SSᴴ + εI)^(−1/2) ΔS (I − SᴴS + εI)^(−1/2)</pre>
 *
 * <p>With ε = 0 the size of δ is, to first order, the same for every reference impedance and behind
 * any lossless circuit. For one port it is |ΔZ| / (2 Re Z). Where the sample has gain, the gain
 * stands for the loss.
 *
 * @param left the Hermitian factor on the left of ΔS
 * @param right the Hermitian factor on the right of ΔS
 * @param bound the product of their norms: no error counts for more than this times its size
 */
public record LoadWeights(ComplexMatrix left, ComplexMatrix right, double bound) {
  /**
   * The weights at one sample of S, p × p.
   *
   * @param epsilon the least loss that the data resolves: see {@link LoadError#epsilon}
   */
  public static LoadWeights of(ComplexMatrix s, double epsilon) {
    Matrix real = ComplexDense.realForm(s);
    Svd svd = Svd.of(real);
    double[] factors = svd.values();
    double largest = 0;
    for (int k = 0; k < factors.length; k++) {
      factors[k] = 1 / Math.sqrt(Math.abs(1 - factors[k] * factors[k]) + epsilon);
      largest = Math.max(largest, factors[k]);
    }
    return new LoadWeights(root(svd.u(), factors), root(svd.v(), factors), largest * largest);
  }

  /** The weighted error δ. */
  public ComplexMatrix apply(ComplexMatrix error) {
    return ComplexDense.times(ComplexDense.times(left, error), right);
  }

  private static ComplexMatrix root(Matrix vectors, double[] factors) {
    int p = vectors.rows() / 2;
    Matrix columns =
        Dense.timesTranspose(
            Dense.scaleColumns(vectors, factors), Dense.block(vectors, 0, 0, p, 2 * p));
    return new ComplexMatrix(Dense.block(columns, 0, 0, p, p), Dense.block(columns, p, 0, p, p));
  }
}
