package org.quadrille.runtime;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Compressor;
import org.quadrille.api.Outcome;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;

/** One run of a pipeline: check the request, read, compress, judge, write. */
final class Run {
  private final Request request;
  private final List<Method> methods;
  private final Plugins plugins;
  private final Journal journal;
  private final Outputs outputs;
  private final @Nullable InstalledPlugin namedSource;
  private final @Nullable InstalledPlugin namedBuilder;
  private final List<String> used = new ArrayList<>();
  private RunContext.Scope scope;

  Run(Quadrille quadrille, Request request) {
    this.request = request;
    this.methods = quadrille.methods();
    this.plugins = quadrille.plugins();
    this.journal = new Journal(request.listener, request.cancelled);
    this.namedSource =
        request.source == null ? null : plugins.get(PluginKind.SOURCE, request.source);
    this.namedBuilder =
        request.builder == null ? null : plugins.get(PluginKind.BUILDER, request.builder);
    this.scope =
        new RunContext.Scope(
            plugins, new Settings(request, plugins), request.weighting, journal, null, 0);
    this.outputs = new Outputs(request, plugins);
  }

  Outcome convert() {
    return unlessCancelled(() -> write(Outcome.of(request.inputName(), read())));
  }

  Outcome reduce() {
    return unlessCancelled(this::readCompressAndWrite);
  }

  /** A plugin may wrap the cancellation, as its thread pool does, or meet it as a closed file. */
  private Outcome unlessCancelled(Supplier<Outcome> work) {
    try {
      return work.get();
    } catch (PluginException | BadInputException | UncheckedIOException e) {
      journal.checkCancelled();
      throw e;
    }
  }

  private Outcome readCompressAndWrite() {
    List<Step> chain = request.chain();
    List<InstalledPlugin> compressors = compressors();
    SystemData data = read();
    request.method.requireKind(DataKind.of(data), request.inputName(), methods);
    for (InstalledPlugin compressor : compressors) {
      Guard.run(
          compressor,
          () -> ((Compressor) compressor.plugin()).check(data, scope.contextOf(compressor)));
    }
    outputs.check(data, scope);
    Assessment assessment = new Assessment(data, request.weighting, journal);
    assessment.warnOfIdleWeights();
    Reduction reduction = compress(data, chain);
    Target target = targetOf(chain.get(chain.size() - 1));
    return write(assessment.outcome(request.inputName(), reduction, target, used));
  }

  /** The chain's compressors. To make a run and ask for these checks all but the data. */
  List<InstalledPlugin> compressors() {
    List<InstalledPlugin> compressors = new ArrayList<>();
    for (Step step : request.chain()) {
      compressors.add(plugins.get(PluginKind.COMPRESSOR, step.compressor()));
    }
    return compressors;
  }

  private SystemData read() {
    SystemData data;
    if (request.start instanceof Request.File file) {
      Reading reading = Reading.of(file.input(), namedSource, scope);
      used.add(reading.source().id());
      data = reading.data();
    } else {
      data = ((Request.Memory) request.start).data();
    }
    scope = scope.reading(data);
    return data;
  }

  private Reduction compress(SystemData data, List<Step> chain) {
    InstalledPlugin builder = firstBuilder(data);
    used.add(builder.id());
    SystemData before = data;
    Reduction result = compress(before, builder, chain, 0);
    for (int index = 1; index < chain.size(); index++) {
      before = result.model();
      Reduction next = compress(before, Link.builderFor(before, plugins), chain, index);
      result = Findings.merge(result, next, chain.get(index).compressor());
    }
    requireOrder(result.model(), before, chain.get(chain.size() - 1));
    return result;
  }

  private Reduction compress(
      SystemData data, InstalledPlugin builder, List<Step> chain, int index) {
    Step step = chain.get(index);
    InstalledPlugin compressor = plugins.get(PluginKind.COMPRESSOR, step.compressor());
    used.add(compressor.id());
    // A warning about a model on the way must not be read as one about the result.
    journal.qualifyWarnings(
        index + 1 < chain.size()
            ? "At step " + (index + 1) + " of " + chain.size() + " (" + step + "): "
            : "");
    SystemData original = Objects.requireNonNull(scope.original());
    Seal seal = index == 0 ? new Seal(data) : new Seal(data, original);
    Reduction result =
        new Link(scope, builder, compressor).compress(data, targetOf(step), Map.of());
    seal.requireIntact(compressor);
    return result;
  }

  private InstalledPlugin firstBuilder(SystemData data) {
    if (namedBuilder == null) {
      return Link.builderFor(data, plugins);
    }
    if (!Link.takes(namedBuilder, data)) {
      throw new BadInputException(
          "The "
              + namedBuilder
              + " does not take "
              + DataKind.of(data).words()
              + ". Name no builder, and one is chosen.");
    }
    return namedBuilder;
  }

  private Target targetOf(Step step) {
    return step.target().orElse(request.target);
  }

  private void requireOrder(StateSpace model, SystemData before, Step last) {
    if (!(targetOf(last) instanceof Target.Order order) || order.states() == model.order()) {
      return;
    }
    String counts = model.order() + " states, not the order " + order.states() + " asked for";
    if (before instanceof StateSpace given && given.order() == model.order()) {
      throw new BadInputException(
          "The chain ends with "
              + counts
              + ": '"
              + last.compressor()
              + "' kept the states that it was given. Ask for "
              + (order.states() > model.order() ? "fewer" : "that order in the step before")
              + ".");
    }
    throw new PluginException(plugins.get(last.compressor()), "it returned " + counts, null);
  }

  private Outcome write(Outcome outcome) {
    for (String id : scope.settings().setByUser()) {
      if (!journal.wasUsed(id) && !outputs.uses(id)) {
        journal.warn("The options of '" + id + "' had no effect: that plugin did not run.");
      }
    }
    Outcome signed = outcome.withCommand(request.command);
    outputs.write(signed, scope);
    return signed.withMessages(journal.warnings(), journal.notes());
  }
}
