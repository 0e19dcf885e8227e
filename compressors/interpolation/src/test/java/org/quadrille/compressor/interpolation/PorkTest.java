package org.quadrille.compressor.interpolation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;
import org.quadrille.api.Weighting;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Lyapunov;
import org.quadrille.numerics.Misfit;
import org.quadrille.numerics.Modes;
import org.quadrille.numerics.Responses;
import org.quadrille.numerics.Schur;
import org.quadrille.sampling.FrequencySampler;
import org.quadrille.sampling.Quadrature;

class PorkTest {
  record Variant(boolean input, boolean discrete, String form) {
    StateSpace system() {
      return Systems.random(30, 2, 3, discrete);
    }

    FrequencySamples samples() {
      return FrequencySampler.of(system()).sampleDamped(Quadrature.uniform(0.2, 3, 15), 0.1);
    }

    Reduction reduce(SystemData data, Target target) {
      return Systems.reduce(input ? new InputPork() : new OutputPork(), data, target, form);
    }
  }

  static Stream<Variant> variants() {
    return Stream.of(0, 1, 2, 3, 4, 5, 6, 7)
        .map(k -> new Variant(k % 2 == 0, k % 4 < 2, k < 4 ? "block" : "tangential"));
  }

  private static double squaredNorm(StateSpace model) {
    StateSpace form = Schur.form(model);
    return Math.pow(
        Dense.norm(Dense.times(form.c(), Lyapunov.factor(form.a(), form.b(), form.isDiscrete()))),
        2);
  }

  @ParameterizedTest
  @MethodSource("variants")
  void theErrorVanishesAtEachMirroredPoleAlongItsResidue(Variant variant) {
    StateSpace model = variant.reduce(variant.samples(), new Target.Order(12)).model();
    StateSpace miss = Systems.difference(variant.system(), model);
    Modes modes = Modes.of(model);
    for (int k = 0; k < modes.poles().size(); k++) {
      Complex pole = modes.poles().get(k);
      Complex mirror = variant.discrete ? Complex.ONE.dividedBy(pole) : pole.times(-1);
      ComplexMatrix error = Responses.frequency(miss, List.of(mirror));
      for (int i = 0; i < (variant.input ? 2 : 3); i++) {
        Complex sum = Complex.ZERO;
        for (int j = 0; j < (variant.input ? 3 : 2); j++) {
          sum =
              sum.plus(
                  variant.input
                      ? error.get(0, 3 * i + j).times(modes.b().get(k, j))
                      : error.get(0, 3 * j + i).times(modes.c().get(j, k)));
        }
        assertEquals(0, sum.abs(), 1e-9);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("variants")
  void theH2ErrorIsTheDifferenceOfTheNormsAndFallsWithEveryNode(Variant variant) {
    double whole = squaredNorm(variant.system());
    double before = whole;
    for (int order = 2; order <= 24; order += 2) {
      Reduction reduction = variant.reduce(variant.samples(), new Target.Order(order));
      double error = squaredNorm(Systems.difference(variant.system(), reduction.model()));
      List<Double> growth = reduction.histories().get("squared H2 norm of the model");
      assertEquals(whole - squaredNorm(reduction.model()), error, 1e-9 * whole);
      assertEquals(whole - growth.get(growth.size() - 1), error, 1e-9 * whole);
      assertTrue(error < before);
      before = error;
    }
  }

  @ParameterizedTest
  @MethodSource("variants")
  void withNoTargetAllSamplesAreInterpolated(Variant variant) {
    StateSpace model = variant.reduce(variant.samples(), Target.AUTOMATIC).model();
    assertTrue(Responses.isStable(model));
    assertEquals(0, Misfit.of(model, variant.samples(), Weighting.UNIFORM).relative(), 1e-9);
  }

  @ParameterizedTest
  @MethodSource("variants")
  void aModelIsReducedToAToleranceOrAnOddOrder(Variant variant) {
    StateSpace model = variant.reduce(variant.system(), new Target.Tolerance(0.05)).model();
    assertTrue(Misfit.of(model, variant.system(), Weighting.UNIFORM).relative() <= 0.05);
    assertEquals(7, variant.reduce(variant.system(), new Target.Order(7)).model().order());
  }

  @Test
  void blockNodesMatchTheWholeMatrix() {
    Variant variant = new Variant(true, false, "block");
    StateSpace miss =
        Systems.difference(
            variant.system(), variant.reduce(variant.samples(), new Target.Order(12)).model());
    assertEquals(
        2, variant.samples().nodes().stream().filter(s -> Systems.nullity(miss, s) == 2).count());
  }

  @Test
  void samplesOnTheAxisAndAnOddOrderOfPairsAreRefused() {
    Variant variant = new Variant(true, false, "tangential");
    assertThrows(
        BadInputException.class,
        () -> variant.reduce(Responses.sweep(variant.system()), Target.AUTOMATIC));
    assertThrows(
        BadInputException.class, () -> variant.reduce(variant.samples(), new Target.Order(5)));
  }
}
