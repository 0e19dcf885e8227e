package org.quadrille.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrille.runtime.Fakes.LAG;
import static org.quadrille.runtime.Fakes.compressor;
import static org.quadrille.runtime.Fakes.exact;
import static org.quadrille.runtime.Fakes.lag;
import static org.quadrille.runtime.Fakes.returning;
import static org.quadrille.runtime.Fakes.with;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.Compressor;
import org.quadrille.api.Matrix;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Target;

class EmbeddingTest {
  private final Quadrille quadrille = with(exact("fit"));

  @Test
  void aModelsResponsesMatchTheClosedForms() {
    Model model =
        quadrille
            .fromFunction(s -> Complex.ONE.dividedBy(s.plus(Complex.ONE)), 0.01, 100, 9)
            .reduce();
    assertEquals(0, model.error().relative(), 1e-14);
    assertEquals(-1, model.poles().get(0).re(), 1e-14);
    assertEquals(
        0, model.frequencyResponse(2).get(0, 0).minus(new Complex(0.2, -0.4)).abs(), 1e-14);
    assertEquals(Math.exp(-2), model.impulseResponse(2).get(0, 0), 1e-13);
    assertEquals(1 - Math.exp(-2), model.stepResponse(2).get(0, 0), 1e-13);
  }

  @Test
  void aDiscreteModelsFrequencyResponseLiesOnTheUnitCircle() {
    Matrix one = Matrix.identity(1);
    StateSpace delay =
        StateSpace.of(Matrix.zeros(1, 1), one, one, Matrix.zeros(1, 1)).withSampleTime(0.1);
    Model model = with(returning("fit", Reduction.of(delay))).from(delay).reduce();
    assertEquals(-0.3, model.frequencyResponse(3).get(0, 0).arg(), 1e-14);
  }

  @Test
  void arraysAreCopiedAndChecked() {
    double[] times = {0, 1, 2};
    double[] values = {1, Math.exp(-1), Math.exp(-2)};
    Pipeline pipeline = quadrille.fromImpulseResponse(times, values);
    values[1] = 99;
    assertEquals(0, pipeline.reduce().error().relative(), 1e-13);
    assertThrows(BadInputException.class, () -> quadrille.fromStepResponse(times, new double[2]));
    assertThrows(
        BadInputException.class,
        () -> quadrille.fromFunction(s -> new Complex(Double.NaN, 0), 1, 2, 5));
  }

  @Test
  void runsOnManyThreadsDoNotMix() {
    Compressor talking =
        compressor(
            "fit",
            (data, target, context) -> {
              context.note(target.toString());
              return Reduction.of(lag(((Target.Order) target).states(), 1));
            });
    Pipeline shared = with(talking).from(LAG);
    IntStream.rangeClosed(1, 40)
        .parallel()
        .forEach(
            order ->
                assertEquals(
                    List.of(new Target.Order(order).toString()),
                    shared.order(order).reduce().outcome().notes()));
  }

  @Test
  void progressReachesTheListenerWhichCanStopTheRun() {
    List<Double> heard = new ArrayList<>();
    Compressor slow =
        compressor(
            "fit",
            (data, target, context) -> {
              for (int step = 0; step < 4; step++) {
                context.checkCancelled();
                context.progress("fitting", step / 4.0);
              }
              return Reduction.of(lag(1, 1));
            });
    Pipeline pipeline =
        with(slow)
            .from(LAG)
            .listener((activity, fraction) -> heard.add(fraction))
            .cancelWhen(() -> heard.size() == 2);
    assertThrows(CancellationException.class, pipeline::reduce);
    assertEquals(List.of(0.0, 0.25), heard);
  }

  @Test
  void interruptingTheThreadStopsTheRun() {
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, quadrille.from(LAG)::reduce);
    assertTrue(Thread.interrupted());
  }

  @Test
  void aCancellationThatAPluginsOwnThreadsWrapIsStillOne() {
    AtomicBoolean stop = new AtomicBoolean();
    Compressor pooled =
        compressor(
            "fit",
            (data, target, context) -> {
              stop.set(true);
              CompletableFuture.runAsync(context::checkCancelled).join();
              return Reduction.of(lag(1, 1));
            });
    assertThrows(CancellationException.class, with(pooled).from(LAG).cancelWhen(stop::get)::reduce);
  }

  @Test
  void changingTheMatricesOfAModelLeavesItAsItWas() {
    Model model = quadrille.from(LAG).reduce();
    model.stateSpace().a().set(0, 0, 5);
    assertEquals(-1, model.stateSpace().a().get(0, 0));
    assertEquals(-1, model.poles().get(0).re());
  }

  @Test
  void aValueThatIsNoNumberIsNamedByItsRow() {
    double[] values = {1, 2, Double.NaN};
    BadInputException refusal =
        assertThrows(
            BadInputException.class,
            () -> quadrille.fromStepResponse(new double[] {0, 1, 2}, values));
    assertTrue(refusal.getMessage().contains("row 3"), refusal.getMessage());
  }
}
