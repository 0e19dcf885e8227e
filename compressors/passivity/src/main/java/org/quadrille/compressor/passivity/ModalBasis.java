package org.quadrille.compressor.passivity;

import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;

/**
 * The functions that a model with blocks λ and [σ, ω; −ω, σ] in A combines linearly: G(s) = [C D]
 * Φ(s), with Φ = [(sI − A)⁻¹B; I]. Column j of Φ is Tⱼf, where the n + 1 partial fractions f depend
 * on the poles alone, and the sparse Tⱼ on column j of B alone.
 */
final class ModalBasis {
  private final StateSpace model;
  private final int order;

  ModalBasis(StateSpace model) {
    this.model = model;
    order = model.order();
  }

  /** Gᵀ, with the same A. */
  static StateSpace transposed(StateSpace model) {
    double[] signs = new double[model.order()];
    for (int k = 0; k < signs.length; k++) {
      signs[k] = k > 0 && model.a().get(k - 1, k) != 0 ? -1 : 1;
    }
    return StateSpace.of(
            model.a(),
            Dense.scaleRows(signs, Dense.transpose(model.c())),
            Dense.scaleColumns(Dense.transpose(model.b()), signs),
            Dense.transpose(model.d()))
        .like(model);
  }

  /** The number of rows of Φ. */
  int size() {
    return order + model.inputs();
  }

  /** [C D]. */
  Matrix coefficients() {
    return Dense.beside(model.c(), model.d());
  }

  /** The model with this [C D]. */
  StateSpace with(Matrix coefficients) {
    int ports = coefficients.rows();
    return StateSpace.of(
            model.a(),
            model.b(),
            Dense.block(coefficients, 0, 0, ports, order),
            Dense.block(coefficients, 0, order, ports, ports))
        .like(model);
  }

  /** fᵀ at each node, a row each. A node may be infinite. */
  ComplexMatrix fractions(List<Complex> nodes) {
    ComplexMatrix f = ComplexMatrix.zeros(nodes.size(), order + 1);
    for (int row = 0; row < nodes.size(); row++) {
      Complex s = nodes.get(row);
      f.set(row, order, Complex.ONE);
      for (int k = 0; k < order && Double.isFinite(s.im()); k += width(k)) {
        Complex shifted = new Complex(s.re() - model.a().get(k, k), s.im());
        if (width(k) == 1) {
          f.set(row, k, Complex.ONE.dividedBy(shifted));
        } else {
          Complex omega = new Complex(0, model.a().get(k, k + 1));
          Complex inverse = Complex.ONE.dividedBy(shifted.minus(omega).times(shifted.plus(omega)));
          f.set(row, k, inverse.times(shifted));
          f.set(row, k + 1, inverse.times(-omega.im()));
        }
      }
    }
    return f;
  }

  /** The row h at each node: f, and then the n derivatives of f by the real parts of the poles. */
  ComplexMatrix withSlopes(List<Complex> nodes) {
    ComplexMatrix f = fractions(nodes);
    ComplexMatrix slopes = ComplexMatrix.zeros(nodes.size(), order);
    for (int row = 0; row < nodes.size(); row++) {
      for (int k = 0; k < order; k += width(k)) {
        Complex first = f.get(row, k);
        Complex second = width(k) == 2 ? f.get(row, k + 1) : Complex.ZERO;
        slopes.set(row, k, first.plus(second).times(first.minus(second)));
        if (width(k) == 2) {
          slopes.set(row, k + 1, first.times(second).times(2));
        }
      }
    }
    return new ComplexMatrix(Dense.beside(f.re(), slopes.re()), Dense.beside(f.im(), slopes.im()));
  }

  /** s or z at a frequency in rad/s, which may be infinite. */
  Complex node(double frequency) {
    return model.isDiscrete()
        ? Complex.polar(1, frequency * model.sampleTime().getAsDouble())
        : new Complex(0, frequency);
  }

  /** G at a frequency. */
  ComplexMatrix response(double frequency) {
    return ComplexDense.times(coefficients(), at(frequency));
  }

  /** Φ at a frequency. */
  ComplexMatrix at(double frequency) {
    ComplexMatrix f = fractions(List.of(node(frequency)));
    Matrix parts = Dense.transpose(Dense.above(f.re(), f.im()));
    ComplexMatrix phi = ComplexMatrix.zeros(size(), model.inputs());
    for (int j = 0; j < model.inputs(); j++) {
      Matrix column = spread(j, parts);
      for (int k = 0; k < size(); k++) {
        phi.set(k, j, new Complex(column.get(k, 0), column.get(k, 1)));
      }
    }
    return phi;
  }

  /** TⱼX, for j = {@code input}. */
  Matrix spread(int input, Matrix x) {
    Matrix product = Matrix.zeros(size(), x.columns());
    for (int k = 0; k < order; k += width(k)) {
      double first = model.b().get(k, input);
      addRow(first, x, k, product, k);
      if (width(k) == 2) {
        double second = model.b().get(k + 1, input);
        addRow(-second, x, k + 1, product, k);
        addRow(second, x, k, product, k + 1);
        addRow(first, x, k + 1, product, k + 1);
      }
    }
    addRow(1, x, order, product, order + input);
    return product;
  }

  /** The size of the block that starts at this state. */
  int width(int state) {
    return state + 1 < order && model.a().get(state, state + 1) != 0 ? 2 : 1;
  }

  private static void addRow(double factor, Matrix source, int from, Matrix target, int to) {
    int length = source.columns();
    double[] x = source.array();
    double[] y = target.array();
    for (int j = 0; j < length; j++) {
      y[to * length + j] += factor * x[from * length + j];
    }
  }
}
