package org.quadrille.modal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.quadrille.api.Complex;
import org.quadrille.api.FrequencySamples;

/**
 * Takes nodes and modes between a system's own plane and that of a {@link Basis}.
 *
 * @param frequency the rad/s in one unit; 1 in discrete time
 */
public record Units(double frequency, OptionalDouble sampleTime) {
  /** Every mode has died away here, and the fourth power of this still is a number. */
  private static final double INFINITE = 1e50;

  /** The units in which the largest of these samples' nodes is 1. */
  public static Units of(FrequencySamples data) {
    double top = 0;
    for (Complex node : data.nodes()) {
      top = Math.max(top, node.abs());
    }
    return new Units(data.isDiscrete() || top == 0 ? 1 : top, data.sampleTime());
  }

  /** The point s, or z, for a frequency in rad/s, which may be infinite. */
  public Complex node(double omega) {
    return sampleTime.isPresent()
        ? Complex.polar(1, omega * sampleTime.getAsDouble())
        : new Complex(0, Math.min(INFINITE, omega / frequency));
  }

  /** The basis at these frequencies in rad/s. */
  public Basis basis(double... omegas) {
    return Basis.ofFrequencies(
        Arrays.stream(omegas).mapToObj(this::node).toList(), sampleTime.isPresent());
  }

  /** The basis at the nodes of some samples. */
  public Basis basis(FrequencySamples data) {
    List<Complex> nodes = new ArrayList<>();
    for (Complex node : data.nodes()) {
      nodes.add(node.times(1 / frequency));
    }
    return Basis.ofFrequencies(nodes, sampleTime.isPresent());
  }

  /** A system's mode in these units. */
  public Mode scaled(Mode mode) {
    Complex pole = mode.pole().times(1 / frequency);
    return new Mode(
        sampleTime.isPresent() ? Basis.toHalfPlane(pole) : pole,
        mode.amplitude().times(1 / frequency),
        mode.output(),
        mode.input());
  }

  /** The reverse of {@link #scaled}. */
  public Mode unscaled(Mode mode) {
    Complex pole = mode.pole().times(frequency);
    return new Mode(
        sampleTime.isPresent() ? Basis.toUnitDisc(pole) : pole,
        mode.amplitude().times(frequency),
        mode.output(),
        mode.input());
  }
}
