package org.quadrille.compressor.passivity;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Ports;
import org.quadrille.api.StateSpace;
import org.quadrille.modal.Basis;
import org.quadrille.modal.Fit;
import org.quadrille.modal.ModalModel;
import org.quadrille.modal.Problem;
import org.quadrille.modal.Reciprocity;
import org.quadrille.modal.ResidueStep;
import org.quadrille.modal.Structure;
import org.quadrille.modal.Units;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.network.Networks;

/**
 * What enforcement minimises, and what it keeps meanwhile.
 *
 * @param data the samples, whose spacing limits the poles
 * @param ports the parameter of the problem's values and models
 * @param problem the values that the model should have, in the units of the data
 * @param floor an error that no model is rid of, which adds to the problem's in squares
 * @param holdsDc whether the value at 0 Hz stays as it is
 */
record Objective(
    FrequencySamples data,
    Units units,
    Ports ports,
    Problem problem,
    double floor,
    boolean holdsDc) {
  /** The error on these samples. A reciprocal model cannot follow their asymmetric part. */
  static Objective on(FrequencySamples data, WeightedSamples samples, boolean reciprocal) {
    Units units = Units.of(data);
    Matrix given = Basis.tableOf(samples.values());
    Matrix table = reciprocal ? Reciprocity.symmetricPart(given, data.inputs()) : given;
    Problem problem =
        Problem.of(
                units.basis(data),
                table,
                data.inputs(),
                samples.weights(),
                Set.of(Structure.CONSTANT))
            .with(Structure.RECIPROCAL, reciprocal);
    double asymmetry = Dense.norm(samples.weights().apply(Dense.minus(given, table)));
    return new Objective(data, units, samples.ports(), problem, asymmetry, false);
  }

  Objective holdingDc() {
    return new Objective(data, units, ports, problem, floor, true);
  }

  Objective with(Problem other, double otherFloor) {
    return new Objective(data, units, ports, other, otherFloor, holdsDc);
  }

  /** The same with further values, a row for each frequency, each with one weight. */
  Objective with(double[] frequencies, ComplexMatrix values, double[] weights) {
    Matrix table = Basis.tableOf(values);
    List<Complex> nodes = Arrays.stream(frequencies).mapToObj(units::node).toList();
    return with(
        problem.withGuards(
            nodes, reciprocal() ? Reciprocity.symmetricPart(table, data.inputs()) : table, weights),
        floor);
  }

  boolean reciprocal() {
    return problem.has(Structure.RECIPROCAL);
  }

  double cost(ModalModel model) {
    return Math.hypot(floor, Fit.of(problem, model).error() * problem.norm());
  }

  /** The cost of the model whose response is zero, which is passive. */
  double costOfZero() {
    return cost(ModalModel.zero(data.inputs(), data.inputs()));
  }

  ResidueStep step(ModalModel model, boolean outputs, double damping) {
    return ResidueStep.of(Fit.of(problem, model), outputs, holdsDc, damping);
  }

  /** A model in the data's units. */
  StateSpace stateSpace(ModalModel model) {
    return model.withEachMode(units::unscaled).toStateSpace().like(data).withPorts(ports);
  }

  /** A model's response, a row for each of these frequencies in rad/s, which may be infinite. */
  ComplexMatrix response(ModalModel model, double... frequencies) {
    return Basis.valuesOf(Fit.response(units.basis(frequencies), model));
  }

  /** A model's value at 0 Hz. */
  Matrix dc(ModalModel model) {
    return Networks.sample(response(model, 0), 0, model.inputs()).re();
  }

  /** The model with the D that gives it this value at 0 Hz. */
  ModalModel withDc(ModalModel model, Matrix value) {
    return model.withConstant(Dense.plus(model.constant(), Dense.minus(value, dc(model))));
  }
}
