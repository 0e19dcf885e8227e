package org.quadrille.api;

import java.util.Collections;
import java.util.List;

/**
 * What a system's inputs and outputs mean.
 *
 * @param parameter the kind of network parameter, if any
 * @param referenceImpedances ohms, one a port; empty if the data names none
 * @param labels one a port, such as {@code D1,2} for a mixed-mode port; empty if there are none
 */
public record Ports(Parameter parameter, List<Double> referenceImpedances, List<String> labels) {
  /** A plain transfer function. */
  public static final Ports TRANSFER = new Ports(Parameter.TRANSFER, List.of(), List.of());

  /** What the response relates. Values are in SI units, never normalised. */
  public enum Parameter {
    /** Any input to any output: not a network. */
    TRANSFER,
    /** Scattering parameters. */
    S,
    /** Admittances. */
    Y,
    /** Impedances. */
    Z,
    /** Inverse hybrid parameters. */
    G,
    /** Hybrid parameters. */
    H
  }

  /** Copies the lists, and checks the impedances. */
  public Ports {
    referenceImpedances = List.copyOf(referenceImpedances);
    labels = List.copyOf(labels);
    for (double ohms : referenceImpedances) {
      Checks.require(
          ohms > 0 && Double.isFinite(ohms), "A reference impedance must be a positive number.");
    }
  }

  /** Scattering parameters of {@code count} ports, all with one reference impedance. */
  public static Ports scattering(int count, double ohms) {
    return new Ports(Parameter.S, Collections.nCopies(count, ohms), List.of());
  }
}
