package org.quadrille.compressor.interpolation;

import java.util.Optional;
import org.quadrille.api.StateSpace;

/** A set of interpolation conditions that grows. */
interface Interpolant {
  /**
   * Adds conditions for one or two more states; false if the data has none left.
   *
   * @param room how many more states are wanted
   */
  boolean grow(Residual residual, int room);

  /** The model that meets the conditions so far. */
  StateSpace model();

  /** A model with one state fewer than {@link #model}, if the method has one. */
  Optional<StateSpace> smallerModel();

  /** How many states the conditions so far pay for; the model may need fewer. */
  int conditions();
}
