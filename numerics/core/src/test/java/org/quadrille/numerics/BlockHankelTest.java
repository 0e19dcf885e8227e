package org.quadrille.numerics;

import static org.quadrille.numerics.PlainMatrices.assertClose;
import static org.quadrille.numerics.PlainMatrices.random;
import static org.quadrille.numerics.PlainMatrices.times;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.quadrille.api.Matrix;

class BlockHankelTest {
  @Property(tries = 80, seed = "1")
  void productsEqualThoseOfTheDenseMatrix(
      @ForAll @IntRange(min = 1, max = 257) int blocks,
      @ForAll @IntRange(min = 1, max = 3) int p,
      @ForAll @IntRange(min = 1, max = 3) int m,
      @ForAll @IntRange(min = 1, max = 5) int columns,
      @ForAll @IntRange(max = 1) int first) {
    Matrix samples = random(2 * blocks, p * m, blocks);
    Matrix dense = Matrix.zeros(blocks * p, blocks * m);
    for (int i = 0; i < dense.rows(); i++) {
      for (int j = 0; j < dense.columns(); j++) {
        dense.set(i, j, samples.get(first + i / p + j / m, i % p * m + j % m));
      }
    }
    BlockHankel hankel = BlockHankel.of(samples, first, blocks, p, m);
    Matrix x = random(dense.columns(), columns, 1);
    Matrix y = random(dense.rows(), columns, 2);
    assertClose(times(dense, x), hankel.times(x), 1e-13);
    assertClose(times(Dense.transpose(dense), y), hankel.transposeTimes(y), 1e-13);
  }
}
