package org.quadrille.runtime;

import java.util.Map;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Compressor;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.QuadrupletBuilder;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;

/** One link of a chain: a builder and a compressor, whose result is checked. */
record Link(RunContext.Scope scope, InstalledPlugin builder, InstalledPlugin compressor) {
  /** The first builder that takes this data. */
  static InstalledPlugin builderFor(SystemData data, Plugins plugins) {
    for (InstalledPlugin builder : plugins.all(PluginKind.BUILDER)) {
      if (takes(builder, data)) {
        return builder;
      }
    }
    throw new BadInputException(
        "No installed builder takes "
            + DataKind.of(data).words()
            + ". Quadrille's are loewner (frequency samples), hankel (time samples) and"
            + " state-space (models, and every step of a chain after the first).");
  }

  static boolean takes(InstalledPlugin builder, SystemData data) {
    return Guard.call(builder, () -> ((QuadrupletBuilder) builder.plugin()).accepts(data));
  }

  Reduction compress(SystemData data, Target target, Map<String, String> options) {
    start(builder);
    Quadruplet quadruplet =
        Guard.call(
            builder,
            () -> ((QuadrupletBuilder) builder.plugin()).build(data, scope.contextOf(builder)));
    start(compressor);
    Reduction reduction =
        Guard.call(
            compressor,
            builder,
            () ->
                ((Compressor) compressor.plugin())
                    .compress(quadruplet, target, scope.contextOf(compressor, options)));
    StateSpace model = Guard.call(compressor, reduction::model);
    requireFaithful(model, data);
    return model.ports().equals(data.ports()) ? reduction : reduction.withModel(model.like(data));
  }

  private void start(InstalledPlugin plugin) {
    if (scope.depth() == 0) {
      scope.journal().started(plugin);
    } else {
      scope.journal().checkCancelled();
    }
  }

  private void requireFaithful(StateSpace model, SystemData data) {
    if (model.outputs() != data.outputs() || model.inputs() != data.inputs()) {
      throw fault("it returned a " + shape(model) + " model of " + shape(data) + " data");
    }
    if (!model.sampleTime().equals(data.sampleTime())) {
      throw fault("it returned a model in " + domain(model) + " of data in " + domain(data));
    }
    if (!(model.a().isFinite()
        && model.b().isFinite()
        && model.c().isFinite()
        && model.d().isFinite())) {
      throw fault("its model holds a value that is infinite or not a number");
    }
  }

  private PluginException fault(String words) {
    return new PluginException(compressor, words, null);
  }

  private static String shape(SystemData data) {
    return data.outputs() + "x" + data.inputs();
  }

  private static String domain(SystemData data) {
    return data.isDiscrete()
        ? "steps of " + data.sampleTime().getAsDouble() + " s"
        : "continuous time";
  }
}
