package org.quadrille.experiments;

import java.util.List;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.StateSpace;
import org.quadrille.api.TimeSamples.Excitation;
import org.quadrille.runtime.Pipeline;
import org.quadrille.runtime.Quadrille;
import org.quadrille.sampling.FrequencySampler;
import org.quadrille.sampling.Quadrature;
import org.quadrille.sampling.TimeSampler;

/** A method under the paper's name for it, with the data and options that the paper gives it. */
record Contender(String label, Pipeline pipeline) {
  private static final double DAMPING = 1e-4;
  private static final int MARKOV_PARAMETERS = 100;

  /**
   * The balanced truncations and the IRKAs of one experiment, each with the intrusive one first.
   */
  record Field(List<Contender> truncations, List<Contender> iterations) {}

  static Field of(Experiment experiment, StateSpace system, Quadrille quadrille) {
    FrequencySampler sampler = FrequencySampler.of(system).withDerivative(system);
    FrequencySamples onBoundary = sampler.sample(experiment.frequencies());
    Pipeline exact = quadrille.from(system);
    Pipeline frequency = quadrille.from(onBoundary);
    Pipeline damped =
        quadrille
            .from(sampler.sampleDamped(experiment.frequencies(), DAMPING))
            .set("loewner.gramian", "diagonal");
    TimeSampler impulse = TimeSampler.of(system, Excitation.IMPULSE);
    if (experiment.discrete()) {
      Pipeline time = quadrille.from(impulse.sampleUniformly(1, 1 + MARKOV_PARAMETERS));
      return new Field(
          truncations(
              exact, frequency, time, new Contender("NI-PORK-DTBT", damped.method("ni-pork-dtbt"))),
          List.of(
              new Contender("DT-IRKA", exact.method("irka")),
              new Contender("FD-Quad-DTIRKA", frequency.method("fd-quad-dtirka")),
              new Contender("TD-DTIRKA", time.method("td-dtirka")),
              new Contender("PORK-DTIRKA", damped.method("pork-dtirka"))));
    }
    Pipeline time =
        quadrille.from(impulse.withDerivative(system).sample(Quadrature.gaussLegendre(0, 40, 400)));
    // Samples without weights get those of the plain trapezoid rule, as in the paper's IRKA.
    Pipeline trapezoid = quadrille.from(sampler.at(onBoundary.nodes()));
    return new Field(
        truncations(exact, frequency, time, new Contender("NI-ADI-BT", damped.method("ni-adi-bt"))),
        List.of(
            new Contender("IRKA", exact.method("irka")),
            new Contender("FD-Quad-IRKA", trapezoid.method("fd-quad-irka")),
            new Contender("TD-Quad-IRKA", time.method("td-quad-irka")),
            new Contender("PORK-IRKA", damped.method("pork-irka"))));
  }

  private static List<Contender> truncations(
      Pipeline exact, Pipeline frequency, Pipeline time, Contender damped) {
    return List.of(
        new Contender("BT", exact.method("bt")),
        new Contender("QuadBT (frequency)", frequency.method("quadbt")),
        new Contender("QuadBT (time)", time.method("quadbt")),
        damped);
  }
}
