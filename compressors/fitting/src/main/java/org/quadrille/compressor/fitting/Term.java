package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Modes;

/**
 * cbᵀ/(x − pole) plus its conjugate, in whichever variable x a model uses. A real term thus counts
 * twice.
 */
record Term(Complex pole, List<Complex> c, List<Complex> b) {
  /** The terms of a model. Repeated poles are first drawn slightly apart. */
  static List<Term> of(StateSpace model) {
    Modes modes = modesOf(model);
    List<Term> terms = new ArrayList<>();
    for (int k = 0; k < modes.poles().size(); k++) {
      Complex pole = modes.poles().get(k);
      List<Complex> c = new ArrayList<>();
      for (int i = 0; i < model.outputs(); i++) {
        c.add(modes.c().get(i, k).times(pole.im() == 0 ? 0.5 : 1));
      }
      List<Complex> b = new ArrayList<>();
      for (int j = 0; j < model.inputs(); j++) {
        b.add(modes.b().get(k, j));
      }
      terms.add(new Term(pole, c, b));
    }
    return terms;
  }

  private static Modes modesOf(StateSpace model) {
    try {
      Modes modes = Modes.of(model);
      if (modes.condition() < 1e10) {
        return modes;
      }
    } catch (ArithmeticException defective) {
      return modesApart(model);
    }
    return modesApart(model);
  }

  private static Modes modesApart(StateSpace model) {
    Matrix a = model.a().copy();
    double size = 1e-9 * (Dense.norm(a) > 0 ? Dense.norm(a) : 1) / a.rows();
    SplittableRandom random = new SplittableRandom(0);
    for (int at = 0; at < a.array().length; at++) {
      a.array()[at] += size * random.nextDouble(-1, 1);
    }
    return Modes.of(StateSpace.of(a, model.b(), model.c(), model.d()));
  }

  /** The block-diagonal model of these terms, with B and C of one size in each block. */
  static StateSpace model(List<Term> terms, Matrix d) {
    int order = 0;
    for (Term term : terms) {
      order += term.pole.im() == 0 ? 1 : 2;
    }
    Matrix a = Matrix.zeros(order, order);
    Matrix b = Matrix.zeros(order, d.columns());
    Matrix c = Matrix.zeros(d.rows(), order);
    List<Term> sorted = new ArrayList<>(terms);
    sorted.sort(Comparator.comparingDouble(term -> term.pole.abs()));
    int at = 0;
    for (Term term : sorted) {
      at += term.write(a, b, c, at);
    }
    return StateSpace.of(a, b, c, d);
  }

  private int write(Matrix stateMatrix, Matrix inputMatrix, Matrix outputMatrix, int at) {
    int states = pole.im() == 0 ? 1 : 2;
    double share = length(c) > 0 && length(b) > 0 ? Math.sqrt(2 * length(c) / length(b)) : 1;
    for (int part = 0; part < states; part++) {
      stateMatrix.set(at + part, at + part, pole.re());
      for (int j = 0; j < b.size(); j++) {
        inputMatrix.set(at + part, j, share * (part == 0 ? b.get(j).re() : -b.get(j).im()));
      }
      for (int i = 0; i < c.size(); i++) {
        outputMatrix.set(i, at + part, 2 / share * (part == 0 ? c.get(i).re() : c.get(i).im()));
      }
    }
    if (states == 2) {
      stateMatrix.set(at, at + 1, pole.im());
      stateMatrix.set(at + 1, at, -pole.im());
    }
    return states;
  }

  private static double length(List<Complex> vector) {
    double sum = 0;
    for (Complex entry : vector) {
      sum = Math.hypot(sum, entry.abs());
    }
    return sum;
  }

  /** The term with another pole, and its residue times {@code factor}. */
  Term moved(Complex otherPole, Complex factor) {
    List<Complex> scaled = new ArrayList<>();
    for (Complex entry : c) {
      scaled.add(entry.times(factor));
    }
    return new Term(pole.im() == 0 ? new Complex(otherPole.re(), 0) : otherPole, scaled, b);
  }

  /** Adds factor·cbᵀ and its conjugate to {@code sum}. */
  void addTo(Matrix sum, Complex factor) {
    for (int i = 0; i < c.size(); i++) {
      for (int j = 0; j < b.size(); j++) {
        sum.set(i, j, sum.get(i, j) + 2 * factor.times(c.get(i)).times(b.get(j)).re());
      }
    }
  }

  Term transposed() {
    return new Term(pole, b, c);
  }
}
