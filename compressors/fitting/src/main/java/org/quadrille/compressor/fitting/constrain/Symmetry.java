package org.quadrille.compressor.fitting.constrain;

import org.quadrille.api.Ports;
import org.quadrille.api.SystemData;
import org.quadrille.modal.NoiseLevel;
import org.quadrille.modal.Problem;

/** Tells whether data is reciprocal, and makes it exactly so. */
public final class Symmetry {
  /**
   * Noise alone makes an asymmetry of at most 0.7 of its size. Its estimate may be half too low.
   */
  private static final double WITHIN_NOISE = 1.5;

  private Symmetry() {}

  /** Whether the data could be reciprocal: square, of several ports, and not hybrid parameters. */
  public static boolean isPossible(SystemData data) {
    Ports.Parameter parameter = data.ports().parameter();
    return data.outputs() == data.inputs()
        && data.inputs() > 1
        && parameter != Ports.Parameter.G
        && parameter != Ports.Parameter.H;
  }

  /** Whether the noise in the data explains an asymmetry, given as a relative error. */
  public static boolean isNoise(double asymmetry, Problem problem) {
    return asymmetry < WITHIN_NOISE * NoiseLevel.boundOf(problem);
  }
}
