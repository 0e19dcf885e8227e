package org.quadrille.runtime;

import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.quadrille.api.Compressor;
import org.quadrille.api.Context;
import org.quadrille.api.ExtendedModel;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.Target;

/** One step of a chain: a builder and a compressor, whose result is checked. */
record Compression(Scope scope, InstalledPlugin builder, InstalledPlugin compressor) {
  Reduction compress(SystemData data, Target target, Map<String, String> options) {
    Quadruplet quadruplet = Building.build(builder, data, scope, Map.of());
    scope.start(compressor);
    Context context = scope.contextOf(compressor, options);
    try {
      Reduction result =
          PluginCalls.call(
              compressor,
              builder,
              () -> ((Compressor) compressor.plugin()).compress(quadruplet, target, context));
      requireDeclaredTerms(result.extendedModel(), context);
      requireFaithful(result.extendedModel().stateSpacePart(), data);
      StepLog.result(compressor, result.extendedModel().stateSpacePart());
      return withPortsOf(data, result);
    } catch (PluginException e) {
      scope.journal().checkCancelled();
      throw Building.flaw(quadruplet, data)
          .map(words -> new PluginException(builder, words, e))
          .orElse(e);
    }
  }

  private static Reduction withPortsOf(SystemData data, Reduction result) {
    ExtendedModel model = result.extendedModel();
    // Objects.equals compares references first: the first call of a record's equals is slow.
    if (Objects.equals(model.stateSpacePart().ports(), data.ports())) {
      return result;
    }
    Reduction named = result.withModel(model.withStateSpace(model.stateSpacePart().like(data)));
    return result.uncertainty().map(named::withUncertainty).orElse(named);
  }

  private void requireDeclaredTerms(ExtendedModel model, Context context) {
    if (model.terms().isEmpty()) {
      return;
    }
    Set<ExtendedModel.Term> undeclared = EnumSet.copyOf(model.terms());
    context.previous().ifPresent(before -> undeclared.removeAll(before.extendedModel().terms()));
    undeclared.removeAll(Terms.addedBy(compressor, context));
    if (!undeclared.isEmpty()) {
      throw fault("its model has " + Terms.words(undeclared) + ", which addedTerms() did not name");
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

  static String shape(SystemData data) {
    return data.outputs() + "x" + data.inputs();
  }

  private static String domain(SystemData data) {
    return data.isDiscrete()
        ? "steps of " + data.sampleTime().getAsDouble() + " s"
        : "continuous time";
  }
}
