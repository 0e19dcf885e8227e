package org.quadrille.api;

import java.util.OptionalDouble;

/** The conditions that the value types share. */
final class Checks {
  private Checks() {}

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new BadInputException(otherwise);
    }
  }

  static Matrix shaped(String name, Matrix matrix, int rows, int columns) {
    if (matrix.rows() != rows || matrix.columns() != columns) {
      throw new BadInputException(
          name
              + " is "
              + matrix.rows()
              + "x"
              + matrix.columns()
              + ", but must be "
              + rows
              + "x"
              + columns
              + ".");
    }
    if (!matrix.isFinite()) {
      int at = 0;
      while (Double.isFinite(matrix.array()[at])) {
        at++;
      }
      throw new BadInputException(
          name
              + " holds a value that is infinite or not a number, in row "
              + (at / columns + 1)
              + ", column "
              + (at % columns + 1)
              + ".");
    }
    return matrix;
  }

  static ComplexMatrix shaped(String name, ComplexMatrix matrix, int rows, int columns) {
    shaped(name, matrix.re(), rows, columns);
    shaped(name, matrix.im(), rows, columns);
    return matrix;
  }

  static OptionalDouble sampleTime(double seconds) {
    require(seconds > 0 && Double.isFinite(seconds), "The sample time must be a positive number.");
    return OptionalDouble.of(seconds);
  }

  static double[] weights(double[] weights, int count) {
    require(weights.length == count, "There must be one quadrature weight a node.");
    for (double weight : weights) {
      require(
          weight >= 0 && Double.isFinite(weight), "A quadrature weight is negative or not finite.");
    }
    return weights.clone();
  }

  static Ports ports(Ports ports, int outputs, int inputs) {
    int references = ports.referenceImpedances().size();
    require(
        ports.parameter() == Ports.Parameter.TRANSFER || outputs == inputs,
        "Network parameters need as many inputs as outputs.");
    require(
        references == 0 || references == outputs, "There must be one reference impedance a port.");
    return ports;
  }
}
