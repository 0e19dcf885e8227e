package org.quadrille.api;

/** Arranges data as a quadruplet. */
public interface QuadrupletBuilder extends Plugin {
  /** Whether this builder takes this kind of data. */
  boolean accepts(SystemData data);

  /**
   * The quadruplet of accepted data. Some compressors read only {@link Quadruplet#data}, so costly
   * work, and refusals of data that has no quadruplet, wait for the first use of another method.
   */
  Quadruplet build(SystemData data, Context context);
}
