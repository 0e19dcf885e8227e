package org.quadrille.numerics;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.quadrille.api.Complex;

class CauchyTest {
  enum Layout {
    LOGARITHMIC,
    LINEAR_FROM_ZERO,
    CLUSTERED,
    CIRCLE_END_TO_END,
    CIRCLE_NEAR_ONE,
    DAMPED_RAY,
    SPIRAL,
    SCATTERED;

    /** The node at x, which runs from 0 to 1. */
    Complex at(double x, Random random) {
      return switch (this) {
        case LOGARITHMIC -> new Complex(0, Math.pow(1e12, x - 1));
        case LINEAR_FROM_ZERO -> new Complex(0, x);
        case CLUSTERED -> new Complex(0, 1 + Math.floor(3 * x) + 1e-6 * x);
        case CIRCLE_END_TO_END -> x == 1 ? new Complex(-1, 0) : Complex.polar(1, Math.PI * x);
        case CIRCLE_NEAR_ONE -> Complex.polar(1, 3 * Math.pow(1e6, x - 1));
        case DAMPED_RAY -> new Complex(0.01, 1).times(Math.pow(1e6, x - 1));
        case SPIRAL -> new Complex(0.03, 1).times(3 * x).exp();
        case SCATTERED -> new Complex(random.nextDouble(), x);
      };
    }
  }

  @Property(tries = 120, seed = "1")
  void theTreeGivesTheDirectSums(
      @ForAll Layout layout,
      @ForAll @IntRange(min = 2, max = 1500) int count,
      @ForAll boolean sameNodes) {
    Random random = new Random(count);
    List<Complex> targets = new ArrayList<>();
    List<Complex> sources = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Complex node = layout.at(k / (count - 1.0), random);
      if (sameNodes || k % 2 == 1) {
        targets.add(node);
      }
      if (sameNodes || k % 2 == 0) {
        sources.add(node);
      }
    }
    Cauchy.Batch batch = Cauchy.between(targets, sources).batch(1);
    List<Complex> charges = new ArrayList<>();
    for (int j = 0; j < sources.size(); j++) {
      double[] charge = {random.nextGaussian(), random.nextGaussian()};
      charges.add(new Complex(charge[0], charge[1]));
      batch.charge(j, charge);
    }
    batch.sum();

    double[] sum = new double[2];
    for (int i = 0; i < targets.size(); i += 1 + targets.size() / 200) {
      Complex direct = Complex.ZERO;
      double allowed = 0;
      for (int j = 0; j < 2 * sources.size(); j++) {
        Complex source = j % 2 == 0 ? sources.get(j / 2) : sources.get(j / 2).conjugate();
        Complex charge = j % 2 == 0 ? charges.get(j / 2) : charges.get(j / 2).conjugate();
        Complex gap = source.minus(targets.get(i));
        if (gap.abs() > 0) {
          Complex term = charge.dividedBy(gap);
          direct = direct.plus(term);
          // The second part is what a node's own last bit does to the term.
          allowed += term.abs() * (1e-13 + 5e-16 * source.abs() / gap.abs());
        }
      }
      batch.read(i, sum);
      double error = new Complex(sum[0], sum[1]).minus(direct).abs();
      assertTrue(error <= allowed, "target " + i + ": " + error + " against " + allowed);
    }
  }
}
