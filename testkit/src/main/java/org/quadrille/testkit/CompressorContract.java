package org.quadrille.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quadrille.api.Compressor;
import org.quadrille.api.Matrix;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;
import org.quadrille.numerics.Misfit;

/**
 * A compressor gives a good model like its data, the same on every run, and meets its target or
 * says that it did not. A builder for the data must be on the test class path: for the default data
 * that is {@code quadrille-builder-state-space}.
 */
public abstract class CompressorContract extends PluginContract<Compressor> {
  private static final Target FOUR_STATES = new Target.Order(4);

  /** For subclasses. */
  protected CompressorContract() {
    super(Compressor.class);
  }

  /**
   * Continuous-time data of {@link KnownSystem} that the compressor takes: by default its model.
   */
  protected SystemData data() {
    return KnownSystem.model();
  }

  /** What the chain started from. Override it for a compressor that follows another. */
  protected SystemData original() {
    return data();
  }

  /** Whether the target sets the order. It does not for one that only mends an earlier model. */
  protected boolean setsOrder() {
    return true;
  }

  /** The error allowed when four states are asked for, by {@link KnownSystem#errorOf}. */
  protected double allowedError() {
    return 0.05;
  }

  @Test
  void itGivesAGoodModelLikeItsData() {
    StateSpace model = compress(plugin(), data(), FOUR_STATES, context()).model();
    Numbers.assertAlike(data(), model);
    if (setsOrder()) {
      assertEquals(4, model.order(), "states");
    }
    double error = KnownSystem.errorOf(model);
    assertTrue(error <= allowedError(), "the relative error is " + error);
  }

  @Test
  void itLeavesItsDataAsItWas() {
    SystemData data = data();
    List<Matrix> before = Numbers.of(data);
    compress(plugin(), data, FOUR_STATES, context());
    assertTrue(before.equals(Numbers.of(data)), "the data was changed");
  }

  @Test
  void oneInstanceServesManyThreads() throws Exception {
    Compressor compressor = plugin();
    SystemData data = data();
    assertSameFromManyThreads(
        () -> Numbers.of(compress(compressor, data, FOUR_STATES, context()).model()));
  }

  @Test
  void aToleranceIsMetOrMissedAloudOrRefused() throws IOException {
    assertWorksOrRefuses(
        () -> {
          TestContext context = context();
          Reduction reduction = compress(plugin(), data(), new Target.Tolerance(1e-3), context);
          double error = Misfit.of(reduction.model(), original(), context.weighting()).weighted();
          assertTrue(
              error <= 1e-3
                  || !setsOrder()
                  || reduction.stop() != Reduction.Stop.FINISHED
                  || !context.warnings().isEmpty(),
              "a tolerance of 1e-3 gave " + error + ", and no word of it");
        });
  }

  @Test
  void anyOtherTargetIsMetOrRefused() throws IOException {
    for (Target target : List.of(Target.AUTOMATIC, new Target.Order(1), new Target.Order(9))) {
      assertWorksOrRefuses(
          () -> {
            StateSpace model = compress(plugin(), data(), target, context()).model();
            Numbers.assertAlike(data(), model);
            if (setsOrder() && target instanceof Target.Order order) {
              assertEquals(order.states(), model.order(), "states");
            }
          });
    }
  }

  private TestContext context() {
    return configured(new TestContext(original()));
  }

  private static Reduction compress(
      Compressor compressor, SystemData data, Target target, TestContext context) {
    compressor.check(context.original(), context);
    return compressor.compress(context.build(data), target, context);
  }
}
