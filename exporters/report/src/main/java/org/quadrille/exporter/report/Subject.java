package org.quadrille.exporter.report;

import java.util.Optional;
import org.quadrille.api.Outcome;
import org.quadrille.api.Passivity;
import org.quadrille.api.Ports;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.numerics.PassivityCheck;
import org.quadrille.numerics.Responses;

/**
 * What a report is about.
 *
 * @param outcome the run
 * @param samples the data, or the sweep of data that is a model
 * @param dataPassivity the verdict on the data, if it can be judged
 */
record Subject(Outcome outcome, SystemData samples, Optional<Passivity> dataPassivity) {
  static Subject of(Outcome outcome) {
    SystemData data = outcome.data();
    return new Subject(
        outcome,
        data instanceof StateSpace model ? Responses.sweep(model) : data,
        outcome.dataPassivity().or(() -> PassivityCheck.of(data)));
  }

  /** The model that the run made; empty for a conversion. */
  Optional<StateSpace> model() {
    return outcome.reduction().map(Reduction::model);
  }

  /** The model that the run made, or else the one that it read. */
  Optional<StateSpace> anyModel() {
    return model()
        .or(() -> outcome.data() instanceof StateSpace read ? Optional.of(read) : Optional.empty());
  }

  Ports.Parameter parameter() {
    return samples.ports().parameter();
  }

  /** Such as S21, or S12,3 where there are many ports. */
  String entryName(int output, int input) {
    String letter = parameter() == Ports.Parameter.TRANSFER ? "G" : parameter().name();
    boolean many = Math.max(samples.outputs(), samples.inputs()) > 9;
    return letter + (output + 1) + (many ? "," : "") + (input + 1);
  }

  /** What {@link Passivity#worst} measures. */
  String passivityMeasure() {
    return parameter() == Ports.Parameter.S ? "largest gain" : "least real part";
  }
}
