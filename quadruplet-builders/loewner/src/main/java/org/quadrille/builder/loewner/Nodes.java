package org.quadrille.builder.loewner;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/**
 * The samples of one side, in the pencil's variable and less any known D. The left side holds those
 * of the transposed system, so that both sides work alike.
 *
 * <p>A node s stands for the two real blocks of columns Re v and −Im v of v = (sE − A)⁻¹B, called
 * its slots. So the coefficients x₁ and x₂ of the slots mean Re(v·(x₁ + ix₂)). A real node's second
 * slot is zero.
 */
final class Nodes {
  private static final double REAL = 1e-14;

  final List<Complex> points = new ArrayList<>();
  final boolean discrete;

  /** The columns of a sample: the inputs for the right side, the outputs for the left. */
  final int ports;

  /** The rows of a sample. */
  final int otherPorts;

  /** A sample a row, itself laid out row by row. */
  final ComplexMatrix values;

  /** Present if the other side has the same nodes. */
  final @Nullable ComplexMatrix derivatives;

  /** The stretch of the axis, or of the circle, that a node and its conjugate stand for. */
  private final double[] widths;

  private final int first;
  private final int stride;
  private final boolean transposed;

  Nodes(FrequencySamples data, double timeUnit, boolean left) {
    boolean hermite = data.derivatives().isPresent();
    first = left && !hermite ? 1 : 0;
    stride = hermite ? 1 : 2;
    transposed = left;
    discrete = data.isDiscrete();
    ports = left ? data.outputs() : data.inputs();
    otherPorts = left ? data.inputs() : data.outputs();
    for (int k = first; k < data.count(); k += stride) {
      Complex point = data.nodes().get(k).times(timeUnit);
      points.add(point.im() <= REAL * Math.abs(point.re()) ? new Complex(point.re(), 0) : point);
    }
    Matrix zero = Matrix.zeros(data.outputs(), data.inputs());
    values = select(data.values(), data.feedthrough().orElse(zero), 1);
    derivatives = hermite ? select(data.derivatives().get(), zero, 1 / timeUnit) : null;
    widths = widths(data, discrete ? data.sampleTime().getAsDouble() : timeUnit, timeUnit);
  }

  int count() {
    return points.size();
  }

  boolean isReal(int node) {
    return points.get(node).im() == 0;
  }

  private ComplexMatrix select(ComplexMatrix table, Matrix offset, double scale) {
    ComplexMatrix selected = ComplexMatrix.zeros(count(), ports * otherPorts);
    for (int i = 0; i < otherPorts; i++) {
      for (int j = 0; j < ports; j++) {
        int entry = transposed ? j * otherPorts + i : i * ports + j;
        for (int node = 0; node < count(); node++) {
          int row = first + node * stride;
          double re = table.re().get(row, entry) - offset.array()[entry];
          selected.re().set(node, i * ports + j, scale * re);
          selected
              .im()
              .set(node, i * ports + j, isReal(node) ? 0 : scale * table.im().get(row, entry));
        }
      }
    }
    return selected;
  }

  /** The given weights, or the trapezoid rule stretched to the ends of the whole sweep. */
  private double[] widths(FrequencySamples data, double perFrequency, double perWeight) {
    double[] given = data.weights().orElse(null);
    double[] widths = new double[count()];
    int last = data.count() - 1;
    for (int node = 0; node < count(); node++) {
      int k = first + node * stride;
      if (given != null) {
        widths[node] = (isReal(node) ? 1 : 2) * stride * given[k] * perWeight;
      } else {
        double below =
            k < stride ? 2 * data.frequency(0) - data.frequency(k) : data.frequency(k - stride);
        double above =
            k + stride > last
                ? 2 * data.frequency(last) - data.frequency(k)
                : data.frequency(k + stride);
        widths[node] = last == 0 ? 1 : (above - below) * perFrequency;
      }
    }
    return widths;
  }

