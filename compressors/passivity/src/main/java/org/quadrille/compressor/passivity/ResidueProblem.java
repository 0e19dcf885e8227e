package org.quadrille.compressor.passivity;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.Context;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.compressor.passivity.LeastDistance.Constraint;
import org.quadrille.numerics.Dense;

/**
 * The [C D] of least error for given A and B, under a growing set of {@link Cut}s. The error is the
 * best fit's plus ‖y‖² in whitened coordinates, so this is a {@link LeastDistance} problem.
 */
final class ResidueProblem {
  private final ModalBasis basis;
  private final List<Whitening> whitenings = new ArrayList<>();
  private final Matrix best;
  private final LeastDistance<Cut> program;
  private final double residual;
  private Matrix coefficients;
  private double distance;

  /**
   * Starts at the best fit, with no cuts.
   *
   * @param transposed whether {@code model} is the transpose of what the objective measures
   */
  ResidueProblem(StateSpace model, Objective objective, boolean transposed) {
    basis = new ModalBasis(model);
    int ports = model.inputs();
    int size = basis.size();
    Matrix moments = objective.moments(transposed ? ModalBasis.transposed(model) : model);
    Matrix step = Matrix.zeros(ports, size);
    for (int i = 0; i < ports; i++) {
      boolean asBefore = i > 0 && objective.isShared();
      Matrix normal = Matrix.zeros(size, size);
      Matrix gradient = Matrix.zeros(size, 1);
      for (int j = 0; j < ports; j++) {
        int entry = transposed ? j * ports + i : i * ports + j;
        Matrix moment = Dense.block(moments, 0, entry, moments.rows(), 1);
        gradient = Dense.plus(gradient, basis.spread(j, moment));
        if (!asBefore) {
          Matrix half = basis.spread(j, objective.gram(entry));
          normal = Dense.plus(normal, basis.spread(j, Dense.transpose(half)));
        }
      }
      Whitening whitening = asBefore ? whitenings.get(0) : new Whitening(normal, 0);
      whitenings.add(whitening);
      Dense.insert(whitening.point(whitening.forms(Dense.transpose(gradient))), step, i, 0);
    }
    best = Dense.plus(basis.coefficients(), step);
    coefficients = best;
    StateSpace fit = basis.with(best);
    residual = objective.residual(transposed ? ModalBasis.transposed(fit) : fit);
    program = new LeastDistance<>(ports * size);
  }

  /** The best model under the cuts so far. */
  StateSpace model() {
    return basis.with(coefficients);
  }

  /** The cuts that hold the model where it is. */
  List<Cut> binding() {
    return program.binding();
  }

  /** Adds cuts, and moves the model. */
  void impose(List<Cut> cuts, Context context) {
    int ports = best.rows();
    int size = basis.size();
    Matrix forms = Matrix.zeros(cuts.size(), ports * size);
    for (int k = 0; k < cuts.size(); k++) {
      Dense.insert(Matrix.wrap(1, ports * size, cuts.get(k).form(basis).array()), forms, k, 0);
    }
    Matrix atBest = Dense.times(forms, Matrix.wrap(ports * size, 1, best.array()));
    for (int i = 0; i < ports; i++) {
      Matrix part = Dense.block(forms, 0, i * size, cuts.size(), size);
      Dense.insert(whitenings.get(i).forms(part), forms, 0, i * size);
    }
    List<Constraint<Cut>> batch = new ArrayList<>();
    for (int k = 0; k < cuts.size(); k++) {
      Matrix normal = Dense.block(forms, k, 0, 1, ports * size);
      Cut cut = cuts.get(k);
      batch.add(cut.constraint(cut, normal, atBest.get(k, 0), Math.hypot(residual, distance)));
    }
    Matrix y = Matrix.wrap(ports, size, program.solveWith(batch, context::checkCancelled));
    distance = Dense.norm(y);
    Matrix step = Matrix.zeros(ports, size);
    for (int i = 0; i < ports; i++) {
      Dense.insert(whitenings.get(i).point(Dense.block(y, i, 0, 1, size)), step, i, 0);
    }
    coefficients = Dense.plus(best, step);
  }
}
