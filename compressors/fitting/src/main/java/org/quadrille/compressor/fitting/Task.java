package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.Context;
import org.quadrille.api.Matrix;
import org.quadrille.api.Option;
import org.quadrille.api.Ports;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.TimeSamples;
import org.quadrille.numerics.Dense;

/**
 * What the fitting compressors share: the samples to fit, and the way from a fit to a reduction.
 */
final class Task {
  static final Option<Boolean> MATCH_DC =
      Option.flag("match-dc", false, "Match the sample at 0 Hz exactly");
  static final Option<Boolean> BOUNDED =
      Option.flag(
          "bounded", false, "Keep the gain of S parameters near or under 1 outside the band");

  /** A search tries many fits, so it sees no more samples than this. */
  private static final int SEARCHED = 3000;

  /** The last steps see no more samples than this, which bounds their memory. */
  private static final int POLISHED = 60_000;

  private static final int FEWEST_TO_SPLIT = 16;

  private final Domain domain;
  private final boolean transposed;
  private final boolean bounded;
  private final Sweep whole;
  private final Samples all;

  /** The task of fitting the data that the chain started from. */
  Task(Context context, boolean matchDc, boolean bounded) {
    SystemData data = context.original();
    this.domain = Domain.of(data, matchDc, context);
    this.bounded =
        bounded && data.ports().parameter() == Ports.Parameter.S && !(data instanceof TimeSamples);
    // The cost of a step grows with the number of inputs alone.
    this.transposed = data.inputs() > data.outputs();
    this.whole = transposed ? domain.sweep().transposed() : domain.sweep();
    this.all = samples(Thinning.of(whole, POLISHED, true));
  }

  private Task(Task task, Sweep whole) {
    this.domain = task.domain;
    this.transposed = task.transposed;
    this.bounded = task.bounded;
    this.whole = whole;
    this.all = samples(Thinning.of(whole, POLISHED, true));
  }

  /** The same task without the samples at these nodes. */
  Task without(List<Complex> nodes) {
    return new Task(
        this,
        whole.subset(
            IntStream.range(0, whole.count())
                .filter(k -> !nodes.contains(whole.nodes().get(k)))
                .toArray()));
  }

  /** The index in the data of the sample at this node. */
  int indexOf(Complex node) {
    return domain.sweep().nodes().indexOf(node);
  }

  private Samples samples(Sweep sweep) {
    return new Samples(sweep, domain, bounded);
  }

  Samples all() {
    return all;
  }

  /**
   * Samples to search on, and others to judge by.
   *
   * @param seen all of them if they are too few to spare any
   * @param aside every eighth
   * @param standIns the same, weighted for the samples that thinning left out
   */
  record Split(Samples seen, Optional<Sweep> aside, Optional<Sweep> standIns) {
    /** A fit's error on the samples set aside, on the scale of its error on all the data. */
    OptionalDouble heldOut(Fit fit) {
      return standIns.isPresent()
          ? OptionalDouble.of(fit.errorOn(standIns.get()))
          : OptionalDouble.empty();
    }
  }

  /** A split that leaves enough samples for this order. */
  Split split(int order) {
    Sweep sweep = Thinning.of(whole, SEARCHED, false);
    int count = sweep.count();
    int spared = (count + 3) / 8;
    if (count < FEWEST_TO_SPLIT
        || 4L * order * count > 3L * sweep.highestOrder() * (count - spared)) {
      return new Split(
          sweep.count() == whole.count() ? all : samples(sweep),
          Optional.empty(),
          Optional.empty());
    }
    int[] seen = new int[count - spared];
    int[] aside = new int[spared];
    for (int k = 0, taken = 0; k < count; k++) {
      if (k % 8 == 3 && taken < spared) {
        aside[taken++] = k;
      } else {
        seen[k - taken] = k;
      }
    }
    return new Split(
        samples(sweep.subset(seen)),
        Optional.of(sweep.subset(aside)),
        Optional.of(Thinning.of(whole, SEARCHED, true).subset(aside)));
  }

  /** Whether this order has no more parameters than the samples have numbers. */
  boolean supports(int order) {
    return order <= all.sweep().highestOrder();
  }

  void requireSupport(int order) {
    if (!supports(order)) {
      throw new BadInputException(
          "The samples support an order of at most "
              + all.sweep().highestOrder()
              + ", not "
              + order
              + ". Ask for a lower order, or take more samples.");
    }
  }

  /** The data's relative error, where a fit's is 1. */
  double errorScale() {
    return domain.errorScale();
  }

  /** Whether the last steps see only some of the samples. */
  boolean isThinned() {
    return all.sweep().count() < whole.count();
  }

  /**
   * The modes of a model of the data, mirrored where unstable. Narrow ones count as proven until
   * reviewed.
   */
  List<Mode> modesOf(StateSpace model) {
    List<Mode> modes = new ArrayList<>();
    for (Term term : Term.of(model)) {
      Complex pole = domain.toSweep(term.pole());
      pole = term.pole().im() == 0 ? new Complex(-pole.abs(), 0) : pole;
      modes.add(Mode.of(pole, transposed ? term.c() : term.b(), true));
    }
    return modes;
  }

  /** The model of a fit, with the errors on the way to it. */
  Reduction reduction(Fit fit, List<Double> errorByStep) {
    List<Term> terms = new ArrayList<>();
    for (int k = 0; k < fit.modes().size(); k++) {
      Mode mode = fit.modes().get(k);
      Term term = new Term(mode.pole(), fit.outputDirection(k), mode.direction());
      terms.add(transposed ? term.transposed() : term);
    }
    Matrix constant = transposed ? Dense.transpose(fit.constant()) : fit.constant();
    Reduction reduction = Reduction.of(domain.model(terms, constant));
    double scale = errorScale();
    double[] errors = new double[errorByStep.size()];
    for (int k = 0; k < errors.length; k++) {
      errors[k] = scale * errorByStep.get(k);
    }
    return errors.length == 0 ? reduction : reduction.withHistory("error of the fit", errors);
  }
}
