package org.quadrille.compressor.fitting;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrille.compressor.fitting.Networks.linear;
import static org.quadrille.compressor.fitting.Networks.noisy;
import static org.quadrille.compressor.fitting.Networks.resonator;
import static org.quadrille.compressor.fitting.Networks.sample;
import static org.quadrille.compressor.fitting.Runs.assertAtMost;
import static org.quadrille.compressor.fitting.Runs.error;

import org.junit.jupiter.api.Test;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Compressor;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;
import org.quadrille.numerics.Dense;
import org.quadrille.testkit.TestContext;

/** The compressors that make up a fit one stage at a time. */
class StagesTest {
  private static final StateSpace TRUTH = resonator(9, 2, 3, 0.03);
  private static final FrequencySamples EXACT = sample(TRUTH, linear(0.01, 1, 200));

  private static StateSpace run(Compressor compressor, SystemData input, SystemData original) {
    TestContext context = new TestContext(original);
    return compressor.compress(context.build(input), new Target.Order(9), context).model();
  }

  private static StateSpace withA(Matrix a) {
    return StateSpace.of(a, TRUTH.b(), TRUTH.c(), TRUTH.d());
  }

  @Test
  void feedthroughFindsDAndTheRest() {
    StateSpace model = run(new FeedthroughCompressor(), EXACT, EXACT);
    assertArrayEquals(TRUTH.d().array(), model.d().array(), 1e-8);
    assertAtMost(1e-8, error(model, TRUTH));
  }

  @Test
  void feedthroughAfterAModelRestoresD() {
    StateSpace without = StateSpace.of(TRUTH.a(), TRUTH.b(), TRUTH.c(), Matrix.zeros(2, 3));
    assertArrayEquals(
        TRUTH.d().array(), run(new FeedthroughCompressor(), without, EXACT).d().array(), 1e-12);
  }

  @Test
  void stabilizeUndoesMirroredPoles() {
    Matrix a = TRUTH.a().copy();
    for (int k : new int[] {2, 3, 8}) {
      a.set(k, k, -a.get(k, k));
    }
    assertAtMost(1e-7, error(run(new StabilizeCompressor(), withA(a), EXACT), TRUTH));
    assertEquals(TRUTH, run(new StabilizeCompressor(), TRUTH, EXACT));
  }

  @Test
  void refineReturnsToTheSystemFromNearby() {
    StateSpace off =
        StateSpace.of(
            Dense.scale(1.03, TRUTH.a()), noisy(TRUTH.b(), 0.3, 3), TRUTH.c(), Matrix.zeros(2, 3));
    assertAtMost(1e-8, error(run(new RefineCompressor(), off, EXACT), TRUTH));
  }

  @Test
  void theThreeStagesReachTheNoise() {
    FrequencySamples data = noisy(EXACT, 0.01);
    StateSpace model =
        run(new StabilizeCompressor(), run(new FeedthroughCompressor(), data, data), data);
    assertAtMost(0.003, error(run(new RefineCompressor(), model, data), EXACT));
  }

  @Test
  void refineNamesTheChainThatItNeeds() {
    assertTrue(
        assertThrows(BadInputException.class, () -> run(new RefineCompressor(), EXACT, EXACT))
            .getMessage()
            .contains("--chain bt,refine"));
  }
}
