package org.quadrille.modal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quadrille.api.Complex;

/**
 * A point in a gap between samples, where a model could swing without any sample showing it.
 *
 * @param gap the sample below it
 * @param share how far it lies toward the next sample
 */
record Infill(int gap, double share) {
  /** So many poles within two widths of a gap can swing between its ends and its middle. */
  private static final int CROWD = 4;

  /** The middle of each gap between these nodes, and its quarters too where the poles crowd. */
  static List<Infill> between(List<Complex> nodes, List<Complex> poles) {
    List<Complex> sorted = new ArrayList<>(poles);
    sorted.sort((x, y) -> Double.compare(x.im(), y.im()));
    double[] heights = sorted.stream().mapToDouble(Complex::im).toArray();
    List<Infill> points = new ArrayList<>();
    for (int k = 0; k + 1 < nodes.size(); k++) {
      Complex middle = nodes.get(k).plus(nodes.get(k + 1)).times(0.5);
      double width = nodes.get(k + 1).minus(nodes.get(k)).abs();
      int near = 0;
      int found = Arrays.binarySearch(heights, middle.im() - 2 * width);
      int at = found < 0 ? -found - 1 : found;
      for (; at < heights.length && heights[at] < middle.im() + 2 * width; at++) {
        double re = sorted.get(at).re() - middle.re();
        double im = heights[at] - middle.im();
        near += re * re + im * im < 4 * width * width ? 1 : 0;
      }
      int parts = near < CROWD ? 2 : 4;
      for (int part = 1; part < parts && width > 1e-9 * middle.abs(); part++) {
        points.add(new Infill(k, part / (double) parts));
      }
    }
    return points;
  }

  /** Its frequency, given those of the two samples. */
  double frequency(double below, double above) {
    return below + share * (above - below);
  }
}
