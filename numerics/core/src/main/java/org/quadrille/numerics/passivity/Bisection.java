package org.quadrille.numerics.passivity;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.quadrille.numerics.passivity.ActivityProfile.Point;

/**
 * Halves the gaps of a profile until each is proven to stay under a level, or has both ends over
 * it, or holds an edge. The activity is convex in G and grows no faster than ‖G‖, so across a gap h
 * it exceeds the higher end by at most h²·max‖G″‖/8. That suits lossy networks.
 *
 * @param sample gives the points at some frequencies
 */
record Bisection(ResponseBounds bounds, double level, Function<List<Double>, List<Point>> sample) {
  /** An edge is sought to this share of its frequency. */
  private static final double EDGE = 1e-10;

  /** Two neighbouring points, and a bound on ‖G″‖ between them. */
  private record Gap(Point left, Point right, double curvature) {
    double higher() {
      return Math.max(left.activity(), right.activity());
    }
  }

  /**
   * The further points that lie over the level or beside one that does. Empty if so many samples
   * are not enough.
   *
   * @param line rising points, of which the last is at infinity and the one before above all poles
   */
  Optional<List<Point>> run(List<Point> line, double budget) {
    Point end = line.get(line.size() - 1);
    Point last = line.get(line.size() - 2);
    boolean endsOver = end.activity() > level && last.activity() > level;
    if (line.size() > budget
        || !(endsOver || end.activity() + bounds.tail(last.frequency()) <= level)) {
      return Optional.empty();
    }
    List<Gap> open = new ArrayList<>();
    for (int k = 1; k < line.size() - 1; k++) {
      double curvature = bounds.curvature(line.get(k - 1).frequency(), line.get(k).frequency());
      addIfOpen(new Gap(line.get(k - 1), line.get(k), curvature), open);
    }
    List<Point> found = new ArrayList<>();
    for (int taken = open.size(); !open.isEmpty(); taken += open.size()) {
      if (taken > budget) {
        return Optional.empty();
      }
      List<Point> middles =
          sample.apply(
              open.stream()
                  .map(gap -> (gap.left.frequency() + gap.right.frequency()) / 2)
                  .toList());
      List<Gap> halves = new ArrayList<>();
      for (int k = 0; k < open.size(); k++) {
        Gap gap = open.get(k);
        Point middle = middles.get(k);
        if (Math.max(middle.activity(), gap.higher()) > level) {
          found.add(middle);
        }
        addIfOpen(new Gap(gap.left, middle, gap.curvature), halves);
        addIfOpen(new Gap(middle, gap.right, gap.curvature), halves);
      }
      open = halves;
    }
    return Optional.of(found);
  }

  private void addIfOpen(Gap gap, List<Gap> open) {
    double width = gap.right.frequency() - gap.left.frequency();
    boolean leftOver = gap.left.activity() > level;
    boolean rightOver = gap.right.activity() > level;
    // Rounding must not split an edge into several, so the proof allows for a little of it.
    boolean proven =
        gap.higher() + width * width * gap.curvature / 8 <= level + gap.left.noise() / 10;
    if (leftOver != rightOver ? width > EDGE * gap.right.frequency() : !leftOver && !proven) {
      open.add(gap);
    }
  }
}
