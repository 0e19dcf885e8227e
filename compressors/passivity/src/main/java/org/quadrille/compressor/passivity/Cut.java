package org.quadrille.compressor.passivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Ports;
import org.quadrille.api.Ports.Parameter;
import org.quadrille.modal.Basis;
import org.quadrille.modal.ModalModel;
import org.quadrille.modal.Probes;
import org.quadrille.modal.Reciprocity;
import org.quadrille.modal.Takagi;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Parallel;
import org.quadrille.numerics.PassivityCheck;
import org.quadrille.numerics.SymmetricEigen;
import org.quadrille.numerics.network.Networks;

/**
 * A linear condition that every passive model obeys: Re uᴴG(jω)v ≤ 1 for S parameters and any unit
 * vectors, and Re uᴴG(jω)v ≤ 0 with u = −v for the other parameters.
 *
 * @param frequency ω in rad/s, which may be infinite
 * @param u a column
 * @param v a column
 * @param size 1 for S parameters, and otherwise |vᴴGv|, which margins are measured against
 */
record Cut(double frequency, ComplexMatrix u, ComplexMatrix v, double size) {
  /** The right-hand side of a model's cuts. */
  static double limit(Ports ports) {
    return ports.parameter() == Parameter.S ? 1 : 0;
  }

  /** The cuts at the peaks of a model's violations. */
  static List<Cut> brokenBy(ModalModel model, Objective objective) {
    return brokenBy(model, PassivityCheck.violationPeaks(objective.stateSpace(model)), objective);
  }

  /**
   * The conditions that a model breaks most at these frequencies, one for each active direction.
   * For a reciprocal model u = ±v̄, so that they see only the symmetric part of G.
   */
  static List<Cut> brokenBy(ModalModel model, double[] frequencies, Objective objective) {
    ComplexMatrix responses = objective.response(model, frequencies);
    List<List<Cut>> cuts = new ArrayList<>(Collections.nCopies(frequencies.length, List.of()));
    Parallel.forEach(
        frequencies.length,
        k -> {
          ComplexMatrix g = Networks.sample(responses, k, model.inputs());
          cuts.set(
              k,
              limit(objective.ports()) == 0
                  ? ofImmittance(g, frequencies[k], objective.reciprocal())
                  : ofScattering(g, frequencies[k], objective.reciprocal()));
        });
    return cuts.stream().flatMap(List::stream).toList();
  }

  private static List<Cut> ofScattering(ComplexMatrix g, double frequency, boolean reciprocal) {
    List<Cut> cuts = new ArrayList<>();
    if (reciprocal) {
      for (Matrix v : directions(Takagi.of(g), 1, 1)) {
        cuts.add(new Cut(frequency, Tables.conjugate(complex(v)), complex(v), 1));
      }
      return cuts;
    }
    Matrix real = ComplexDense.realForm(g);
    for (Matrix v : directions(SymmetricEigen.of(Dense.gram(real)), 1, 2)) {
      Matrix u = Dense.times(real, v);
      cuts.add(new Cut(frequency, complex(Dense.scale(1 / Dense.norm(u), u)), complex(v), 1));
    }
    return cuts;
  }

  private static List<Cut> ofImmittance(ComplexMatrix g, double frequency, boolean reciprocal) {
    Matrix part = Reciprocity.symmetric(reciprocal ? g.re() : ComplexDense.realForm(g));
    List<Cut> cuts = new ArrayList<>();
    for (Matrix x : directions(SymmetricEigen.of(Dense.scale(-1, part)), 0, reciprocal ? 1 : 2)) {
      Matrix v = reciprocal ? Dense.above(x, Matrix.zeros(x.rows(), 1)) : x;
      double size =
          ComplexDense.norm(
              ComplexDense.adjointTimes(complex(v), ComplexDense.times(g, complex(v))));
      cuts.add(new Cut(frequency, complex(Dense.scale(-1, v)), complex(v), size));
    }
    return cuts;
  }

  /** The eigenvectors of values over the limit. A real form repeats each value. */
  private static List<Matrix> directions(SymmetricEigen eigen, double limit, int repeats) {
    double[] values = eigen.values();
    List<Matrix> vectors = new ArrayList<>();
    for (int k = values.length - 1; k >= 0 && values[k] > limit; k -= repeats) {
      vectors.add(Dense.block(eigen.vectors(), 0, k, values.length, 1));
    }
    return vectors;
  }

  /** How far each row of a table of responses is past the limit of passivity. */
  static double[] excesses(ComplexMatrix table, Objective objective) {
    if (table.rows() == 0) {
      return new double[0];
    }
    int p = objective.data().inputs();
    List<Complex> places =
        IntStream.range(0, table.rows()).mapToObj(k -> new Complex(0, k)).toList();
    FrequencySamples rows =
        FrequencySamples.continuous(places, table, p, p).withPorts(objective.ports());
    return Arrays.stream(PassivityCheck.measures(rows))
        .map(measure -> limit(objective.ports()) == 1 ? measure - 1 : -measure)
        .toArray();
  }

  /** The nearest matrix that breaks no cut, where the gain of S parameters is at most this. */
  static ComplexMatrix nearestPassive(ComplexMatrix g, Ports ports, double gain) {
    Matrix real = ComplexDense.realForm(g);
    boolean scattering = ports.parameter() == Parameter.S;
    SymmetricEigen eigen =
        SymmetricEigen.of(scattering ? Dense.gram(real) : Reciprocity.symmetric(real));
    double[] excess =
        Arrays.stream(eigen.values())
            .map(x -> !scattering ? Math.min(0, x) : x > gain * gain ? 1 - gain / Math.sqrt(x) : 0)
            .toArray();
    Matrix cut = Dense.timesTranspose(Dense.scaleColumns(eigen.vectors(), excess), eigen.vectors());
    Matrix nearest = Dense.minus(real, scattering ? Dense.times(real, cut) : cut);
    return complex(Dense.block(nearest, 0, 0, nearest.rows(), g.columns()));
  }

  /** The cuts' left-hand sides. */
  static Probes probes(List<Cut> cuts, Objective objective) {
    int ports = objective.data().inputs();
    Basis basis = objective.units().basis(cuts.stream().mapToDouble(Cut::frequency).toArray());
    return new Probes(basis, rows(cuts, Cut::u, ports), rows(cuts, Cut::v, ports));
  }

  /** One of each cut's vectors, as rows. */
  private static ComplexMatrix rows(
      List<Cut> cuts, Function<Cut, ComplexMatrix> vector, int ports) {
    ComplexMatrix rows = ComplexMatrix.zeros(cuts.size(), ports);
    for (int k = 0; k < cuts.size(); k++) {
      Tables.store(vector.apply(cuts.get(k)), rows, k);
    }
    return rows;
  }

  private static ComplexMatrix complex(Matrix stacked) {
    int length = stacked.rows() / 2;
    return new ComplexMatrix(
        Dense.block(stacked, 0, 0, length, stacked.columns()),
        Dense.block(stacked, length, 0, length, stacked.columns()));
  }
}
