package org.quadrille.compressor.fitting;

import java.util.List;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.Context;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.TimeSamples;
import org.quadrille.numerics.Responses;

/**
 * Turns any data into a sweep in the s plane, and a fit of that sweep back into a model of the
 * data.
 */
interface Domain {
  /** The domain of this data, under the run's weighting. */
  static Domain of(SystemData data, boolean matchDc, Context context) {
    if (data instanceof TimeSamples samples) {
      if (matchDc) {
        throw new BadInputException(
            "Matching DC needs a frequency response with a sample at 0 Hz; these are time samples.");
      }
      return new TimeDomain(samples, context);
    }
    FrequencySamples samples =
        data instanceof StateSpace model
            ? Responses.sweep(model).withFeedthrough(model.d()).withPorts(model.ports())
            : (FrequencySamples) data;
    return new FrequencyDomain(samples, context.weighting(), matchDc);
  }

  Sweep sweep();

  /** The data's relative error, where the sweep's is 1. */
  default double errorScale() {
    return 1;
  }

  /** How many of the sweep's samples are more than interpolation of others. */
  default int independentSamples() {
    return sweep().count();
  }

  /** The nearest pole of the sweep's plane that a model of the data can have. */
  default Complex confine(Complex pole) {
    return pole;
  }

  /** Where a pole of a model of the data lies in the sweep's plane. */
  Complex toSweep(Complex pole);

  /** The model with these terms of the sweep's plane, and this constant, which is modified. */
  StateSpace model(List<Term> terms, Matrix constant);
}
