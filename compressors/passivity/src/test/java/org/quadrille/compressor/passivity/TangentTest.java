package org.quadrille.compressor.passivity;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.api.Ports;
import org.quadrille.api.StateSpace;

class TangentTest {
  @Test
  void aCutsGradientIsItsCentralDifference() {
    Random random = new Random(3);
    Matrix a = Matrix.wrap(3, 3, new double[] {-0.2, 1.5, 0, -1.5, -0.2, 0, 0, 0, -0.7});
    StateSpace model =
        StateSpace.of(
                a,
                Networks.gaussian(random, 3, 2, 1),
                Networks.gaussian(random, 2, 3, 1),
                Networks.gaussian(random, 2, 2, 1))
            .withPorts(Ports.scattering(2, 50));
    Cut cut = new Cut(1.1, column(random), column(random), 1, 1);
    Tangent tangent = new Tangent(model);
    Matrix gradient = tangent.form(cut);
    for (int k = 0; k < Tangent.size(model); k++) {
      double[] step = new double[Tangent.size(model)];
      step[k] = 1e-6;
      double ahead = cut.value(new ModalBasis(tangent.moved(step)));
      step[k] = -1e-6;
      double behind = cut.value(new ModalBasis(tangent.moved(step)));
      assertEquals((ahead - behind) / 2e-6, gradient.get(0, k), 1e-7);
    }
  }

  private static ComplexMatrix column(Random random) {
    return new ComplexMatrix(
        Networks.gaussian(random, 2, 1, 1), Networks.gaussian(random, 2, 1, 1));
  }
}
