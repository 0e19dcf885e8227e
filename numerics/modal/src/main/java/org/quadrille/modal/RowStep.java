package org.quadrille.modal;

import java.util.Optional;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/**
 * The step under one weight a sample. All rows of the unknowns then share one normal matrix of
 * order n + p, and a probe's normal is the outer product of two vectors, which is never formed. So
 * the cost hardly depends on the number of ports.
 *
 * <p>Where the true weights are not scalar, their bound stands in the normal matrix. A reciprocal
 * model takes the symmetric part of the step, half on either side. Either way the normal matrix
 * overstates the cost of a step, and the gradient is exact.
 */
final class RowStep implements ResidueStep {
  private final ResidueUnknowns unknowns;
  private final int ports;
  private final int size;
  private final Whitening whitening;
  private final Matrix free;

  RowStep(ResidueUnknowns unknowns, double damping) {
    this.unknowns = unknowns;
    ports = unknowns.ports;
    size = unknowns.size;
    Matrix normal = Dense.scale(unknowns.gram.totalWeight(), Matrix.identity(size));
    Matrix overlap = Dense.timesTranspose(unknowns.held, unknowns.held);
    Dense.insert(unknowns.poles.hadamard(unknowns.gram.blocks()[0], overlap), normal, 0, 0);
    whitening = new Whitening(normal, damping);
    free = whitening.forms(unknowns.gradient());
  }

  /** A row is [Re u, Re ψ, Im u, Im ψ], with ψ whitened. It stands for Re(ū ψᵀ). */
  @Override
  public Matrix normals(Probes probes) {
    ComplexMatrix u = unknowns.portFactors(probes);
    ComplexMatrix states = unknowns.rowFactors(probes);
    Matrix re = whitening.forms(states.re());
    Matrix im = whitening.forms(states.im());
    return Dense.beside(Dense.beside(u.re(), re), Dense.beside(u.im(), im));
  }

  /** The real (0) or imaginary (1) part of u. */
  private Matrix left(Matrix normals, int part) {
    return Dense.block(normals, 0, part * (ports + size), normals.rows(), ports);
  }

  /** The same part of ψ. */
  private Matrix right(Matrix normals, int part) {
    return Dense.block(normals, 0, part * (ports + size) + ports, normals.rows(), size);
  }

  @Override
  public Matrix products(Matrix a, Matrix b) {
    double[] sum = new double[a.rows() * b.rows()];
    for (int parts = 0; parts < 4; parts++) {
      double[] outer = Dense.timesTranspose(left(a, parts / 2), left(b, parts % 2)).array();
      double[] inner = Dense.timesTranspose(right(a, parts / 2), right(b, parts % 2)).array();
      for (int at = 0; at < sum.length; at++) {
        sum[at] += outer[at] * inner[at];
      }
    }
    return Matrix.wrap(a.rows(), b.rows(), sum);
  }

  @Override
  public double[] alongFreeStep(Matrix normals) {
    return Probes.along(
        new ComplexMatrix(left(normals, 0), left(normals, 1)),
        new ComplexMatrix(right(normals, 0), right(normals, 1)),
        free);
  }

  @Override
  public Optional<ModalModel> moved(Matrix normals, double[] factors) {
    Matrix y = free;
    for (int part = 0; part < 2; part++) {
      Matrix outputs = Dense.scaleRows(factors, left(normals, part));
      y = Dense.minus(y, Dense.transposeTimes(outputs, right(normals, part)));
    }
    return unknowns.after(whitening.point(y));
  }
}
