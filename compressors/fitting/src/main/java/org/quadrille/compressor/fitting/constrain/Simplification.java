package org.quadrille.compressor.fitting.constrain;

import java.util.List;
import java.util.Optional;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.compressor.fitting.choose.Criterion;
import org.quadrille.compressor.fitting.refine.Refiner;
import org.quadrille.modal.Basis;
import org.quadrille.modal.Effort;
import org.quadrille.modal.Fit;
import org.quadrille.modal.ModalModel;
import org.quadrille.modal.Mode;
import org.quadrille.modal.PoleBounds;
import org.quadrille.modal.Problem;
import org.quadrille.modal.Structure;

/** Sets to zero what the samples cannot tell from zero: slow poles, and D. */
public final class Simplification {
  /** Poles under this share of the lowest frequency are tried. */
  private static final double NEAR = 0.25;

  private Simplification() {}

  /**
   * The fit with poles at zero, as an integrator's or a free mass's. They stay just stable. A
   * scattering matrix is bounded, and has none.
   */
  public static Fit withZeroPoles(Fit given, Refiner refiner) {
    Basis basis = given.problem().basis();
    double origin = basis.origin();
    Fit fit = given;
    List<Mode> near = near(fit);
    while (!near.isEmpty() && !given.problem().has(Structure.SCATTERING) && refiner.hasTime()) {
      Mode first = near.get(0);
      // Two real poles at one point are one column, so a double pole is a pair.
      List<Mode> twin = near.stream().filter(mode -> mode.states() == 1).limit(2).toList();
      Complex single = new Complex(-origin, 0);
      Complex doubled = new Complex(-origin, origin);
      Optional<Fit> moved =
          twin.size() == 2 ? tried(fit, twin, twin.get(0).at(doubled), refiner) : Optional.empty();
      if (moved.isEmpty()) {
        moved =
            tried(fit, List.of(first), first.at(first.states() == 2 ? doubled : single), refiner);
      }
      if (moved.isEmpty()) {
        break;
      }
      fit = moved.get();
      near = near(fit);
    }
    return fit;
  }

  /**
   * The fit with D = 0, if the samples cannot tell it from that. A plant rolls off, and a free D
   * would let a delay trade off against a distant zero.
   */
  public static Fit withoutConstant(Fit fit, Refiner refiner) {
    ModalModel model = fit.model();
    if (!fit.problem().has(Structure.CONSTANT) || !Refiner.isSmall(fit.problem(), fit.order())) {
      return fit;
    }
    Problem proper = fit.problem().with(Structure.CONSTANT, false);
    Fit start =
        refiner.withAmplitudes(
            proper, model.withConstant(Matrix.zeros(model.outputs(), model.inputs())));
    Fit moved =
        refiner.refine(start, proper.has(Structure.DELAYS) ? Effort.POLISH : Effort.QUICK, 0);
    return Criterion.isChance(moved, fit, model.outputs() * model.inputs()) ? moved : fit;
  }

  private static List<Mode> near(Fit fit) {
    Basis basis = fit.problem().basis();
    List<Mode> modes = fit.model().modes();
    modes.removeIf(
        mode ->
            mode.pole().abs() > NEAR * basis.lowest() || PoleBounds.isAtOrigin(basis, mode.pole()));
    modes.sort((x, y) -> Double.compare(x.pole().abs(), y.pole().abs()));
    return modes;
  }

  private static Optional<Fit> tried(Fit fit, List<Mode> dropped, Mode added, Refiner refiner) {
    Fit start =
        refiner.withAmplitudes(fit.problem(), fit.model().replacing(dropped, List.of(added)));
    // A large fit has not converged, so further steps would favour whichever model got them.
    Fit moved =
        Refiner.isSmall(fit.problem(), fit.order())
            ? refiner.refine(start, Effort.QUICK, 0)
            : start;
    return moved.order() == fit.order() && Criterion.isChance(moved, fit, added.states())
        ? Optional.of(moved)
        : Optional.empty();
  }
}
