package org.quadrille.compressor.fitting.weigh;

import java.util.Arrays;
import java.util.EnumSet;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Ports;
import org.quadrille.compressor.fitting.samples.Samples;
import org.quadrille.modal.Basis;
import org.quadrille.modal.Weights;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Parallel;
import org.quadrille.numerics.Svd;
import org.quadrille.numerics.network.LoadWeights;
import org.quadrille.numerics.network.Networks;

/**
 * The {@link LoadWeights} of a network, for an error in its own parameters. An error in Z moves S
 * by (I − S)ΔZ(I − S)/2R, and one in Y by (I + S)ΔY(I + S)R/2, so neither needs a conversion.
 */
public final class NetworkWeights {
  /** Weights that differ by less than this factor between directions count as alike. */
  private static final double ISOTROPIC = 30;

  private NetworkWeights() {}

  /** Whether the samples are S, Y or Z parameters on the imaginary axis. */
  public static boolean suit(Samples samples) {
    Ports.Parameter parameter = samples.data().ports().parameter();
    return samples.sweep().isPresent()
        && Networks.isNetwork(samples.data())
        && EnumSet.of(Ports.Parameter.S, Ports.Parameter.Y, Ports.Parameter.Z).contains(parameter);
  }

  /**
   * The weights, under which a sample's error is the size of δ.
   *
   * @param data the table to weigh, which may be more symmetric than the samples
   * @param plain added to the matrices on both sides, so that an error in S counts where it is
   *     lossy
   * @param matrices whether to keep the matrices, or only a bound on them
   * @param bands the user's factor for each sample
   */
  public static Weights of(
      Samples samples,
      Matrix data,
      double epsilon,
      double plain,
      boolean matrices,
      double[] bands) {
    FrequencySamples sweep = (FrequencySamples) samples.data();
    Ports ports = Networks.scatteringPorts(sweep);
    int p = sweep.inputs();
    ComplexMatrix scattering =
        Networks.convert(Basis.valuesOf(samples.unscaled(data)), p, sweep.ports(), ports);
    ComplexMatrix[] left = new ComplexMatrix[sweep.count()];
    ComplexMatrix[] right = new ComplexMatrix[sweep.count()];
    double[] bounds = new double[sweep.count()];
    double[] spreads = new double[sweep.count()];
    Parallel.forEach(
        bounds.length,
        k -> {
          ComplexMatrix s = Networks.sample(scattering, k, p);
          s = Double.isFinite(ComplexDense.norm(s)) ? s : ComplexMatrix.zeros(p, p);
          LoadWeights load = LoadWeights.of(s, epsilon);
          ComplexMatrix slope = slope(s, sweep.ports().parameter(), ports);
          left[k] =
              ComplexDense.times(
                  ComplexDense.times(shifted(load.left(), 1, plain), slope),
                  diagonal(samples, true, bands[k]));
          right[k] =
              ComplexDense.times(
                  diagonal(samples, false, 1),
                  ComplexDense.times(slope, shifted(load.right(), 1, plain)));
          bounds[k] = ComplexDense.norm(left[k]) * ComplexDense.norm(right[k]) / p;
          double[] sizes =
              Svd.valuesOf(ComplexDense.realForm(matrices ? left[k] : ComplexMatrix.zeros(1, 1)));
          spreads[k] = Math.pow(sizes[0] / (sizes[sizes.length - 1] + Double.MIN_NORMAL), 2);
        });
    // Where all directions are about as lossy, one factor says as much, and steps are far quicker.
    double mostSpread = Arrays.stream(spreads).max().orElse(1);
    return matrices && mostSpread > ISOTROPIC
        ? Weights.of(Arrays.asList(left), Arrays.asList(right), bounds)
        : Weights.of(Matrix.wrap(bounds.length, 1, bounds));
  }

  /** The factor on both sides of a change of the parameter that gives the change of S. */
  private static ComplexMatrix slope(ComplexMatrix s, Ports.Parameter parameter, Ports ports) {
    if (parameter == Ports.Parameter.S) {
      return shifted(s, 0, 1);
    }
    double ohms = ports.referenceImpedances().get(0);
    double factor = Math.sqrt((parameter == Ports.Parameter.Z ? 1 / ohms : ohms) / 2);
    return shifted(s, parameter == Ports.Parameter.Z ? -factor : factor, factor);
  }

  /** factor·X + shift·I. */
  private static ComplexMatrix shifted(ComplexMatrix x, double factor, double shift) {
    return new ComplexMatrix(
        Dense.plusScaled(Dense.scale(factor, x.re()), shift, Matrix.identity(x.rows())),
        Dense.scale(factor, x.im()));
  }

  private static ComplexMatrix diagonal(Samples samples, boolean outputs, double factor) {
    Matrix diagonal = Matrix.identity(samples.data().inputs());
    for (int i = 0; i < diagonal.rows(); i++) {
      diagonal.set(i, i, factor * samples.scale(i, outputs));
    }
    return ComplexMatrix.ofReal(diagonal);
  }
}
