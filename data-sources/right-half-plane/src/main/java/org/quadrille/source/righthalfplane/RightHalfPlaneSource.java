package org.quadrille.source.righthalfplane;

import org.quadrille.api.Context;
import org.quadrille.api.DataSource;
import org.quadrille.api.Descriptor;
import org.quadrille.api.Input;
import org.quadrille.api.SystemData;
import org.quadrille.formats.Reading;

/** Reads samples of a transfer function right of the imaginary axis, or outside the unit circle. */
public final class RightHalfPlaneSource implements DataSource {

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "right-half-plane",
        "Samples right of the axis or outside the unit circle, from MAT, NPZ and tables");
  }

  @Override
  public boolean accepts(Input input) {
    return Reading.of(input).holds(Reading.Kind.RIGHT_HALF_PLANE);
  }

  @Override
  public SystemData read(Input input, Context context) {
    return Reading.of(input).frequencySamples(0, context);
  }
}
