package org.quadrille.compressor.passivity;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Context;
import org.quadrille.api.ExtendedModel;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Ports;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.WeightRule;
import org.quadrille.modal.Basis;
import org.quadrille.modal.Effort;
import org.quadrille.modal.ModalModel;
import org.quadrille.modal.Problem;
import org.quadrille.modal.Reciprocity;
import org.quadrille.modal.SwingGuard;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Modes;
import org.quadrille.numerics.PassivityCheck;
import org.quadrille.numerics.Responses;
import org.quadrille.numerics.network.Networks;

/**
 * Makes one model passive, in one parameter.
 *
 * <p>A fit knows more than its samples' least squares: it leaves out outliers, and keeps to the
 * data's trend outside the band. So the passive model is the one closest to the fit, at the samples
 * and between them. Only a model that is far from a fit gives way to the samples themselves.
 */
final class Enforcement {
  /**
   * A model is no fit if new residues alone divide its error by this. Under the automatic rule it
   * takes more, since the fit had weights of its own.
   */
  private static final double NO_FIT = 1.1;

  private static final double NO_AUTOMATIC_FIT = 2;

  /** The anchors loosen as the error falls, so a poor model gains from a few refits. */
  private static final int MOST_REFITS = 5;

  /** Exact data has no error to measure the anchors by. This relative one stands in. */
  private static final double LEAST_ERROR = 1e-9;

  /** A response is symmetric, or a value held, if it is so to this share of its size. */
  private static final double EXACT = 1e-9;

  /** A held DC value keeps this gain at most, so that rounding cannot make it active. */
  private static final double MOST_DC_GAIN = 1 - 1e-10;

  /** The damping ratio that an undamped pole gets. */
  private static final double LEAST_DAMPING = 1e-10;

  /** With so many samples a state, no swing fits between two. */
  private static final int DENSE_ENOUGH = 10;

  private final ExtendedModel given;
  private final ExtendedModel terms;
  private final ErrorMeasure weights;
  private final Context context;
  private final FrequencySamples data;

  /** Prepares for a model and the samples that it was fitted to. */
  Enforcement(ExtendedModel model, FrequencySamples whole, ErrorMeasure weights, Context context) {
    given = model;
    terms = ExtraTerms.withPassiveTerm(model);
    this.weights = weights;
    this.context = context;
    data =
        terms.terms().isEmpty()
            ? whole
            : Tables.samples(
                whole, whole.nodes(), ExtraTerms.removed(whole.values(), whole.nodes(), terms));
  }

  /**
   * The passive model, in the given model's own parameter.
   *
   * @param allowance the factor on the given model's error that need not be bettered
   * @param onSamples whether to follow the samples, however good a fit the model is
   * @throws ArithmeticException if none was found
   * @throws BadInputException if the model has no form in that parameter
   */
  ExtendedModel in(Ports parameter, double allowance, boolean onSamples) {
    StateSpace rest = given.stateSpacePart();
    StateSpace passive = enforced(converted(rest, parameter), allowance, onSamples);
    if (parameter.parameter() != rest.ports().parameter()) {
      StateSpace back = converted(passive, rest.ports());
      passive = Modes.ifWellConditioned(back).map(Modes::model).orElse(back);
      passive =
          isReciprocal(rest) && !passive.equals(back)
              ? Reciprocity.exact(ModalModel.of(passive)).toStateSpace().like(passive)
              : passive;
      // Rounding in the change of parameter can leave a trace of a violation.
      boolean intact = PassivityCheck.of(passive).orElseThrow().passive();
      passive = intact ? passive : enforced(passive, allowance, false);
    }
    return terms.withStateSpace(passive);
  }

  /** Slow poles keep their digits in the new A's eigenvalues only if the fast states come first. */
  private static StateSpace converted(StateSpace model, Ports ports) {
    if (ports.parameter() == model.ports().parameter()) {
      return model;
    }
    return Networks.convert(
        Modes.ifWellConditioned(model).map(Enforcement::fastestFirst).orElse(model), ports);
  }

  private static StateSpace fastestFirst(Modes modes) {
    StateSpace rising = ModalModel.of(modes.model()).toStateSpace();
    int n = rising.order();
    Matrix reversal = Matrix.zeros(n, n);
    for (int k = 0; k < n; k++) {
      reversal.set(k, n - 1 - k, 1);
    }
    return StateSpace.of(
            Dense.times(Dense.times(reversal, rising.a()), reversal),
            Dense.times(reversal, rising.b()),
            Dense.times(rising.c(), reversal),
            rising.d())
        .like(modes.model());
  }

