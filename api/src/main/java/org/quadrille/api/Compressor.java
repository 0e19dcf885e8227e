package org.quadrille.api;

/** Makes a small model of a quadruplet. */
public interface Compressor extends Plugin {
  /**
   * Refuses, before any compressor of the chain has run, data that {@link #compress} would refuse.
   *
   * @param data what the chain starts from
   * @throws BadInputException with the reason
   */
  default void check(SystemData data, Context context) {}

  /**
   * The model, with the ports, shape and time domain of the data. After another compressor in a
   * chain, the quadruplet is that of the earlier one's model.
   *
   * @throws BadInputException if the data is of the wrong kind, or cannot support the order
   */
  Reduction compress(Quadruplet quadruplet, Target target, Context context);
}
