package org.quadrille.experiments;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Input;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.runtime.Quadrille;
import org.quadrille.sampling.Quadrature;

/**
 * A system of the paper, with its settings.
 *
 * @param file the SLICOT file that holds it; empty for the filter, which is generated
 * @param firstFigure the number of the first of its three figures
 * @param highestOrder balanced truncation is run at each order up to this
 * @param frequencies the quadrature rule, whose nodes also place the damped shifts
 */
record Experiment(
    String title,
    Optional<String> file,
    boolean discrete,
    int firstFigure,
    int highestOrder,
    int irkaOrder,
    Quadrature frequencies) {

  private static final Quadrature CIRCLE = Quadrature.gaussLegendre(-Math.PI, Math.PI, 100);

  static final List<Experiment> ALL =
      List.of(
          new Experiment(
              "CD player",
              Optional.of("CDplayer.mat"),
              false,
              1,
              20,
              8,
              Quadrature.exponentialTrapezoid(1e-3, 1e3, 300)),
          new Experiment(
              "Space station",
              Optional.of("iss.mat"),
              false,
              4,
              30,
              12,
              Quadrature.exponentialTrapezoid(1e-1, 1e2, 400)),
          new Experiment("Butterworth filter", Optional.empty(), true, 7, 20, 15, CIRCLE),
          new Experiment("Heat equation", Optional.of("heat-disc.mat"), true, 10, 30, 10, CIRCLE));

  /** The system without its D, as the paper takes it. */
  StateSpace system(Quadrille quadrille, Optional<Path> folder) {
    StateSpace model =
        file.isEmpty()
            ? Butterworth.lowPass(40, 0.6)
            : read(quadrille, folder.orElseThrow().resolve(file.get()));
    StateSpace proper =
        StateSpace.of(
            model.a(), model.b(), model.c(), Matrix.zeros(model.outputs(), model.inputs()));
    return discrete ? proper.withSampleTime(1) : proper;
  }

  private StateSpace read(Quadrille quadrille, Path path) {
    Input input = discrete ? Input.of(path).withSampleTime(1) : Input.of(path);
    if (quadrille.from(input).convert().data() instanceof StateSpace model
        && model.order() >= highestOrder) {
      return model;
    }
    throw new BadInputException(path + ": this is not the SLICOT benchmark model of that name.");
  }
}
