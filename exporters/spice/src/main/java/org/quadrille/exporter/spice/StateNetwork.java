package org.quadrille.exporter.spice;

import static org.quadrille.exporter.spice.Netlist.REFERENCE;

import java.util.Arrays;
import java.util.Optional;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Modes;
import org.quadrille.numerics.Schur;

/**
 * x′ = Ax + Bu and y = Cx + Du, with a node for each state, input and output.
 *
 * <p>A state's equation is divided by its rate, so its capacitor is 1/rate and its conductances are
 * at most 1 S. A mode's voltage peaks near the input's.
 */
final class StateNetwork {
  private static final double LEAST_DAMPING = 1e-3;

  private final StateSpace form;
  private final boolean modal;
  private final double[] rates;
  private final double[] units;

  /** Uses the modal form or, where repeated poles make that inaccurate, a Schur form. */
  StateNetwork(StateSpace model) {
    Optional<Modes> modes = Modes.ifWellConditioned(model);
    modal = modes.isPresent();
    form = modes.map(Modes::model).orElseGet(() -> Schur.form(model));
    double[] lengths = new double[form.order()];
    Arrays.setAll(lengths, k -> Dense.norm(Dense.block(form.a(), k, 0, 1, form.order())));
    double slowest = Arrays.stream(lengths).filter(length -> length > 0).min().orElse(1);
    rates = Arrays.stream(lengths).map(length -> length > 0 ? length : slowest).toArray();
    units = new double[form.order()];
    if (modal) {
      Arrays.setAll(units, this::peak);
    } else {
      Arrays.fill(units, Dense.norm(form.b()) / Dense.norm(form.a()));
    }
    Arrays.setAll(units, k -> units[k] > 0 && Double.isFinite(units[k]) ? units[k] : 1);
  }

  /** About the most that this state's mode reaches for a unit input. */
  private double peak(int state) {
    Matrix a = form.a();
    int first = state > 0 && a.get(state, state - 1) != 0 ? state - 1 : state;
    int width = first + 1 < a.rows() && a.get(first, first + 1) != 0 ? 2 : 1;
    double damping = Math.max(Math.abs(a.get(state, state)), LEAST_DAMPING * rates[state]);
    return Dense.norm(Dense.block(form.b(), first, 0, width, form.inputs())) / damping;
  }

  static String input(int j) {
    return "u" + (j + 1);
  }

  static String output(int i) {
    return "y" + (i + 1);
  }

  private static String state(int k) {
    return "x" + (k + 1);
  }

  /** Whether the elements grow as states × ports. */
  boolean isModal() {
    return modal;
  }

  void writeTo(Netlist netlist) {
    netlist.comment("States");
    for (int k = 0; k < form.order(); k++) {
      netlist.capacitor(state(k), 1 / rates[k]);
      for (int l = 0; l < form.order(); l++) {
        double siemens = form.a().get(k, l) / rates[k] * (units[l] / units[k]);
        if (l == k && siemens < -1e-30) {
          netlist.resistor(state(k), REFERENCE, -1 / siemens);
        } else {
          netlist.inject(state(k), state(l), siemens);
        }
      }
      for (int j = 0; j < form.inputs(); j++) {
        netlist.inject(state(k), input(j), form.b().get(k, j) / units[k] / rates[k]);
      }
    }
    netlist.comment("Outputs");
    for (int i = 0; i < form.outputs(); i++) {
      netlist.resistor(output(i), REFERENCE, 1);
      for (int k = 0; k < form.order(); k++) {
        netlist.inject(output(i), state(k), form.c().get(i, k) * units[k]);
      }
      for (int j = 0; j < form.inputs(); j++) {
        netlist.inject(output(i), input(j), form.d().get(i, j));
      }
    }
  }
}
