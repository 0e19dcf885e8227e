package org.quadrille.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Compressor;
import org.quadrille.api.FitError;
import org.quadrille.api.Outcome;
import org.quadrille.api.Passivity;
import org.quadrille.api.Ports;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;
import org.quadrille.numerics.Misfit;
import org.quadrille.numerics.PassivityCheck;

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
    SystemData data = read();
    return write(Outcome.of(request.inputName(), data));
  }

  Outcome reduce() {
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
    return write(judge(data, compress(data, chain), targetOf(chain.get(chain.size() - 1))));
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
    Reduction result = compress(before, builder, chain.get(0));
    for (Step step : chain.subList(1, chain.size())) {
      before = result.model();
      Reduction next = compress(before, Link.builderFor(before, plugins), step);
      result = Findings.merge(result, next, step.compressor());
    }
    requireOrder(result.model(), before, chain.get(chain.size() - 1));
    return result;
  }

  private Reduction compress(SystemData data, InstalledPlugin builder, Step step) {
    InstalledPlugin compressor = plugins.get(PluginKind.COMPRESSOR, step.compressor());
    used.add(compressor.id());
    return new Link(scope, builder, compressor).compress(data, targetOf(step), Map.of());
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

  private Outcome judge(SystemData data, Reduction reduction, Target target) {
    journal.checkCancelled();
    journal.progress("checking the model", Double.NaN);
    FitError error = Misfit.of(reduction.model(), data, request.weighting);
    Outcome outcome =
        Outcome.of(request.inputName(), data)
            .withReduction(reduction.withStop(stop(reduction.stop(), error, target)), used)
            .withError(error);
    if (data.ports().parameter() == Ports.Parameter.TRANSFER) {
      return outcome;
    }
    Optional<Passivity> ofModel = PassivityCheck.of(reduction.model());
    if (ofModel.isPresent()) {
      outcome = outcome.withModelPassivity(ofModel.get());
    }
    Optional<Passivity> ofData = PassivityCheck.of(data);
    return ofData.isPresent() ? outcome.withDataPassivity(ofData.get()) : outcome;
  }

  /** Whether a tolerance was met is measured on the last model, whatever its compressor says. */
  private static Reduction.Stop stop(Reduction.Stop claimed, FitError error, Target target) {
    boolean missed =
        target instanceof Target.Tolerance tolerance
            && !(error.weighted() <= tolerance.error() * (1 + 1e-9));
    return missed ? Reduction.Stop.TARGET_MISSED : claimed;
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
