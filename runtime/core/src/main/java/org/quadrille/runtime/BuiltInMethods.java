package org.quadrille.runtime;

import static org.quadrille.runtime.DataKind.DAMPED;
import static org.quadrille.runtime.DataKind.DISCRETE_DAMPED;
import static org.quadrille.runtime.DataKind.DISCRETE_FREQUENCY;
import static org.quadrille.runtime.DataKind.DISCRETE_MODEL;
import static org.quadrille.runtime.DataKind.DISCRETE_TIME;
import static org.quadrille.runtime.DataKind.FREQUENCY;
import static org.quadrille.runtime.DataKind.MODEL;
import static org.quadrille.runtime.DataKind.TIME;

import java.util.List;

/** The table of methods. Of those that share a compressor, the specific ones come first. */
final class BuiltInMethods {
  static final List<Method> ALL =
      List.of(
          Method.of("auto", "A stable least-squares fit, for measured and simulated data", "fit"),
          Method.of("quadbt", "Balanced truncation with Gramians by quadrature", "bt")
              .taking(FREQUENCY, TIME, DISCRETE_FREQUENCY, DISCRETE_TIME),
          Method.of("ni-adi-bt", "Balanced truncation with ADI Gramians", "bt").taking(DAMPED),
          Method.of("ni-pork-dtbt", "Discrete-time balanced truncation with PORK Gramians", "bt")
              .taking(DISCRETE_DAMPED),
          Method.of("bt", "Balanced truncation of any data or model", "bt"),
          Method.of("fd-quad-irka", "IRKA by quadrature over frequency", "irka").taking(FREQUENCY),
          Method.of("td-quad-irka", "IRKA by quadrature over time", "irka").taking(TIME),
          Method.of("pork-irka", "IRKA through PORK", "irka").taking(DAMPED),
          Method.of("fd-quad-dtirka", "Discrete-time IRKA by quadrature over frequency", "irka")
              .taking(DISCRETE_FREQUENCY),
          Method.of("td-dtirka", "Discrete-time IRKA from Markov parameters", "irka")
              .taking(DISCRETE_TIME),
          Method.of("pork-dtirka", "Discrete-time IRKA through PORK", "irka")
              .taking(DISCRETE_DAMPED),
          Method.of("irka", "H2-optimal interpolation of any data or model", "irka"),
          Method.of("loewner", "Interpolation in the Loewner framework", "interpolate")
              .taking(
                  FREQUENCY, DAMPED, MODEL, DISCRETE_FREQUENCY, DISCRETE_DAMPED, DISCRETE_MODEL),
          Method.of("i-pork", "Pseudo-optimal interpolation on the input side", "i-pork")
              .taking(DAMPED, MODEL, DISCRETE_DAMPED, DISCRETE_MODEL),
          Method.of("o-pork", "Pseudo-optimal interpolation on the output side", "o-pork")
              .taking(DAMPED, MODEL, DISCRETE_DAMPED, DISCRETE_MODEL));

  private BuiltInMethods() {}
}
