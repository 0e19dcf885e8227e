package org.quadrille.compressor.fitting;

import java.util.BitSet;
import java.util.List;
import org.quadrille.api.Complex;

/**
 * A place for one of the {@link Guards}. Gap k lies above sample k, and gap −1 between the first
 * sample and its mirror image below DC.
 *
 * @param index three to a gap: its middle, and then its quarters
 */
record Post(int index) {
  private static final double[] SHARES = {0.5, 0.25, 0.75};

  /** So many poles near one gap can swing between its samples and its middle. */
  private static final int CROWD = 4;

  /**
   * The middles of the gaps that lie within {@code reach} times their own width of an unproven
   * pole, and their quarters too where such poles crowd.
   */
  static BitSet near(Samples samples, List<Mode> modes, double reach) {
    Sweep sweep = samples.sweep();
    int lowest = reachesDc(samples) ? -1 : 0;
    int[] crowds = new int[sweep.count()];
    BitSet posts = new BitSet();
    for (Mode mode : modes) {
      int middle = samples.gaps().samplesBelow(mode.pole().im());
      int last = mode.proven() ? lowest : Math.min(sweep.count() - 1, middle + 2 * (int) reach);
      for (int gap = Math.max(lowest, middle - 2 * (int) reach); gap < last; gap++) {
        Post post = new Post(SHARES.length * (gap + 1));
        double width = sweep.frequency(gap + 1) - lowerEnd(sweep, gap).im();
        double distance = post.node(sweep).minus(mode.pole()).abs() / width;
        if (distance < reach) {
          posts.set(post.index);
        }
        if (distance < reach / 2 && ++crowds[gap + 1] >= CROWD) {
          posts.set(post.index, post.index + SHARES.length);
        }
      }
    }
    return posts;
  }

  /** Whether DC is about a step from the first sample, and the response does not rise toward it. */
  private static boolean reachesDc(Samples samples) {
    double first = samples.sweep().frequency(0);
    return first > 0
        && first < 2 * (samples.sweep().frequency(1) - first)
        && samples.trend().powerAt(Complex.ZERO) >= 0;
  }

  private static Complex lowerEnd(Sweep sweep, int gap) {
    return gap < 0 ? sweep.nodes().get(0).conjugate() : sweep.nodes().get(gap);
  }

  int gap() {
    return index / SHARES.length - 1;
  }

  Complex node(Sweep sweep) {
    double share = SHARES[index % SHARES.length];
    Complex node =
        lowerEnd(sweep, gap()).times(1 - share).plus(sweep.nodes().get(gap() + 1).times(share));
    return new Complex(node.re(), Math.abs(node.im()));
  }
}
