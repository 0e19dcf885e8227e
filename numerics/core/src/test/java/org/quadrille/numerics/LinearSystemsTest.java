package org.quadrille.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrille.numerics.PlainMatrices.assertClose;
import static org.quadrille.numerics.PlainMatrices.random;
import static org.quadrille.numerics.PlainMatrices.times;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.Matrix;

class LinearSystemsTest {
  @ParameterizedTest
  @CsvSource({"0,2", "1,1", "5,0", "13,3", "25,11", "97,300", "401,101"})
  void choleskyFactorsAndSolvesFromTheLowerTriangle(int n, int sides) {
    Matrix a = Dense.gram(random(2 * n, n, 1));
    Matrix half = a.copy();
    for (int i = 0; i < n; i++) {
      for (int j = i + 1; j < n; j++) {
        half.set(i, j, Double.NaN);
      }
    }
    Cholesky cholesky = Cholesky.of(half).orElseThrow();
    Matrix l = cholesky.lower();
    Matrix b = random(n, sides, 2);
    assertClose(a, times(l, Dense.transpose(l)), 1e-14);
    assertClose(b, times(l, cholesky.solveLower(b)), 1e-13);
    assertClose(b, times(Dense.transpose(l), cholesky.solveUpper(b)), 1e-13);
    assertClose(b, times(a, cholesky.solve(b)), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2, Double.NaN, Double.POSITIVE_INFINITY})
  void choleskyRefusesWhatIsNotPositiveDefinite(double entry) {
    Matrix a = Matrix.identity(150);
    a.set(140, 3, entry);
    assertTrue(Cholesky.of(a).isEmpty());
  }

  @ParameterizedTest
  @CsvSource({"0,2", "1,1", "5,0", "13,3", "25,11", "97,300", "500,2"})
  void aSolutionSatisfiesItsEquations(int n, int sides) {
    Matrix a = random(n, n, 3);
    Matrix b = random(n, sides, 4);
    assertClose(b, times(a, Dense.solve(a, b)), 1e-10);
  }

  @Test
  void aZeroOnTheDiagonalIsPivotedAway() {
    Matrix swap = Matrix.ofRows(new double[] {0, 1}, new double[] {1, 0});
    assertEquals(swap, Dense.solve(swap, Matrix.identity(2)));
  }

  @Test
  void aSingularMatrixIsRefused() {
    Matrix a = Matrix.ofRows(new double[] {1, 2}, new double[] {2, 4});
    assertThrows(ArithmeticException.class, () -> Dense.solve(a, Matrix.identity(2)));
  }
}
