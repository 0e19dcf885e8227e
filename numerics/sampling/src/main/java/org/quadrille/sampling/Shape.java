package org.quadrille.sampling;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Ports;
import org.quadrille.api.SystemData;

/** What samples inherit from their system, and the layout of their table. */
record Shape(int outputs, int inputs, OptionalDouble sampleTime, Ports ports) {
  private static final long MOST_VALUES = 100_000_000;

  Shape {
    if (outputs < 1 || inputs < 1) {
      throw new BadInputException("A system needs at least one input and one output.");
    }
  }

  static Shape of(SystemData system) {
    return new Shape(system.outputs(), system.inputs(), system.sampleTime(), system.ports());
  }

  static Shape continuous(int outputs, int inputs) {
    return new Shape(outputs, inputs, OptionalDouble.empty(), Ports.TRANSFER);
  }

  Shape withSampleTime(double seconds) {
    if (!(seconds > 0 && Double.isFinite(seconds))) {
      throw new BadInputException("The sample time must be a positive number.");
    }
    return new Shape(outputs, inputs, OptionalDouble.of(seconds), ports);
  }

  void checkSize(long samples) {
    if (samples * outputs * inputs > MOST_VALUES) {
      throw new BadInputException(
          samples
              + " samples of a "
              + outputs
              + "x"
              + inputs
              + " system are more than "
              + MOST_VALUES
              + " values. Take fewer nodes.");
    }
  }

  FrequencySamples samples(List<Complex> nodes, ComplexMatrix values) {
    FrequencySamples samples =
        sampleTime.isPresent()
            ? FrequencySamples.discrete(nodes, values, outputs, inputs, sampleTime.getAsDouble())
            : FrequencySamples.continuous(nodes, values, outputs, inputs);
    return samples.withPorts(ports);
  }

  ComplexMatrix tabulate(List<Complex> nodes, Function<Complex, ComplexMatrix> function) {
    ComplexMatrix table = ComplexMatrix.zeros(nodes.size(), outputs * inputs);
    for (int k = 0; k < nodes.size(); k++) {
      ComplexMatrix value = function.apply(nodes.get(k));
      putRow(value.re(), table.re(), k);
      putRow(value.im(), table.im(), k);
    }
    return table;
  }

  Matrix tabulate(double[] times, DoubleFunction<Matrix> function) {
    Matrix table = Matrix.zeros(times.length, outputs * inputs);
    for (int k = 0; k < times.length; k++) {
      putRow(function.apply(times[k]), table, k);
    }
    return table;
  }

  private void putRow(Matrix value, Matrix table, int row) {
    if (value.rows() != outputs || value.columns() != inputs) {
      throw new BadInputException(
          "The function gave a "
              + value.rows()
              + "x"
              + value.columns()
              + " matrix, not "
              + outputs
              + "x"
              + inputs
              + ".");
    }
    System.arraycopy(value.array(), 0, table.array(), row * table.columns(), table.columns());
  }
}
