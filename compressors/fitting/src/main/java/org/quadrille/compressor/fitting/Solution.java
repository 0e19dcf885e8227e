package org.quadrille.compressor.fitting;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.quadrille.api.ExtendedModel;
import org.quadrille.api.Matrix;
import org.quadrille.api.Reduction;
import org.quadrille.api.Weighting;
import org.quadrille.compressor.fitting.choose.Criterion;
import org.quadrille.compressor.fitting.constrain.Delays;
import org.quadrille.compressor.fitting.samples.Samples;
import org.quadrille.compressor.fitting.weigh.SampleWeights;
import org.quadrille.modal.Fit;
import org.quadrille.modal.ModalModel;
import org.quadrille.modal.Structure;
import org.quadrille.modal.Weights;
import org.quadrille.numerics.Dense;

/**
 * What a run of the stages found.
 *
 * @param fit the final model on the usable samples
 * @param idle whether its one state is there only to have one
 * @param history the error in each step of the last refinement
 */
record Solution(
    Setup setup,
    Criterion criterion,
    Fit fit,
    boolean idle,
    Optional<Validation> validation,
    Constraints constraints,
    Map<Integer, Double> errorByOrder,
    List<Double> history) {
  ModalModel model() {
    return fit.model();
  }

  /** The model in the data's units. */
  ExtendedModel extendedModel() {
    ModalModel model = model();
    if (fit.problem().has(Structure.DELAYS) && !fit.problem().has(Structure.SCATTERING)) {
      model = model.withDelays(Delays.atInputs(model.delays(), model.outputs()));
    }
    return setup.samples().modelOf(model);
  }

  /** The model with its history, and its miss at DC if it holds a value there. */
  Reduction reduction() {
    Reduction reduction = Reduction.of(extendedModel());
    if (constraints.exact()) {
      Samples samples = setup.samples();
      Matrix miss = samples.unscaled(constraints.dc().orElseThrow().miss(samples, model()));
      reduction = reduction.withFigure(Reduction.DC_ERROR, Dense.norm(miss));
    }
    return history.isEmpty()
        ? reduction
        : reduction.withHistory("error of the fit", history.stream().mapToDouble(x -> x).toArray());
  }

  /**
   * The same with the figures of the search. They are in the user's weights, like the error that
   * they stand beside, whichever weights the fit found for itself.
   */
  Reduction reduction(Weighting weighting) {
    Fit plain = fit;
    if (!setup.weighing().isEmpty()) {
      Weights weights = SampleWeights.inUsersUnits(setup.samples(), weighting);
      plain = Fit.of(setup.all().withWeights(weights), model());
    }
    double ratio = fit.error() > 0 ? plain.error() / fit.error() : 1;
    Map<Integer, Double> errors = new TreeMap<>(errorByOrder);
    errors.replaceAll((order, error) -> ratio * error);
    Reduction reduction = reduction().withErrorByOrder(errors);
    if (validation.isPresent()) {
      double error =
          plain == fit ? validation.get().error() : validation.get().errorOn(plain.problem());
      reduction = reduction.withFigure(Reduction.HELD_OUT_ERROR, error);
    }
    return reduction.withFigure(Reduction.NOISE_LEVEL, plain.noise());
  }
}
