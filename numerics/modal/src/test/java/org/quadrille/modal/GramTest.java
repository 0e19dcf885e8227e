package org.quadrille.modal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/** The closed forms of the Gram matrix against the sums that they stand for. */
class GramTest {
  @ParameterizedTest
  @ValueSource(strings = {"sweep", "impulse", "discrete"})
  void closedFormsEqualTheSums(String kind) {
    boolean sweep = kind.equals("sweep");
    double[] times = IntStream.range(0, 300).asDoubleStream().toArray();
    Basis basis =
        sweep ? Examples.sweep(300) : Basis.ofTimes(times, false, kind.equals("discrete"));
    ModalModel model = Examples.model(20, 1, 1, false);
    // The closed form loses its digits on a pole this far away, so that row is summed.
    List<Mode> modes = model.modes();
    modes.add(modes.get(0).at(new Complex(sweep ? -1e4 : -0.9, 0)));
    double[] squares = Examples.random(300, 1, 1, sweep ? 0.5 : 0).array();
    Columns all = new Columns(basis, model.withModes(modes).poles, true);
    Gram gram = new Gram(all, squares, new int[] {0});
    Matrix[] blocks = gram.blocks();
    Matrix actual =
        Dense.above(
            Dense.beside(blocks[0], blocks[1]),
            Dense.beside(Dense.transpose(blocks[1]), blocks[2]));
    Matrix columns = Dense.block(gram.centred(0, 300), 0, 0, basis.rows(), actual.rows());
    double[] byRow = new double[basis.rows()];
    Arrays.setAll(byRow, row -> squares[row / basis.parts()]);
    Matrix expected = Dense.transposeTimes(columns, Dense.scaleRows(byRow, columns));
    for (int i = 0; i < actual.rows(); i++) {
      for (int j = 0; j < actual.rows(); j++) {
        double size = Math.sqrt(expected.get(i, i) * expected.get(j, j));
        assertEquals(expected.get(i, j), actual.get(i, j), 1e-9 * size, i + ", " + j);
      }
    }
  }
}
