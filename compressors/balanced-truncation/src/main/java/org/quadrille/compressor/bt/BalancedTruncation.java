package org.quadrille.compressor.bt;

import org.quadrille.api.Compressor;
import org.quadrille.api.Context;
import org.quadrille.api.Descriptor;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Target;
import org.quadrille.numerics.BalancedForm;

/**
 * Square-root balanced truncation. The sides' Gramian factors decide which method this is: QuadBT,
 * NI-ADI-BT, NI-PORK-DTBT, or exact balanced truncation of a model.
 */
public final class BalancedTruncation implements Compressor {
  /** The plugin, as a service loader makes it. */
  public BalancedTruncation() {}

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("bt", "Balanced truncation of samples or of a model");
  }

  @Override
  public Reduction compress(Quadruplet quadruplet, Target target, Context context) {
    Reduction reduction;
    if (target instanceof Target.Order order) {
      BalancedForm form = BalancedForm.of(order.states(), quadruplet, context);
      reduction =
          Reduction.of(form.model(order.states())).withSingularValues(form.singularValues());
    } else {
      reduction = new OrderSearch(quadruplet, target, context).run();
    }
    return quadruplet.data() instanceof StateSpace
        ? withErrorBound(reduction, quadruplet.keptStates())
        : GramianGrowth.addTo(reduction, quadruplet, context);
  }

  /** ‖G − Gr‖∞ is at most twice the sum of the Hankel singular values that were cut off. */
  private static Reduction withErrorBound(Reduction reduction, int keptStates) {
    double tail = 0;
    for (int k = reduction.model().order() - keptStates;
        k < reduction.singularValues().size();
        k++) {
      tail += reduction.singularValues().get(k);
    }
    return reduction.withFigure(Reduction.ERROR_BOUND, 2 * tail);
  }
}
