package org.quadrille.api;

import java.util.OptionalDouble;

/** What is known of a real linear system: samples, or a model. */
public sealed interface SystemData permits FrequencySamples, TimeSamples, StateSpace {
  /** The number of outputs, p. */
  int outputs();

  /** The number of inputs, m. */
  int inputs();

  /** Seconds between steps of a discrete-time system; empty in continuous time. */
  OptionalDouble sampleTime();

  /** What the inputs and outputs mean. */
  Ports ports();

  /** Whether the system runs in discrete time. */
  default boolean isDiscrete() {
    return sampleTime().isPresent();
  }
}
