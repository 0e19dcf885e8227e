package org.quadrille.compressor.fitting;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.quadrille.api.Compressor;
import org.quadrille.api.Context;
import org.quadrille.api.Descriptor;
import org.quadrille.api.ExtendedModel;
import org.quadrille.api.Option;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.Reduction;
import org.quadrille.api.Target;
import org.quadrille.compressor.fitting.refine.Refiner;

/**
 * The default method: a stable least-squares model of any data, of a given or a chosen order. It
 * weighs the samples, truncates the quadruplet, refines, chooses the order, and constrains.
 */
public final class FitCompressor implements Compressor {
  private static final Option<String> START =
      Option.choice(
          "start",
          List.of("best", "direct", "grow"),
          "Use truncation alone (direct), added modes alone (grow), or one and then the other");
  static final Option<Integer> MAX_ORDER =
      Option.integer("max-order", 2000, "The most states that a search for the order tries")
          .within(1, Integer.MAX_VALUE);

  /** The plugin, as a service loader makes it. */
  public FitCompressor() {}

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "fit",
        "Truncation refined by least squares; chooses the order if none is given",
        START,
        MAX_ORDER,
        Request.MATCH_DC,
        Request.BOUNDED,
        Request.DC,
        Request.RECIPROCAL,
        Request.DELAY,
        Request.IMPROPER,
        Request.UNSTABLE);
  }

  @Override
  public Set<ExtendedModel.Term> addedTerms(Context context) {
    Request request = Request.of(context);
    Set<ExtendedModel.Term> terms = EnumSet.noneOf(ExtendedModel.Term.class);
    if (!request.delay().isEmpty()) {
      terms.add(ExtendedModel.Term.DELAYS);
    }
    if (request.improper()) {
      terms.add(ExtendedModel.Term.PROPORTIONAL);
    }
    return terms;
  }

  @Override
  public Reduction compress(Quadruplet quadruplet, Target target, Context context) {
    Request request = Request.of(context);
    request.check(context.original());
    Job.Start start = Job.Start.valueOf(context.get(START).toUpperCase(Locale.ROOT));
    Job job = new Job(quadruplet, context, request, start, new Refiner(context));
    Solution solution = new Passes(job, target).solve();
    boolean stopped = job.refiner().wasStopped();
    Notes.write(job, solution);
    double noise = solution.fit().noise();
    Reduction reduction = solution.reduction(context.weighting());
    reduction =
        StandardErrors.of(solution, noise).map(reduction::withUncertainty).orElse(reduction);
    return stopped
        ? reduction.withTimeLimitReached()
        : new Verdict(solution, noise, request, context).on(reduction, target);
  }
}
