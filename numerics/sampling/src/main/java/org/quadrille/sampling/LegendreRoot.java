package org.quadrille.sampling;

/** A node of the Gauss–Legendre rule on [−1, 1], with its weight. */
record LegendreRoot(double node, double weight) {
  /** The largest root but k of Pₙ, by Newton's method from its asymptotic place. */
  static LegendreRoot largestBut(int k, int n) {
    double x = Math.cos(Math.PI * (k + 0.75) / (n + 0.5));
    double slope = 1;
    double change = 1;
    for (int step = 0; step < 12 && Math.abs(change) > 2e-16; step++) {
      double value = x;
      double before = 1;
      for (int degree = 2; degree <= n; degree++) {
        double next = ((2 * degree - 1) * x * value - (degree - 1) * before) / degree;
        before = value;
        value = next;
      }
      slope = n * (before - x * value) / ((1 - x) * (1 + x));
      change = value / slope;
      x -= change;
    }
    return new LegendreRoot(x, 2 / ((1 - x) * (1 + x) * slope * slope));
  }
}