  private StateSpace enforced(StateSpace model, double allowance, boolean onSamples) {
    WeightedSamples samples = weights.on(data, model.ports());
    boolean reciprocal = isReciprocal(model);
    Objective plain = Objective.on(data, samples, reciprocal);
    ModalModel fit = ModalModel.of(model).withEachMode(plain.units()::scaled);
    fit = reciprocal ? Reciprocity.exact(fit) : fit;
    ModalModel start = stable(fit);
    Optional<Matrix> dc = heldDc(model.ports(), ComplexMatrix.ofReal(plain.dc(start)), reciprocal);
    if (dc.isPresent()) {
      plain = plain.holdingDc();
      start = plain.withDc(start, dc.get());
    }
    boolean movePoles =
        context.get(PassivityEnforcement.REFIT) && !model.isDiscrete() && model.order() > 0;
    ComplexMatrix response = samples.response(ExtendedModel.of(model));
    double error = samples.distance(response);
    double gain = context.weightRule() == WeightRule.AUTO ? NO_AUTOMATIC_FIT : NO_FIT;
    boolean isFit = !onSamples;
    for (int round = 0; round < MOST_REFITS; round++) {
      ModalModel refitted = NearestPassive.unconstrained(anchored(plain, start, error), start);
      double refittedError = plain.cost(refitted);
      if (!((isFit ? gain : NO_FIT) * refittedError < error)) {
        break;
      }
      isFit = false;
      start = refitted;
      error = refittedError;
    }
    if (!isFit && movePoles) {
      start =
          PoleRelocation.moved(
              start, anchored(plain, start, error), List.of(), 1, Effort.NORMAL, context);
      error = plain.cost(start);
    }
    Problem target =
        isFit
            ? Objective.on(data, samples.withValues(response), reciprocal).problem()
            : plain.problem();
    Problem guarded = guarded(target, isFit ? fit : start, plain);
    double filled = Math.sqrt((double) guarded.basis().count() / data.count());
    Objective objective =
        anchored(plain.with(guarded, filled * (isFit ? error : plain.floor())), start, error);
    double goal = allowance * filled * Math.max(error, LEAST_ERROR * target.norm());
    return NearestPassive.to(objective, start, goal, movePoles, onSamples, context);
  }

  /** The model with unstable poles mirrored, and undamped ones moved just off the axis. */
  private static ModalModel stable(ModalModel model) {
    double slowest =
        model.modes().stream()
            .mapToDouble(mode -> mode.pole().abs())
            .filter(size -> size > 0)
            .min()
            .orElse(1);
    return model.withEachMode(
        mode -> {
          double least = LEAST_DAMPING * Math.max(mode.pole().abs(), slowest);
          return mode.movedTo(
              new Complex(-Math.max(Math.abs(mode.pole().re()), least), mode.pole().im()));
        });
  }

  /** The problem with values between its samples, so that no swing there can buy passivity. */
  private Problem guarded(Problem problem, ModalModel fit, Objective objective) {
    return SwingGuard.of(problem)
        .filter(guard -> data.count() <= DENSE_ENOUGH * (fit.order() + 50))
        .map(guard -> guard.around(fit, table -> Cut.excesses(Basis.valuesOf(table), objective)))
        .orElse(problem);
  }

  private static Objective anchored(Objective objective, ModalModel model, double error) {
    double size = objective.problem().norm();
    return Anchors.addedTo(objective, model, Math.min(size, Math.max(error, LEAST_ERROR * size)));
  }

  /** Whether the model has several ports, and a symmetric response at the samples. */
  private boolean isReciprocal(StateSpace model) {
    int p = model.inputs();
    int step = Math.max(1, data.count() / 32);
    List<Complex> nodes =
        IntStream.iterate(data.count() - 1, k -> k >= 0, k -> k - step)
            .mapToObj(data.nodes()::get)
            .toList();
    ComplexMatrix response = Responses.frequency(model, nodes);
    return p > 1
        && IntStream.range(0, nodes.size())
            .mapToObj(k -> Networks.sample(response, k, p))
            .allMatch(g -> isClose(g, ComplexDense.transpose(g)));
  }

  private static boolean isClose(ComplexMatrix a, ComplexMatrix b) {
    return ComplexDense.norm(Tables.plus(a, -1, b)) <= EXACT * ComplexDense.norm(a);
  }

  /**
   * The value to hold at 0 Hz, made passive. It is the sample there if the user asks for that, and
   * the model's own if that is held: the step before says so, or it equals the sample, or it is a
   * pole.
   */
  private Optional<Matrix> heldDc(Ports parameter, ComplexMatrix own, boolean reciprocal) {
    Optional<ComplexMatrix> sample =
        Optional.of(Tables.rows(data.values(), 0, 1))
            .filter(row -> data.frequency(0) == 0 && !data.isDamped())
            .map(row -> Networks.convert(row, data.inputs(), data.ports(), parameter))
            .map(row -> ComplexMatrix.ofReal(Networks.sample(row, 0, data.inputs()).re()))
            .filter(value -> value.re().isFinite());
    boolean held =
        context.previous().filter(r -> r.figures().containsKey(Reduction.DC_ERROR)).isPresent()
            || (context.original() instanceof FrequencySamples
                && sample.filter(value -> isClose(value, own)).isPresent());
    Optional<ComplexMatrix> value =
        held ? Optional.of(own) : sample.filter(s -> context.get(PassivityEnforcement.MATCH_DC));
    return value
        .map(g -> reciprocal ? ComplexMatrix.ofReal(Reciprocity.symmetric(g.re())) : g)
        .map(g -> Cut.nearestPassive(g, parameter, MOST_DC_GAIN).re());
  }
}
