package org.quadrille.runtime;

import java.util.Locale;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.SystemData;
import org.quadrille.api.TimeSamples;

/** The kinds of data that tell the methods apart. */
public enum DataKind {
  /** Values of G(s) on the imaginary axis. */
  FREQUENCY("frequency samples on the imaginary axis"),
  /** Values of G(s) right of the imaginary axis. */
  DAMPED("frequency samples in the right half plane"),
  /** A continuous-time impulse or step response. */
  TIME("a continuous-time impulse or step response"),
  /** A continuous-time state-space model. */
  MODEL("a continuous-time model"),
  /** Values of G(z) on the unit circle. */
  DISCRETE_FREQUENCY("frequency samples on the unit circle"),
  /** Values of G(z) outside the unit circle. */
  DISCRETE_DAMPED("frequency samples outside the unit circle"),
  /** A discrete-time impulse or step response. */
  DISCRETE_TIME("a discrete-time impulse or step response"),
  /** A discrete-time state-space model. */
  DISCRETE_MODEL("a discrete-time model");

  private final String words;

  DataKind(String words) {
    this.words = words;
  }

  /** The kind of this data. */
  public static DataKind of(SystemData data) {
    boolean discrete = data.isDiscrete();
    if (data instanceof FrequencySamples samples) {
      if (samples.isDamped()) {
        return discrete ? DISCRETE_DAMPED : DAMPED;
      }
      return discrete ? DISCRETE_FREQUENCY : FREQUENCY;
    }
    if (data instanceof TimeSamples) {
      return discrete ? DISCRETE_TIME : TIME;
    }
    return discrete ? DISCRETE_MODEL : MODEL;
  }

  /** The name in pipeline files, such as {@code discrete-frequency}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  String words() {
    return words;
  }
}
