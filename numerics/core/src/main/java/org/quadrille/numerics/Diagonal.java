package org.quadrille.numerics;

import org.quadrille.api.Matrix;
import org.quadrille.api.Operator;

/** A diagonal matrix as an operator. */
public final class Diagonal implements Operator {
  private final double[] entries;

  private Diagonal(double[] entries) {
    this.entries = entries;
  }

  /** diag(√weights) ⊗ I, which holds each root {@code repeats} times over. */
  public static Diagonal rootOf(double[] weights, int repeats) {
    double[] repeated = new double[weights.length * repeats];
    for (int k = 0; k < repeated.length; k++) {
      repeated[k] = Math.sqrt(weights[k / repeats]);
    }
    return new Diagonal(repeated);
  }

  /** The identity. */
  public static Diagonal identity(int size) {
    return rootOf(new double[] {1}, size);
  }

  @Override
  public int rows() {
    return entries.length;
  }

  @Override
  public int columns() {
    return entries.length;
  }

  @Override
  public Matrix times(Matrix x) {
    return Dense.scaleRows(entries, x);
  }

  @Override
  public Matrix transposeTimes(Matrix x) {
    return times(x);
  }
}
