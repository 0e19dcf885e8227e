package org.quadrille.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.TimeSamples;

/** Samples made from a caller's arrays and functions. The arrays are copied. */
final class ArraySamples {
  private ArraySamples() {}

  static FrequencySamples frequency(double[] omega, double[] re, double[] im) {
    if (re.length != omega.length || im.length != omega.length) {
      throw new BadInputException(
          "There must be one real and one imaginary part for each of the "
              + omega.length
              + " frequencies.");
    }
    List<Complex> nodes = new ArrayList<>();
    for (double frequency : omega) {
      nodes.add(new Complex(0, frequency));
    }
    return FrequencySamples.continuous(nodes, new ComplexMatrix(column(re), column(im)), 1, 1);
  }

  static TimeSamples time(TimeSamples.Excitation excitation, double[] times, double[] values) {
    if (values.length != times.length) {
      throw new BadInputException(
          "There must be one value for each of the " + times.length + " times.");
    }
    return TimeSamples.continuous(excitation, times, column(values), 1, 1);
  }

  static ComplexMatrix scalar(Complex value) {
    ComplexMatrix matrix = ComplexMatrix.zeros(1, 1);
    matrix.set(0, 0, value);
    return matrix;
  }

  static FrequencySamples logarithmic(
      Function<Complex, ComplexMatrix> transfer, double lowest, double highest, int count) {
    if (!(lowest > 0 && highest > lowest && Double.isFinite(highest)) || count < 2) {
      throw new BadInputException(
          "A sweep needs at least two samples, from a positive frequency to a higher one.");
    }
    List<Complex> nodes = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      nodes.add(new Complex(0, lowest * StrictMath.pow(highest / lowest, k / (count - 1.0))));
    }
    ComplexMatrix first = transfer.apply(nodes.get(0));
    int entries = first.rows() * first.columns();
    ComplexMatrix values = ComplexMatrix.zeros(count, entries);
    for (int k = 0; k < count; k++) {
      ComplexMatrix value = k == 0 ? first : transfer.apply(nodes.get(k));
      boolean sameShape = value.rows() == first.rows() && value.columns() == first.columns();
      if (!sameShape || !value.re().isFinite() || !value.im().isFinite()) {
        throw new BadInputException(
            "At "
                + nodes.get(k).im()
                + " rad/s the function's value "
                + (sameShape ? "is infinite or not a number." : "changes its shape."));
      }
      System.arraycopy(value.re().array(), 0, values.re().array(), k * entries, entries);
      System.arraycopy(value.im().array(), 0, values.im().array(), k * entries, entries);
    }
    return FrequencySamples.continuous(nodes, values, first.rows(), first.columns());
  }

  private static Matrix column(double[] values) {
    return Matrix.wrap(values.length, 1, values.clone());
  }
}
