package org.quadrille.modal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/**
 * The unknowns in which a square model is linear while its poles and one side's directions are
 * held. Each port of the other side has a row of them: its share of each residue in real form, and
 * then its entries of a mean of the response.
 *
 * <p>The mean stands in for D, so each column counts less its own mean. Samples whose weights are
 * far above the rest's then bind the mean alone, which keeps the normal equations well conditioned.
 * With all the weight at 0 Hz it is the DC value, which is held by leaving it out of the unknowns.
 */
final class ResidueUnknowns {
  final Fit fit;
  final Poles poles;
  final boolean outputs;
  final boolean reciprocal;
  final Matrix held;
  final int ports;

  /** The length of a row. */
  final int size;

  /** The centred columns' products, under a bound on the weights. */
  final Gram gram;

  ResidueUnknowns(Fit fit, boolean outputs, boolean holdsDc) {
    this.fit = fit;
    this.outputs = outputs;
    Problem problem = fit.problem();
    poles = fit.model().poles;
    reciprocal = problem.has(Structure.RECIPROCAL);
    held = outputs ? fit.model().b : fit.model().c;
    ports = problem.inputs();
    size = poles.order() + (holdsDc ? 0 : ports);
    double[] squares = Arrays.stream(problem.weights().bounds()).map(w -> w * w).toArray();
    gram =
        holdsDc
            ? new Gram(fit.columns, squares, atDc())
            : new Gram(fit.columns, squares, new int[] {0});
  }

  private Matrix atDc() {
    Complex dc = ((FrequencyBasis) fit.columns.basis).node(0);
    Matrix rows =
        Basis.ofFrequencies(List.of(dc), fit.columns.basis.discrete).columns(poles, false, 0, 1);
    Matrix values = Dense.transpose(Dense.block(rows, 0, 0, 1, poles.order()));
    return Dense.beside(values, Matrix.zeros(poles.order(), 1));
  }

  /** Half the rate at which the sum of squares falls with each unknown. */
  Matrix gradient() {
    Moments moments = new Moments(fit.columns, fit);
    moments.centre(gram.means);
    Matrix mean = outputs ? moments.ofConstant() : Dense.transpose(moments.ofConstant());
    Matrix rows = Dense.beside(Dense.transpose(moments.along(held, outputs, false)), mean);
    return Dense.block(rows, 0, 0, ports, size);
  }

  /** The gradient of each probe is Re(ūψᵀ). These are the rows u. */
  ComplexMatrix portFactors(Probes probes) {
    return (outputs ? probes : probes.transposed()).u();
  }

  /** The rows ψ. */
  ComplexMatrix rowFactors(Probes probes) {
    ComplexMatrix all = (outputs ? probes : probes.transposed()).states(poles, held, gram.means);
    return new ComplexMatrix(
        Dense.block(all.re(), 0, 0, all.rows(), size),
        Dense.block(all.im(), 0, 0, all.rows(), size));
  }

  /**
   * The model after a change of the unknowns, if that is finite. A reciprocal model takes the
   * symmetric part of the change, which is right to first order where it turns a direction.
   */
  Optional<ModalModel> after(Matrix step) {
    if (!step.isFinite()) {
      return Optional.empty();
    }
    ModalModel base = fit.model();
    int n = poles.order();
    Matrix free = poles.times(base.amplitudes, outputs ? base.c : base.b);
    free = Dense.plus(free, Dense.transpose(Dense.block(step, 0, 0, ports, n)));
    ModalModel moved =
        reciprocal ? Reciprocity.averaged(base, free) : base.withFreeSide(free, outputs);
    Matrix change = size > n ? Dense.block(step, 0, n, ports, ports) : Matrix.zeros(ports, ports);
    Matrix drift = Dense.minus(meanOfModes(moved), meanOfModes(base));
    Matrix d =
        Dense.plus(base.constant(), Dense.minus(outputs ? change : Dense.transpose(change), drift));
    return Optional.of(moved.withConstant(reciprocal ? Reciprocity.symmetric(d) : d));
  }

  private Matrix meanOfModes(ModalModel model) {
    Matrix means = poles.conjugate(Dense.block(gram.means, 0, 0, poles.order(), 1));
    Matrix scaled = poles.times(poles.times(means, model.amplitudes), model.c);
    return Dense.transposeTimes(scaled, poles.conjugate(model.b));
  }
}
