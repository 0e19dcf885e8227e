package org.quadrille.runtime;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Compressor;
import org.quadrille.api.Matrix;
import org.quadrille.api.Operator;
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
    try {
      return checked(
          Guard.call(
              compressor,
              builder,
              () ->
                  ((Compressor) compressor.plugin())
                      .compress(quadruplet, target, scope.contextOf(compressor, options))),
          data);
    } catch (PluginException e) {
      throw flaw(quadruplet, data).map(words -> new PluginException(builder, words, e)).orElse(e);
    }
  }

  /** What is wrong with a quadruplet. This is costly, so it is asked only after a failure. */
  private static Optional<String> flaw(Quadruplet quadruplet, SystemData data) {
    try {
      Matrix b = quadruplet.b();
      Matrix c = quadruplet.c();
      if (b.columns() != data.inputs() || c.rows() != data.outputs()) {
        return Optional.of(
            "its quadruplet is " + c.rows() + "x" + b.columns() + ", of " + shape(data) + " data");
      }
      for (Operator pencil : List.of(quadruplet.e(), quadruplet.a())) {
        if (pencil.rows() != b.rows() || pencil.columns() != c.columns()) {
          return Optional.of("the shapes of its E, A, B and C disagree");
        }
        if (!b.isFinite()
            || !c.isFinite()
            || !pencil.times(Matrix.zeros(c.columns(), 1)).isFinite()) {
          return Optional.of("its quadruplet holds a value that is infinite or not a number");
        }
      }
      return Optional.empty();
    } catch (RuntimeException noQuadruplet) {
      return Optional.empty();
    }
  }

  private Reduction checked(Reduction reduction, SystemData data) {
    StateSpace model = reduction.model();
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