  /** (CV)ᵀ: the samples by slot and port. For the left side that is WᵀB. */
  Matrix stacked() {
    Matrix stacked = Matrix.zeros(2 * count() * ports, otherPorts);
    for (int node = 0; node < count(); node++) {
      for (int j = 0; j < ports; j++) {
        for (int i = 0; i < otherPorts; i++) {
          stacked.set(2 * node * ports + j, i, values.re().get(node, i * ports + j));
          stacked.set((2 * node + 1) * ports + j, i, -values.im().get(node, i * ports + j));
        }
      }
    }
    return stacked;
  }

  /** Sx, which multiplies each node's coefficient by the node; or Sᵀx. */
  Matrix timesNodes(Matrix x, boolean transpose) {
    Matrix product = Matrix.zeros(x.rows(), x.columns());
    int slot = ports * x.columns();
    double[] from = x.array();
    double[] to = product.array();
    for (int node = 0; node < count(); node++) {
      double re = points.get(node).re();
      double im = transpose ? -points.get(node).im() : points.get(node).im();
      for (int k = 2 * node * slot; k < (2 * node + 1) * slot; k++) {
        to[k] = re * from[k] - im * from[k + slot];
        to[k + slot] = im * from[k] + re * from[k + slot];
      }
    }
    return product;
  }

  /** (1 ⊗ I)ᵀx: the sum of the first slots. */
  Matrix total(Matrix x) {
    Matrix total = Matrix.zeros(ports, x.columns());
    double[] sum = total.array();
    double[] from = x.array();
    for (int node = 0; node < count(); node++) {
      for (int k = 0; k < sum.length; k++) {
        sum[k] += from[2 * node * sum.length + k];
      }
    }
    return total;
  }

  /** As {@link #stacked}, for sG(s) − M₀: what A has between these nodes and infinity. */
  Matrix stackedRemainder(Matrix m0) {
    Matrix remainder = timesNodes(stacked(), true);
    Matrix block = transposed ? m0 : Dense.transpose(m0);
    for (int node = 0; node < count(); node++) {
      Matrix slot = Dense.block(remainder, 2 * node * ports, 0, ports, otherPorts);
      Dense.insert(Dense.minus(slot, block), remainder, 2 * node * ports, 0);
    }
    return remainder;
  }

  /** The slots' weights in the Gramian's integral, which includes 1/2π. */
  double[] quadratureWeights() {
    double[] weights = new double[2 * count()];
    for (int node = 0; node < count(); node++) {
      weights[2 * node] = widths[node] / (2 * Math.PI);
      weights[2 * node + 1] = isReal(node) ? 0 : weights[2 * node];
    }
    return weights;
  }

  /**
   * The slots' functions of the shift σ, or their derivatives. With k(s) = 1/(σ + s̄), or 1/(σs̄ −
   * 1) in discrete time, they are (k(s) + k(s̄))/2 and (k(s) − k(s̄))/2i.
   */
  void kernel(int node, Complex shift, boolean derivative, double[] re, double[] im, int slot) {
    Complex s = points.get(node);
    double a = s.re();
    double b = s.im();
    // Both are fractions n/q, with q the product of the two denominators: nothing cancels.
    Complex centre =
        discrete ? shift.times(a).minus(Complex.ONE) : new Complex(shift.re() + a, shift.im());
    Complex offset = discrete ? shift.times(b) : new Complex(b, 0);
    Complex turned = new Complex(-offset.im(), offset.re());
    Complex inverse = Complex.ONE.dividedBy(centre.minus(turned).times(centre.plus(turned)));
    Complex even = centre.times(inverse);
    Complex odd = offset.times(inverse);
    if (derivative) {
      Complex evenSquare = even.times(even).minus(odd.times(odd));
      Complex oddSquare = even.times(odd).times(2);
      even = discrete ? evenSquare.times(-a).minus(oddSquare.times(b)) : evenSquare.times(-1);
      odd = discrete ? evenSquare.times(b).minus(oddSquare.times(a)) : oddSquare.times(-1);
    }
    re[slot] = even.re();
    im[slot] = even.im();
    re[slot + 1] = odd.re();
    im[slot + 1] = odd.im();
  }

  /** The functions of all slots. */
  void kernel(Complex shift, boolean derivative, double[] re, double[] im) {
    for (int node = 0; node < count(); node++) {
      kernel(node, shift, derivative, re, im, 2 * node);
    }
  }
}
