package org.quadrille.builder.loewner;

import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Quadruplet.Tangential;
import org.quadrille.api.Quadruplet.Tangents;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Parallel;

/**
 * The dense Loewner matrices of samples along directions: with v = lᵀG(μ) and w = G(s)r, an entry
 * of E is (v·r − l·w)/(s − μ).
 */
final class TangentialLoewner {
  /** One side: its nodes, and its directions and the samples along them in real form. */
  private record Vectors(List<Complex> nodes, Matrix directions, Matrix values) {}

  private TangentialLoewner() {}

  static Tangential of(FrequencySamples data, double timeUnit, Tangents rows, Tangents columns) {
    Vectors left = vectors(data, timeUnit, rows, true);
    Vectors right = vectors(data, timeUnit, columns, false);
    Matrix e =
        Dense.timesTranspose(
            Dense.beside(left.values, left.directions),
            Dense.beside(right.directions, Dense.scale(-1, right.values)));
    Complex[] nodes = right.nodes.toArray(new Complex[0]);
    Parallel.forEach(left.nodes.size(), i -> divide(e, i, left.nodes.get(i), nodes));
    return new Tangential(e, left.values, Dense.transpose(right.values));
  }

  private static Vectors vectors(
      FrequencySamples data, double timeUnit, Tangents tangents, boolean left) {
    int count = tangents.samples().size();
    ComplexMatrix directions = tangents.directions();
    Complex[] nodes = new Complex[count];
    Matrix values = Matrix.zeros(2 * count, left ? data.inputs() : data.outputs());
    Matrix d = data.feedthrough().orElse(Matrix.zeros(data.outputs(), data.inputs()));
    for (int v = 0; v < count; v++) {
      int k = tangents.samples().get(v);
      nodes[v] = data.nodes().get(k).times(timeUnit);
      for (int out = 0; out < values.columns(); out++) {
        double sumRe = 0;
        double sumIm = 0;
        for (int in = 0; in < directions.columns(); in++) {
          int entry = left ? in * data.inputs() + out : out * data.inputs() + in;
          double re = data.values().re().get(k, entry) - d.array()[entry];
          double im = data.values().im().get(k, entry);
          sumRe += re * directions.re().get(v, in) - im * directions.im().get(v, in);
          sumIm += re * directions.im().get(v, in) + im * directions.re().get(v, in);
        }
        values.set(v, out, sumRe);
        values.set(count + v, out, sumIm);
      }
    }
    return new Vectors(List.of(nodes), Dense.above(directions.re(), directions.im()), values);
  }

  /** Divides one left vector's numerators, for each right node and for its conjugate. */
  private static void divide(Matrix e, int i, Complex mu, Complex[] nodes) {
    double[] x = e.array();
    for (int j = 0; j < nodes.length; j++) {
      int rr = i * e.columns() + j;
      int ri = rr + nodes.length;
      int ir = rr + x.length / 2;
      int ii = ir + nodes.length;
      double gap = nodes[j].re() - mu.re();
      double near = nodes[j].im() - mu.im();
      double far = -nodes[j].im() - mu.im();
      double nearScale = 0.5 / (gap * gap + near * near);
      double farScale = 0.5 / (gap * gap + far * far);
      double plainRe = ((x[rr] - x[ii]) * gap + (x[ri] + x[ir]) * near) * nearScale;
      double plainIm = ((x[ri] + x[ir]) * gap - (x[rr] - x[ii]) * near) * nearScale;
      double mirrorRe = ((x[rr] + x[ii]) * gap + (x[ir] - x[ri]) * far) * farScale;
      double mirrorIm = ((x[ir] - x[ri]) * gap - (x[rr] + x[ii]) * far) * farScale;
      x[rr] = plainRe + mirrorRe;
      x[ri] = plainIm - mirrorIm;
      x[ir] = plainIm + mirrorIm;
      x[ii] = mirrorRe - plainRe;
    }
  }
}
