package org.quadrille.exporter.spice;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Context;
import org.quadrille.api.Outcome;
import org.quadrille.api.Passivity;
import org.quadrille.api.Ports;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.PassivityCheck;

/** The netlist of a run's model, and what its user should know. */
final class Subcircuit {
  private static final double NEARLY_PASSIVE_GAIN = 1.1;

  private final String fileName;
  private final String stem;
  private final String name;
  private final Outcome outcome;
  private final StateSpace model;
  private final Ports ports;
  private final Optional<Passivity> passivity;
  private final Terminals terminals;
  private final StateNetwork states;

  Subcircuit(String fileName, Outcome outcome) {
    this.fileName = fileName;
    this.outcome = outcome;
    if (outcome.reduction().isPresent()) {
      model = outcome.reduction().get().model();
    } else if (outcome.data() instanceof StateSpace converted) {
      model = converted;
    } else {
      throw new BadInputException(
          fileName + ": a netlist needs a model, and these are samples. Use 'quadrille reduce'.");
    }
    int dot = fileName.lastIndexOf('.');
    stem = dot < 0 ? fileName : fileName.substring(0, dot);
    name = stem.isEmpty() ? "model" : stem.replaceAll("[^A-Za-z0-9_]", "_");
    ports = model.ports();
    passivity = outcome.modelPassivity().or(() -> PassivityCheck.of(model));
    terminals = new Terminals(model);
    states = new StateNetwork(terminals.inVolts());
  }

  String text() {
    Netlist netlist = new Netlist();
    describe(netlist);
    netlist.begin(name, terminals.pins());
    terminals.writeTo(netlist);
    states.writeTo(netlist);
    netlist.end(name);
    return netlist.toString();
  }

  private void describe(Netlist netlist) {
    boolean network = ports.parameter() != Ports.Parameter.TRANSFER;
    netlist.comment("Written by Quadrille from " + outcome.inputName());
    netlist.comment(
        (network ? ports.parameter() + " parameters" : "A transfer function, volts to volts")
            + ", order "
            + model.order()
            + passivity
                .map(verdict -> verdict.passive() ? ", passive" : ", NOT PASSIVE")
                .orElse(""));
    outcome
        .error()
        .map(error -> String.format(Locale.ROOT, "%.3g", error.relative()))
        .ifPresent(error -> netlist.comment("Relative error on the samples: " + error));
    List<String> pins = terminals.pins();
    for (int k = 0; network && k < pins.size(); k++) {
      netlist.comment(
          "Pin "
              + pins.get(k)
              + ": port "
              + (ports.labels().isEmpty() ? String.valueOf(k + 1) : ports.labels().get(k))
              + (isScattering() ? ", reference impedance " + terminals.ohms(k) + " ohm" : ""));
    }
    netlist.comment("Pin " + Netlist.REFERENCE + ": the common reference, as a rule node 0");
  }

  void advise(Context context) {
    if (passivity.filter(verdict -> !verdict.passive()).isPresent() && !isDataActive()) {
      context.warn(
          fileName
              + ": the model is not passive, so a transient simulation with it may blow up."
              + " Run reduce with --passive for one that is.");
    }
    if (isScattering() && ports.referenceImpedances().isEmpty()) {
      context.warn(fileName + ": the data names no reference impedance, so 50 ohm was taken.");
    }
    if (ports.labels().stream().anyMatch(label -> label.matches("[DCdc]\\d+,\\d+"))) {
      context.warn(
          fileName
              + ": the pins are the mixed-mode ports "
              + String.join(" ", ports.labels())
              + ", not the device's terminals.");
    }
    if (!name.equals(stem)) {
      context.note(fileName + ": the subcircuit is named " + name + ".");
    }
    if (!states.isModal()) {
      context.note(
          fileName
              + ": repeated poles leave no accurate modal form, so the netlist has a triangular"
              + " one, with more elements.");
    }
  }

  /** Whether the samples are a device's that is meant to be active. */
  private boolean isDataActive() {
    return !(outcome.data() instanceof StateSpace)
        && outcome
            .dataPassivity()
            .or(() -> PassivityCheck.of(outcome.data()))
            .filter(data -> isScattering() ? data.worst() > NEARLY_PASSIVE_GAIN : !data.passive())
            .isPresent();
  }

  private boolean isScattering() {
    return ports.parameter() == Ports.Parameter.S;
  }
}
