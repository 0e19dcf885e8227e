package org.quadrille.compressor.passivity;

import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.ExtendedModel;
import org.quadrille.api.Ports;
import org.quadrille.api.StateSpace;
import org.quadrille.modal.Basis;
import org.quadrille.modal.Weights;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Responses;
import org.quadrille.numerics.network.Networks;

/**
 * Values that a model should have, and how its errors there count.
 *
 * @param values N × p², in the parameter of {@code ports}
 */
record WeightedSamples(List<Complex> nodes, ComplexMatrix values, Ports ports, Weights weights) {
  /** The same weights on other values. */
  WeightedSamples withValues(ComplexMatrix others) {
    return new WeightedSamples(nodes, others, ports, weights);
  }

  /** The model at the nodes, in the parameter of the values. */
  ComplexMatrix response(ExtendedModel model) {
    StateSpace rest = model.stateSpacePart();
    return Networks.convert(Responses.frequency(model, nodes), rest.inputs(), rest.ports(), ports);
  }

  /** The norm of the weighted values. */
  double size() {
    return distance(ComplexMatrix.zeros(values.rows(), values.columns()));
  }

  /** The weighted error of a table of responses, which is infinite if it is undefined. */
  double distance(ComplexMatrix response) {
    double norm = Dense.norm(weights.apply(Basis.tableOf(Tables.plus(values, -1, response))));
    return Double.isNaN(norm) ? Double.POSITIVE_INFINITY : norm;
  }
}
