package org.quadrille.numerics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;

/** G − D, or G′, at many nodes: from the modes if they are accurate, or else from a Schur form. */
final class FrequencyResponse {
  private static final int NODES_A_TASK = 128;

  private FrequencyResponse() {}

  static ComplexMatrix of(StateSpace model, List<Complex> nodes, boolean derivative) {
    ComplexMatrix values = ComplexMatrix.zeros(nodes.size(), model.outputs() * model.inputs());
    if (model.order() == 0) {
      return values;
    }
    Function<List<Complex>, ComplexMatrix> response =
        Modes.ifWellConditioned(model)
            .map(modes -> modal(modes, derivative))
            .orElseGet(() -> triangular(Schur.form(model), derivative));
    Parallel.forEach(
        (nodes.size() + NODES_A_TASK - 1) / NODES_A_TASK,
        task -> {
          int from = task * NODES_A_TASK;
          ComplexMatrix part =
              response.apply(nodes.subList(from, Math.min(nodes.size(), from + NODES_A_TASK)));
          Dense.insert(part.re(), values.re(), from, 0);
          Dense.insert(part.im(), values.im(), from, 0);
        });
    return values;
  }

  private static Function<List<Complex>, ComplexMatrix> modal(Modes modes, boolean derivative) {
    Matrix residues = modes.residueRows();
    Complex[] poles = modes.poles().toArray(new Complex[0]);
    return nodes -> {
      ComplexMatrix fractions = ComplexMatrix.zeros(nodes.size(), residues.rows());
      double[] re = fractions.re().array();
      double[] im = fractions.im().array();
      int at = 0;
      for (Complex s : nodes) {
        for (Complex pole : poles) {
          Complex f = fraction(s.re() - pole.re(), s.im() - pole.im(), derivative);
          if (pole.im() == 0) {
            re[at] = f.re();
            im[at++] = f.im();
          } else {
            // With g the conjugate pole's fraction, a pair takes (f + g)/2 and (f − g)/2i.
            Complex g = fraction(s.re() - pole.re(), s.im() + pole.im(), derivative);
            re[at] = (f.re() + g.re()) / 2;
            im[at++] = (f.im() + g.im()) / 2;
            re[at] = (f.im() - g.im()) / 2;
            im[at++] = (g.re() - f.re()) / 2;
          }
        }
      }
      return new ComplexMatrix(
          Dense.times(fractions.re(), residues), Dense.times(fractions.im(), residues));
    };
  }

  /** 1/z, or its derivative −1/z², for z = x + iy. */
  private static Complex fraction(double x, double y, boolean derivative) {
    double inverse = 1 / (x * x + y * y);
    double re = x * inverse;
    double im = -y * inverse;
    return new Complex(derivative ? im * im - re * re : re, derivative ? -2 * re * im : im);
  }

  private static Function<List<Complex>, ComplexMatrix> triangular(
      StateSpace form, boolean derivative) {
    int m = form.inputs();
    return nodes -> {
      List<Complex> shifts = new ArrayList<>();
      Matrix inputs = Matrix.zeros(form.order(), nodes.size() * m);
      for (Complex node : nodes) {
        Dense.insert(form.b(), inputs, 0, shifts.size());
        shifts.addAll(Collections.nCopies(m, node));
      }
      ComplexMatrix states = Resolvent.times(form.a(), shifts, ComplexMatrix.ofReal(inputs));
      ComplexMatrix outputs =
          derivative
              ? ComplexDense.times(
                  Dense.scale(-1, form.c()), Resolvent.times(form.a(), shifts, states))
              : ComplexDense.times(form.c(), states);
      return new ComplexMatrix(sampleRows(outputs.re(), m), sampleRows(outputs.im(), m));
    };
  }

  /** [G₁ G₂ …], of blocks with m columns, as one sample a row. */
  private static Matrix sampleRows(Matrix blocks, int m) {
    Matrix rows = Matrix.zeros(blocks.columns() / m, blocks.rows() * m);
    for (int i = 0; i < blocks.rows(); i++) {
      Matrix output = Dense.block(blocks, i, 0, 1, blocks.columns());
      Dense.insert(Matrix.wrap(rows.rows(), m, output.array()), rows, 0, i * m);
    }
    return rows;
  }
}
