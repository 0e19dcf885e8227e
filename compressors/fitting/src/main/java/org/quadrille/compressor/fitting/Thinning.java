package org.quadrille.compressor.fitting;

import java.util.BitSet;
import java.util.PriorityQueue;
import org.quadrille.numerics.Dense;

/** Picks a few samples from very many: closely where the response bends, and evenly elsewhere. */
final class Thinning {
  private record Span(int from, int to, double bend) implements Comparable<Span> {
    @Override
    public int compareTo(Span other) {
      int byBend = Double.compare(other.bend, bend);
      return byBend != 0 ? byBend : Integer.compare(from, other.from);
    }
  }

  private Thinning() {}

  /**
   * At most {@code count} samples. With {@code standIn}, each is weighted for those that it
   * replaces, so that errors keep their meaning.
   */
  static Sweep of(Sweep sweep, int count, boolean standIn) {
    if (sweep.count() <= count) {
      return sweep;
    }
    BitSet picked = new BitSet();
    PriorityQueue<Span> spans = new PriorityQueue<>();
    int even = count / 3;
    for (int k = 0, before = 0; k <= even; k++) {
      int at = (int) ((long) k * (sweep.count() - 1) / even);
      picked.set(at);
      offer(sweep, before, at, spans);
      before = at;
    }
    // A span is halved, not cut at its worst sample, which would single out the noise's extremes.
    for (int size = even + 1; size < count && !spans.isEmpty(); size++) {
      Span span = spans.remove();
      int middle = (span.from + span.to) >>> 1;
      picked.set(middle);
      offer(sweep, span.from, middle, spans);
      offer(sweep, middle, span.to, spans);
    }
    int[] picks = picked.stream().toArray();
    Sweep thinned = sweep.subset(picks);
    double[] factors = new double[picks.length];
    for (int k = 0; k < picks.length; k++) {
      factors[k] =
          Math.sqrt(
              Math.max(
                  1, (picks[Math.min(k + 1, picks.length - 1)] - picks[Math.max(k - 1, 0)]) / 2.0));
    }
    return standIn ? thinned.withWeights(Dense.scaleRows(factors, thinned.weights())) : thinned;
  }

  /** Queues a span with samples inside it, by their squared distance from its chord. */
  private static void offer(Sweep sweep, int from, int to, PriorityQueue<Span> spans) {
    double[] values = sweep.values().array();
    int width = 2 * sweep.entries();
    double bend = 0;
    for (int k = from + 1; k < to; k++) {
      double share = (k - from) / (double) (to - from);
      for (int at = 0; at < width; at++) {
        double chord = (1 - share) * values[from * width + at] + share * values[to * width + at];
        double distance = sweep.weight(k, at % sweep.entries()) * (values[k * width + at] - chord);
        bend += distance * distance;
      }
    }
    if (to - from > 1) {
      spans.add(new Span(from, to, bend));
    }
  }
}
