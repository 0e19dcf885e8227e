package org.quadrille.numerics.passivity;

import java.util.Arrays;
import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Modes;

/** Upper bounds on the imaginary axis for G(s) = D + Σ Rₖ/(s − λₖ), by the triangle inequality. */
final class ResponseBounds {
  private final double[] re;
  private final double[] im;

  /** ‖Rₖ‖₂, which for rank one is the product of two lengths. */
  private final double[] sizes;

  ResponseBounds(Modes modes) {
    List<Complex> poles = modes.poles();
    re = poles.stream().mapToDouble(Complex::re).toArray();
    im = poles.stream().mapToDouble(Complex::im).toArray();
    ComplexMatrix outputs = ComplexDense.transpose(modes.c());
    sizes = new double[re.length];
    Arrays.setAll(sizes, k -> PortActivity.size(outputs, k) * PortActivity.size(modes.b(), k));
  }

  /** A bound on ‖G″‖ between two frequencies. */
  double curvature(double from, double to) {
    double sum = 0;
    for (int k = 0; k < re.length; k++) {
      double beside = im[k] < from ? from - im[k] : im[k] > to ? im[k] - to : 0;
      double near = re[k] * re[k] + beside * beside;
      double mirror = re[k] * re[k] + (from + im[k]) * (from + im[k]);
      sum += sizes[k] / (near * Math.sqrt(near));
      sum += im[k] > 0 ? sizes[k] / (mirror * Math.sqrt(mirror)) : 0;
    }
    return 2 * sum;
  }

  /** A bound on ‖G − D‖ from a frequency on, which must lie above all poles. */
  double tail(double from) {
    double sum = 0;
    for (int k = 0; k < re.length; k++) {
      sum += (im[k] > 0 ? 2 : 1) * sizes[k] / (from - im[k]);
    }
    return sum;
  }
}
