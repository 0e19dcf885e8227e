package org.quadrille.compressor.fitting;

import java.util.Arrays;
import java.util.List;
import org.quadrille.api.Complex;

/**
 * The width of a resonance that the samples could miss, as a continuous function of frequency: the
 * gap between the samples there and, outside the band, the distance to it.
 */
final class Gaps {
  private final double[] frequencies;
  private final double[] widths;

  Gaps(List<Complex> nodes) {
    int count = nodes.size();
    frequencies = new double[count];
    for (int k = 0; k < count; k++) {
      frequencies[k] = nodes.get(k).im();
    }
    widths = new double[count];
    for (int k = 0; k < count; k++) {
      double widest = 0;
      for (int l = Math.max(1, k - 1); l <= Math.min(k + 2, count - 1); l++) {
        widest = Math.max(widest, frequencies[l] - frequencies[l - 1]);
      }
      // The end of a segment is well seen, however wide the hole beside it.
      double below = k > 0 ? frequencies[k] - frequencies[k - 1] : widest;
      double above = k + 1 < count ? frequencies[k + 1] - frequencies[k] : widest;
      widths[k] = Math.min(widest, 3 * Math.min(below, above)) + 1e-12 * nodes.get(k).abs() + 1e-30;
    }
  }

  int samplesBelow(double frequency) {
    int found = Arrays.binarySearch(frequencies, frequency);
    return found < 0 ? -found - 1 : found;
  }

  double at(double frequency) {
    int next = samplesBelow(frequency);
    if (next == 0 || next == frequencies.length || frequencies[next] == frequency) {
      int nearest = Math.min(next, frequencies.length - 1);
      return widths[nearest] + Math.abs(frequency - frequencies[nearest]);
    }
    double below = frequency - frequencies[next - 1];
    double above = frequencies[next] - frequency;
    double between = (widths[next - 1] * above + widths[next] * below) / (below + above);
    return Math.max(between, 2 * Math.min(below, above));
  }
}
