package org.quadrille.numerics.network;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Svd;

class LossNormTest {
  private static ComplexMatrix random(Random random, int ports, double norm) {
    Matrix re = Matrix.wrap(ports, ports, random.doubles((long) ports * ports, -1, 1).toArray());
    Matrix im = Matrix.wrap(ports, ports, random.doubles((long) ports * ports, -1, 1).toArray());
    double factor = norm / largest(new ComplexMatrix(re, im));
    return new ComplexMatrix(Dense.scale(factor, re), Dense.scale(factor, im));
  }

  private static double largest(ComplexMatrix x) {
    return Svd.valuesOf(ComplexDense.realForm(x))[0];
  }

  @ParameterizedTest
  @CsvSource({"1, 0.9", "2, 0.999", "7, 0.999", "3, 1.01"})
  void itIsTheLargestSingularValueOfTheWeightedError(int ports, double gain) {
    Random random = new Random(ports);
    ComplexMatrix s = random(random, ports, gain);
    ComplexMatrix error = random(random, ports, 1e-3);
    double expected = largest(LoadWeights.of(s, 1e-4).apply(error));
    assertEquals(expected, LossNorm.of(s, error, 1e-4, 1e-6), 1e-3 * expected);
  }
}
