package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Cholesky;
import org.quadrille.numerics.Dense;

/** Modes with their best output directions and constant, and what is left of the samples. */
final class Fit {
  private final Design design;
  private final List<Cholesky> factors = new ArrayList<>();
  private Matrix c;
  private Matrix residues;
  private Matrix residual;
  private Matrix weighted;
  private double misfit;
  private double error;

  /**
   * Fits modes to samples, first as if they were exact, and then at prices that match the error.
   */
  static Fit of(Samples samples, List<Mode> modes) {
    return Proof.review(new Fit(Problem.of(samples, 1e-8), modes).on(samples));
  }

  private Fit(Problem problem, List<Mode> modes) {
    design = new Design(problem, problem.samples().clamp(modes));
    for (int group = 0; group < problem.groups(); group++) {
      factors.add(Design.factor(design.normalMatrix(group)));
    }
    c = Matrix.zeros(problem.sweep().outputs(), 2 * modes.size());
    residues = Matrix.zeros(problem.sweep().entries(), 2 * modes.size());
    residual = problem.targets();
    weighted = residual;
    improve();
    if (error() < 1e-3) {
      // A second solve on the true residual wins back the digits that the normal equations lose.
      improve();
    }
  }

  private void improve() {
    Problem problem = design.problem();
    Matrix right =
        Slots.sumOverInputs(design.moments(residual, design.basis(), residues, 2), design.b());
    Matrix change = Matrix.zeros(c.rows(), c.columns());
    int size = problem.groupSize();
    for (int group = 0; group < factors.size(); group++) {
      Matrix solved =
          factors.get(group).solve(Dense.transpose(Slots.rows(right, group * size, size)));
      Dense.insert(Dense.transpose(solved), change, group * size, 0);
    }
    c = Dense.plus(c, change);
    residues = Slots.residues(c, design.b());
    residual = problem.residual(Dense.timesTranspose(design.basis(), residues));
    weighted = problem.sweep().weigh(residual);
    misfit = Dense.norm(weighted);
    error = Dense.norm(weightedResidual()) / samples().norm();
  }

  /** Other modes, on the same problem and at the same prices. */
  Fit with(List<Mode> other) {
    return new Fit(problem(), other);
  }

  /** The same modes on other samples. */
  Fit on(Samples other) {
    return new Fit(Problem.around(this, other), modes());
  }

  /** This fit, with prices and guards that match its error and its modes. */
  Fit repriced() {
    return problem().suits(this) ? this : on(samples());
  }

  /**
   * The fit of the transposed samples that keeps these output directions, and solves for the
   * others.
   */
  Fit transposed() {
    List<Mode> turned = new ArrayList<>();
    for (int k = 0; k < modes().size(); k++) {
      turned.add(Mode.of(modes().get(k).pole(), outputDirection(k), modes().get(k).proven()));
    }
    return new Fit(problem().transposed(), turned);
  }

  List<Complex> outputDirection(int mode) {
    List<Complex> direction = new ArrayList<>();
    for (int i = 0; i < c.rows(); i++) {
      direction.add(Slots.get(c, i, mode));
    }
    return direction;
  }

  Design design() {
    return design;
  }

  Problem problem() {
    return design.problem();
  }

  Samples samples() {
    return problem().samples();
  }

  List<Mode> modes() {
    return design.modes();
  }

  int order() {
    return Mode.order(modes());
  }

  Cholesky factor(int group) {
    return factors.get(group);
  }

  /** The output directions, in slots. */
  Matrix c() {
    return c;
  }

  Matrix residues() {
    return residues;
  }

  Matrix residual() {
    return residual;
  }

  /** The residual times its weights, on the real samples alone. */
  Matrix weightedResidual() {
    return Slots.rows(weighted, 0, 2 * samples().sweep().count());
  }

  /** The weighted error, relative to the samples. */
  double error() {
    return error;
  }

  /** What is minimised: the squared misfit, and the charge for peaks. */
  double cost() {
    return misfit * misfit + design.penalty(residues);
  }

  /** D, p × m. */
  Matrix constant() {
    Sweep sweep = problem().sweep();
    return Matrix.wrap(
        sweep.outputs(), sweep.inputs(), problem().constant(modes(), residues).array());
  }

  /** The model's response, as a table like a sweep's. */
  Matrix response(List<Complex> nodes) {
    Matrix response = Dense.timesTranspose(Basis.values(nodes, modes()), residues);
    Matrix d = Matrix.wrap(1, response.columns(), constant().array());
    Matrix realParts = Matrix.zeros(response.rows(), 1);
    for (int row = 0; row < response.rows(); row += 2) {
      realParts.set(row, 0, 1);
    }
    return Dense.plus(response, Dense.times(realParts, d));
  }

  /** The weighted error on other samples, relative to them. */
  double errorOn(Sweep other) {
    double sum = 0;
    for (double square : squaredErrorsOn(other)) {
      sum += square;
    }
    return Math.sqrt(sum) / Math.max(other.norm(), 1e-100);
  }

  /** The squared weighted error of each of these other samples. */
  double[] squaredErrorsOn(Sweep other) {
    return Sweep.energies(other.weigh(Dense.minus(other.values(), response(other.nodes()))));
  }
}
