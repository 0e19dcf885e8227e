package org.quadrille.compressor.irka;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Modes;

/**
 * Where to interpolate: shifts σ in the pencil's variable, each with a left and a right direction.
 * A shift that is not real is followed by its conjugate, with the conjugate directions.
 *
 * @param c the left directions, a column each
 * @param b the right directions, a column each
 */
record Triplets(List<Complex> shifts, ComplexMatrix c, ComplexMatrix b, boolean discrete) {
  /** Stands for the infinite mirror image of a discrete pole at zero. */
  private static final double FARTHEST = 1e12;

  /** These shifts and directions, and the conjugates of those whose shift is not real. */
  static Triplets closing(
      List<Complex> shifts, ComplexMatrix c, ComplexMatrix b, boolean discrete) {
    List<Complex> all = new ArrayList<>();
    for (Complex shift : shifts) {
      all.add(shift);
      if (shift.im() != 0) {
        all.add(shift.conjugate());
      }
    }
    return new Triplets(
        all, closed(c, shifts, all.size()), closed(b, shifts, all.size()), discrete);
  }

  private static ComplexMatrix closed(ComplexMatrix directions, List<Complex> shifts, int count) {
    ComplexMatrix closed = ComplexMatrix.zeros(directions.rows(), count);
    for (int i = 0; i < directions.rows(); i++) {
      for (int k = 0, column = 0; k < shifts.size(); k++) {
        closed.set(i, column++, directions.get(i, k));
        if (shifts.get(k).im() != 0) {
          closed.set(i, column++, directions.get(i, k).conjugate());
        }
      }
    }
    return closed;
  }

  /**
   * The mirrored poles of Σ cbᵀ/(s − λ), with their residues' directions. An unstable pole is first
   * mirrored to a stable one.
   */
  static Triplets mirroring(StateSpace model, boolean discrete) {
    Modes modes = Modes.of(model);
    List<Complex> shifts = new ArrayList<>();
    for (Complex pole : modes.poles()) {
      if (discrete ? pole.abs() > 1 : pole.re() > 0) {
        shifts.add(pole.conjugate());
      } else if (discrete) {
        shifts.add(pole.abs() == 0 ? new Complex(FARTHEST, 0) : Complex.ONE.dividedBy(pole));
      } else {
        shifts.add(pole.times(-1));
      }
    }
    return closing(shifts, modes.c(), ComplexDense.transpose(modes.b()), discrete);
  }

  int count() {
    return shifts.size();
  }

  /** The index of each real shift, and of the first of each pair. */
  List<Integer> leaders() {
    List<Integer> leaders = new ArrayList<>();
    for (int k = 0; k < count(); k += isReal(k) ? 1 : 2) {
      leaders.add(k);
    }
    return leaders;
  }

  boolean isReal(int k) {
    return shifts.get(k).im() == 0;
  }

  /**
   * The most that a shift of either set lies from the other set, in proportion to its size. In
   * discrete time that is the move of the pole over its distance from 1, which does not depend on
   * how fast the system is sampled.
   */
  double distanceFrom(Triplets other) {
    return Math.max(farthestFrom(other), other.farthestFrom(this));
  }

  private double farthestFrom(Triplets other) {
    double farthest = 0;
    for (Complex shift : shifts) {
      double nearest = Double.MAX_VALUE;
      for (Complex old : other.shifts) {
        double size = discrete ? old.abs() * shift.minus(Complex.ONE).abs() : shift.abs();
        nearest = Math.min(nearest, shift.minus(old).abs() / Math.max(size, Double.MIN_NORMAL));
      }
      farthest = Math.max(farthest, nearest);
    }
    return farthest;
  }

  /**
   * ‖Gr‖² − 2⟨G, Gr⟩ in H2, for the model Gr that these triplets mirror. An inner product with Gr
   * is Σ cᵀG(σ)b, with a factor σ on each term in discrete time.
   *
   * @param samples G(σ)b, a column each
   */
  double h2Error(ComplexMatrix samples) {
    ComplexMatrix cc = ComplexDense.times(ComplexDense.transpose(c), c);
    ComplexMatrix bb = ComplexDense.times(ComplexDense.transpose(b), b);
    ComplexMatrix cgb = ComplexDense.times(ComplexDense.transpose(c), samples);
    double sum = 0;
    for (int k = 0; k < count(); k++) {
      Complex sigma = shifts.get(k);
      Complex term = cgb.get(k, k).times(-2);
      for (int l = 0; l < count(); l++) {
        Complex pole = discrete ? Complex.ONE.dividedBy(shifts.get(l)) : shifts.get(l).times(-1);
        term = term.plus(cc.get(k, l).times(bb.get(k, l)).dividedBy(sigma.minus(pole)));
      }
      sum += (discrete ? term.times(sigma) : term).re();
    }
    if (!Double.isFinite(sum)) {
      throw new ArithmeticException("a pole lies on the border of stability");
    }
    return sum;
  }
}
