package org.quadrille.compressor.passivity;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.quadrille.api.Matrix;
import org.quadrille.compressor.passivity.LeastDistance.Constraint;
import org.quadrille.numerics.Dense;

class LeastDistanceTest {
  @Test
  void agreesWithHildrethsProjections() {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      Matrix inside = Networks.gaussian(random, 8, 1, 3);
      List<Constraint<Integer>> all = new ArrayList<>();
      for (int k = 0; k < 45; k++) {
        Matrix normal = Networks.gaussian(random, 1, 8, 1);
        normal = Dense.scale(1 / Dense.norm(normal), normal);
        double bound = Dense.times(normal, inside).get(0, 0) + 2 * random.nextDouble();
        all.add(new Constraint<>(k, normal, bound, 1e-12));
      }
      LeastDistance<Integer> program = new LeastDistance<>(8);
      program.solveWith(all.subList(0, 15), () -> {});
      program.solveWith(all.subList(15, 30), () -> {});
      assertArrayEquals(hildreth(all), program.solveWith(all.subList(30, 45), () -> {}), 1e-6);
    }
  }

  /** Coordinate descent on the dual. */
  private static double[] hildreth(List<Constraint<Integer>> constraints) {
    double[] y = new double[8];
    double[] multipliers = new double[constraints.size()];
    for (int sweep = 0; sweep < 20_000; sweep++) {
      for (Constraint<Integer> constraint : constraints) {
        double excess = -constraint.bound();
        for (int j = 0; j < y.length; j++) {
          excess += constraint.normal().get(0, j) * y[j];
        }
        double step = Math.max(excess, -multipliers[constraint.name()]);
        multipliers[constraint.name()] += step;
        for (int j = 0; j < y.length; j++) {
          y[j] -= step * constraint.normal().get(0, j);
        }
      }
    }
    return y;
  }
}
