package org.quadrille.numerics;

import java.util.Optional;
import org.quadrille.api.ExtendedModel;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Passivity;
import org.quadrille.api.Ports;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.numerics.passivity.Verdicts;

/**
 * Whether a network is passive: bounded real for S parameters, positive real for Y, Z, G and H.
 *
 * <p>A model is judged from DC to infinity, or to the Nyquist frequency. The imaginary eigenvalues
 * of a Hamiltonian matrix are the only frequencies where the response can cross a level, so a look
 * between each two settles the question. A reciprocal model takes a matrix of half the size. A
 * large, lossy one needs none: a bound on its curvature proves that it stays under the level
 * between samples. An excess under 1e-11 of the response is taken as rounding, so a lossless
 * network is passive.
 */
public final class PassivityCheck {
  private PassivityCheck() {}

  /**
   * The verdict on a model, which is exact, or on frequency samples, which holds at the samples. An
   * unstable model is not passive, even with no violation on the axis. Empty for a plain transfer
   * function, for time samples, and for samples off the axis.
   */
  public static Optional<Passivity> of(SystemData data) {
    if (data.ports().parameter() == Ports.Parameter.TRANSFER || data.inputs() != data.outputs()) {
      return Optional.empty();
    }
    if (data instanceof StateSpace model) {
      return Optional.of(Verdicts.onModel(model));
    }
    return data instanceof FrequencySamples samples && !samples.isDamped()
        ? Optional.of(Verdicts.onSamples(samples))
        : Optional.empty();
  }

  /**
   * The exact verdict on a model with delays or a term in s. Delays at the ports change no singular
   * value of S, so the rest decides. A term sK makes S grow without bound; in Y and Z it is passive
   * if K is symmetric and has no negative eigenvalue. Empty for a plain transfer function, and for
   * delays in other parameters than S, which have no finite test.
   */
  public static Optional<Passivity> of(ExtendedModel model) {
    StateSpace rest = model.stateSpacePart();
    boolean scattering = rest.ports().parameter() == Ports.Parameter.S;
    if (!scattering && model.terms().contains(ExtendedModel.Term.DELAYS)) {
      return Optional.empty();
    }
    return of(rest)
        .map(
            verdict ->
                model.proportional().map(k -> Verdicts.withTerm(verdict, k, rest)).orElse(verdict));
  }

  /**
   * The frequencies in rad/s, the last perhaps infinite, where a network's violations peak. This
   * solves no eigenvalue problem, so it suits a loop; only {@link #of} proves that there are none.
   */
  public static double[] violationPeaks(StateSpace network) {
    return Verdicts.violationPeaks(network);
  }

  /**
   * What {@link Passivity#worst} is the extreme of, at each sample of a network: the largest
   * singular value of S parameters, or else the least eigenvalue of the Hermitian part.
   */
  public static double[] measures(FrequencySamples network) {
    return Verdicts.measures(network);
  }
}
