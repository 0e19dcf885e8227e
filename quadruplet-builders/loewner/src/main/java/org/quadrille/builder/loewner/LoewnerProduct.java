package org.quadrille.builder.loewner;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Cauchy;
import org.quadrille.numerics.Parallel;

/**
 * Products with the Loewner matrix E of blocks (G(μ) − G(s))/(s − μ). With K the Cauchy matrix, Ex
 * = G(μ)·Kx − K·G(s)x, and −G′·x is added where two nodes meet. Eᵀ is the same with the sides
 * swapped.
 */
final class LoewnerProduct {
  /** The sets of charges that one thread sums at once: wide for GEMM, and bounded for memory. */
  private static final int BATCH = 96;

  private final Nodes rows;
  private final Nodes columns;
  private final Cauchy cauchy;

  LoewnerProduct(Nodes rows, Nodes columns) {
    this.rows = rows;
    this.columns = columns;
    cauchy = Cauchy.between(rows.points, columns.points);
  }

  Matrix times(Matrix x) {
    int count = x.columns();
    Matrix y = Matrix.zeros(2 * rows.count() * rows.ports, count);
    if (count == 0) {
      return y;
    }
    int most = Math.max(4, BATCH / (rows.ports + columns.ports));
    int strips = 2 * ((count + 2 * most - 1) / (2 * most));
    int width = (count + strips - 1) / strips;
    Queue<Strip> idle = new ConcurrentLinkedQueue<>();
    Parallel.forEach(
        (count + width - 1) / width,
        k -> {
          Strip strip = idle.poll();
          if (strip == null) {
            strip = new Strip(width);
          }
          strip.multiply(x, y, k * width, Math.min(width, count - k * width));
          idle.add(strip);
        });
    return y;
  }

  /** One thread's room for the product with a few columns. */
  private final class Strip {
    private final int m = columns.ports;
    private final int p = rows.ports;
    private final int width;
    private final Cauchy.Batch batch;

    /** For one node: m rows for x, then p rows for Gx, in real parts and then imaginary parts. */
    private final double[] node;

    private final int half;

    Strip(int width) {
      this.width = width;
      half = (m + p) * width;
      batch = cauchy.batch(half);
      node = new double[2 * half];
    }

    void multiply(Matrix x, Matrix y, int first, int count) {
      for (int j = 0; j < columns.count(); j++) {
        load(x, j, first, count);
        addProduct(columns.values, j, m, 1, 1);
        batch.charge(j, node);
      }
      batch.sum();
      ComplexMatrix derivatives = columns.derivatives;
      for (int i = 0; i < rows.count(); i++) {
        batch.read(i, node);
        addProduct(rows.values, i, 1, p, -1);
        store(y, i, first, count, -0.5);
        if (derivatives != null) {
          load(x, i, first, count);
          if (columns.isReal(i)) {
            Arrays.fill(node, half, node.length, 0);
          }
          addProduct(derivatives, i, m, 1, 1);
          store(y, i, first, count, columns.isReal(i) ? -1 : -0.5);
        }
      }
    }

    private void load(Matrix x, int j, int first, int count) {
      Arrays.fill(node, 0);
      for (int port = 0; port < m; port++) {
        int at = (2 * j * m + port) * x.columns() + first;
        System.arraycopy(x.array(), at, node, port * width, count);
        System.arraycopy(x.array(), at + m * x.columns(), node, half + port * width, count);
      }
    }

    /** Adds ±G times the first m rows to the last p. G's entries lie at these strides. */
    private void addProduct(ComplexMatrix table, int sample, int rowStride, int stride, int sign) {
      double[] re = table.re().array();
      double[] im = table.im().array();
      for (int i = 0; i < p; i++) {
        for (int j = 0; j < m; j++) {
          int entry = sample * p * m + i * rowStride + j * stride;
          addScaled(sign * re[entry], sign * im[entry], j * width, (m + i) * width);
        }
      }
    }

    private void addScaled(double re, double im, int from, int to) {
      for (int k = 0; k < width; k++) {
        double real = node[from + k];
        double imaginary = node[half + from + k];
        node[to + k] += re * real - im * imaginary;
        node[half + to + k] += re * imaginary + im * real;
      }
    }

    private void store(Matrix y, int i, int first, int count, double factor) {
      double[] entries = y.array();
      int slot = p * y.columns();
      for (int port = 0; port < p; port++) {
        int at = (2 * i * p + port) * y.columns() + first;
        int from = (m + port) * width;
        for (int k = 0; k < count; k++) {
          entries[at + k] += factor * node[from + k];
          entries[at + slot + k] -= factor * node[half + from + k];
        }
      }
    }
  }
}
