package org.quadrille.compressor.passivity;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;

/**
 * The derivatives of a modal model's response by all its parameters: the poles' σ and ω, then B, C
 * and D. Each is a sum of at most two of the functions of {@link ModalBasis#withSlopes}, so no
 * Jacobian is formed.
 */
final class Tangent {
  /** The derivative x·h[first] + y·h[second] of one entry of G by one parameter. */
  private record Term(int parameter, int first, double x, int second, double y) {
    double of(double[] h, int offset) {
      return x * h[offset + first] + y * h[offset + second];
    }
  }

  private final StateSpace model;
  private final ModalBasis basis;
  private final int order;
  private final int ports;
  private final List<Term[]> entries = new ArrayList<>();

  Tangent(StateSpace model) {
    this.model = model;
    basis = new ModalBasis(model);
    order = model.order();
    ports = model.inputs();
    for (int entry = 0; entry < ports * ports; entry++) {
      entries.add(terms(entry / ports, entry % ports));
    }
  }

  /** The number of parameters. */
  static int size(StateSpace model) {
    return model.order() * (1 + 2 * model.inputs()) + model.inputs() * model.inputs();
  }

  private int inB(int state, int input) {
    return order + state * ports + input;
  }

  private int inC(int output, int state) {
    return order * (1 + ports + output) + state;
  }

  private int inD(int entry) {
    return order * (1 + 2 * ports) + entry;
  }

  private Term[] terms(int i, int j) {
    List<Term> terms = new ArrayList<>();
    for (int k = 0; k < order; k += basis.width(k)) {
      int l = k + basis.width(k) - 1;
      double b1 = model.b().get(k, j);
      double c1 = model.c().get(i, k);
      double b2 = l > k ? model.b().get(l, j) : 0;
      double c2 = l > k ? model.c().get(i, l) : 0;
      double r1 = b1 * c1 + b2 * c2;
      double r2 = b1 * c2 - b2 * c1;
      int slopes = order + 1;
      terms.add(new Term(k, slopes + k, r1, slopes + l, r2));
      terms.add(new Term(inB(k, j), k, c1, l, c2));
      terms.add(new Term(inC(i, k), k, b1, l, -b2));
      if (l > k) {
        terms.add(new Term(l, slopes + k, -r2, slopes + l, r1));
        terms.add(new Term(inB(l, j), k, c2, l, -c1));
        terms.add(new Term(inC(i, l), k, b2, l, b1));
      }
    }
    terms.add(new Term(inD(i * ports + j), order, 1, order, 0));
    return terms.toArray(new Term[0]);
  }

  /** Gauss and Newton's JᵀJ, for an objective in the functions with slopes. */
  Matrix normal(Objective objective) {
    int size = size(model);
    double[] normal = new double[size * size];
    double[] products = new double[2 * order + 1];
    for (int entry = 0; entry < entries.size(); entry++) {
      double[] gram = objective.gram(entry).array();
      for (Term row : entries.get(entry)) {
        for (int k = 0; k < products.length; k++) {
          products[k] =
              row.x * gram[row.first * products.length + k]
                  + row.y * gram[row.second * products.length + k];
        }
        for (Term column : entries.get(entry)) {
          normal[row.parameter * size + column.parameter] += column.of(products, 0);
        }
      }
    }
    return Matrix.wrap(size, size, normal);
  }

  /** Σ over the entries of G of their derivatives, given a row of values of h for each. */
  Matrix combine(Matrix values) {
    double[] sum = new double[size(model)];
    for (int entry = 0; entry < entries.size(); entry++) {
      for (Term term : entries.get(entry)) {
        sum[term.parameter] += term.of(values.array(), entry * values.columns());
      }
    }
    return Matrix.wrap(1, sum.length, sum);
  }

  /** The gradient of a cut's Re uᴴGv, as a row. */
  Matrix form(Cut cut) {
    ComplexMatrix h = basis.withSlopes(List.of(basis.node(cut.frequency())));
    Matrix values = Matrix.zeros(entries.size(), h.columns());
    for (int entry = 0; entry < entries.size(); entry++) {
      Complex w = cut.u().get(entry / ports, 0).conjugate().times(cut.v().get(entry % ports, 0));
      for (int k = 0; k < h.columns(); k++) {
        values.set(entry, k, w.re() * h.re().get(0, k) - w.im() * h.im().get(0, k));
      }
    }
    return combine(values);
  }

  /** The model with this added to its parameters. */
  StateSpace moved(double[] step) {
    Matrix a = model.a().copy();
    Matrix b = model.b().copy();
    Matrix c = model.c().copy();
    Matrix d = model.d().copy();
    for (int k = 0; k < order; k += basis.width(k)) {
      a.set(k, k, a.get(k, k) + step[k]);
      if (basis.width(k) == 2) {
        a.set(k, k + 1, a.get(k, k + 1) + step[k + 1]);
        a.set(k + 1, k, -a.get(k, k + 1));
        a.set(k + 1, k + 1, a.get(k, k));
      }
    }
    add(step, inB(0, 0), b);
    add(step, inC(0, 0), c);
    add(step, inD(0), d);
    return StateSpace.of(a, b, c, d).like(model);
  }

  private static void add(double[] step, int from, Matrix target) {
    for (int k = 0; k < target.array().length; k++) {
      target.array()[k] += step[from + k];
    }
  }
}
