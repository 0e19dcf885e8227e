package org.quadrille.compressor.passivity;

import java.util.List;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.ExtendedModel;
import org.quadrille.api.ExtendedModel.Term;
import org.quadrille.api.Matrix;
import org.quadrille.api.Ports;
import org.quadrille.api.Ports.Parameter;
import org.quadrille.api.StateSpace;
import org.quadrille.modal.Reciprocity;

/** Sets a model's delays and its term in s apart, so that the rest can be made passive alone. */
final class ExtraTerms {
  private ExtraTerms() {}

  /** Returns unless the model has a term that no passive network in its parameter has. */
  static void refuseActive(ExtendedModel model) {
    Parameter parameter = model.stateSpacePart().ports().parameter();
    if (parameter == Parameter.S && model.terms().contains(Term.PROPORTIONAL)) {
      throw new BadInputException(
          "A term in s makes S parameters grow without bound, so no such model is passive."
              + " Leave out --improper, or fit Y or Z with --as.");
    }
    if (parameter != Parameter.S && model.terms().contains(Term.DELAYS)) {
      throw new BadInputException(
          "Delays at the ports turn the phase of "
              + parameter
              + " parameters without end, so no such model is passive."
              + " Leave out --delay, or fit S parameters with --as S.");
    }
  }

  /** The model with the nearest K that is symmetric and has no negative eigenvalue. */
  static ExtendedModel withPassiveTerm(ExtendedModel model) {
    Ports ports = model.stateSpacePart().ports();
    return model
        .proportional()
        .map(k -> Cut.nearestPassive(ComplexMatrix.ofReal(Reciprocity.symmetric(k)), ports, 1).re())
        .map(k -> model.withProportional(Reciprocity.symmetric(k)))
        .orElse(model);
  }

  /** A table of responses at these nodes, without the model's delays and its term in s. */
  static ComplexMatrix removed(ComplexMatrix values, List<Complex> nodes, ExtendedModel model) {
    if (model.terms().isEmpty()) {
      return values;
    }
    double[] inputs = model.inputDelays();
    double[] outputs = model.outputDelays();
    int p = inputs.length;
    Matrix term = model.proportional().orElseGet(() -> Matrix.zeros(p, p));
    StateSpace rest = model.stateSpacePart();
    ComplexMatrix result = ComplexMatrix.zeros(values.rows(), p * p);
    for (int k = 0; k < values.rows(); k++) {
      Complex node = nodes.get(k);
      Complex s = rest.isDiscrete() ? node.log().times(1 / rest.sampleTime().getAsDouble()) : node;
      for (int entry = 0; entry < p * p; entry++) {
        Complex advance = s.times(outputs[entry / p] + inputs[entry % p]).exp();
        Complex growing = s.times(term.get(entry / p, entry % p));
        result.set(k, entry, values.get(k, entry).times(advance).minus(growing));
      }
    }
    return result;
  }
}
