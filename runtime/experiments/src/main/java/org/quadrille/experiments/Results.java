package org.quadrille.experiments;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Responses;
import org.quadrille.runtime.Listener;
import org.quadrille.runtime.Pipeline;
import org.quadrille.runtime.Quadrille;

/** What one experiment found. In both lists the intrusive method comes first. */
record Results(
    Experiment experiment,
    StateSpace system,
    Judge judge,
    List<Truncation> truncations,
    List<Iteration> iterations) {

  /** A model, with its relative errors. */
  record Score(StateSpace model, Judge.Errors errors, boolean stable) {
    Score(StateSpace model, Judge judge) {
      this(model, judge.errors(model), Responses.isStable(model));
    }
  }

  /** A balanced truncation at orders 1, 2, …, as far as its data has rank. */
  record Truncation(String label, List<Double> singularValues, List<Score> byOrder) {}

  /** An IRKA from the paper's arbitrary start, and from balanced truncation. */
  record Iteration(String label, Score arbitrary, boolean converged, Score fromTruncation) {}

  static Results of(
      Experiment experiment, StateSpace system, Quadrille quadrille, Listener listener) {
    Contender.Field field = Contender.of(experiment, system, quadrille);
    Judge judge = new Judge(system);
    List<Truncation> truncations = new ArrayList<>();
    for (Contender contender : field.truncations()) {
      listener.progress(experiment.title() + ": " + contender.label(), Double.NaN);
      truncations.add(truncate(contender, experiment.highestOrder(), judge));
    }
    List<Iteration> iterations = new ArrayList<>();
    for (Contender contender : field.iterations()) {
      listener.progress(experiment.title() + ": " + contender.label(), Double.NaN);
      iterations.add(iterate(contender, experiment.irkaOrder(), judge));
    }
    return new Results(experiment, system, judge, truncations, iterations);
  }

  /**
   * Balanced truncations are nested: those of lower order are the leading states of the highest.
   */
  private static Truncation truncate(Contender contender, int highestOrder, Judge judge) {
    Reduction highest = highestSupported(contender, highestOrder);
    List<Score> byOrder = new ArrayList<>();
    for (int order = 1; order <= highest.model().order(); order++) {
      byOrder.add(new Score(leadingStates(highest.model(), order), judge));
    }
    return new Truncation(
        contender.label(), highest.singularValues().stream().limit(highestOrder).toList(), byOrder);
  }

  private static Reduction highestSupported(Contender contender, int order) {
    try {
      return contender.pipeline().order(order).reduce().reduction();
    } catch (BadInputException beyondRank) {
      if (order == 1) {
        throw beyondRank;
      }
      return highestSupported(contender, order - 1);
    }
  }

  static StateSpace leadingStates(StateSpace model, int order) {
    return StateSpace.of(
            Dense.block(model.a(), 0, 0, order, order),
            Dense.block(model.b(), 0, 0, order, model.inputs()),
            Dense.block(model.c(), 0, 0, model.outputs(), order),
            model.d())
        .like(model);
  }

  private static Iteration iterate(Contender contender, int order, Judge judge) {
    Pipeline pipeline = contender.pipeline().order(order).set("irka.iterations", 50);
    Reduction arbitrary = pipeline.set("irka.start", "random").reduce().reduction();
    return new Iteration(
        contender.label(),
        new Score(arbitrary.model(), judge),
        arbitrary.stop() == Reduction.Stop.FINISHED,
        new Score(pipeline.reduce().stateSpace(), judge));
  }
}
