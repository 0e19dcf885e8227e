package org.quadrille.compressor.passivity;

import java.util.Arrays;
import java.util.Locale;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Context;
import org.quadrille.api.ExtendedModel;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Reduction;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.PassivityCheck;
import org.quadrille.numerics.Responses;
import org.quadrille.numerics.network.Networks;
import org.quadrille.numerics.text.Quantities;

/** Puts the error that passivity added in proportion, and tells the user of it. */
record Cost(FrequencySamples data, WeightedSamples weighted) {
  /** Passivity is costly if it multiplies the error by this, and ends above the least. */
  private static final double COSTLY = 2;

  private static final double LEAST_TOLD = 1e-3;

  /** The same for a result that has missed its purpose, unless the data is the cause. */
  private static final double RUINOUS = 10;

  private static final double LEAST_RUINOUS = 1e-2;

  /**
   * The data explains the cost if its distance from passive samples is this share of it. That
   * distance is a lower bound, since it ignores causality.
   */
  private static final double EXPLAINED = 1.0 / 3;

  /** A constant can lie on the limit, where a model keeps a margin. That may cost this factor. */
  private static final double MARGINS = 1.1;

  private static final double HELD = 1e-6;

  /**
   * The weighted error of zero or of the samples' mean made passive, whichever is less. Beside a
   * model that holds the sample at 0 Hz, that sample takes the place of the mean.
   */
  double ofTrivialModel(ExtendedModel rival) {
    ComplexMatrix first = Tables.rows(data.values(), 0, 1);
    ComplexMatrix miss =
        Tables.plus(Responses.frequency(rival, data.nodes().subList(0, 1)), -1, first);
    boolean firstIsHeld =
        data.frequency(0) == 0 && ComplexDense.norm(miss) <= HELD * ComplexDense.norm(first);
    double[] shares = new double[data.count()];
    Arrays.setAll(shares, k -> firstIsHeld ? k == 0 ? 1 : 0 : 1.0 / shares.length);
    Matrix mean = Dense.times(Matrix.wrap(1, shares.length, shares), weighted.values().re());
    ComplexMatrix constant =
        Cut.nearestPassive(
            Networks.sample(ComplexMatrix.ofReal(mean), 0, data.inputs()), weighted.ports(), 1);
    ComplexMatrix table = ComplexMatrix.zeros(data.count(), mean.columns());
    for (int k = 0; k < data.count(); k++) {
      Tables.store(constant, table, k);
    }
    return Math.min(weighted.size(), MARGINS * weighted.distance(table));
  }

  /** The weighted distance from the data to the nearest passive matrix at each sample. */
  private double ofActiveSamples() {
    ComplexMatrix table = Tables.rows(weighted.values(), 0, data.count());
    double[] measures = PassivityCheck.measures(data);
    for (int k = 0; k < data.count() && !data.isDamped(); k++) {
      if (Cut.limit(data.ports()) == 1 ? measures[k] > 1 : measures[k] < 0) {
        ComplexMatrix sample = Networks.sample(table, k, data.inputs());
        Tables.store(Cut.nearestPassive(sample, weighted.ports(), 1), table, k);
      }
    }
    return weighted.distance(table);
  }

  /** The result, after any warning, for these weighted errors before and after enforcement. */
  Reduction explained(Reduction result, double before, double after, Context context) {
    double size = weighted.size();
    return after > COSTLY * before
        ? explained(result, before / size, after / size, ofActiveSamples() / size, context)
        : result;
  }

  /**
   * The same for relative errors.
   *
   * @param active the relative distance of the data from passive samples
   */
  static Reduction explained(
      Reduction result, double before, double after, double active, Context context) {
    if (after <= Math.max(COSTLY * before, LEAST_TOLD)) {
      return result;
    }
    boolean blamed = active >= EXPLAINED * Math.sqrt(after * after - before * before);
    context.warn(
        String.format(
            Locale.ROOT,
            "Passivity raised the error from %s to %s. %s",
            Quantities.number(before),
            Quantities.number(after),
            blamed
                ? "The data itself is not passive, by "
                    + Quantities.number(active)
                    + ": check its calibration and de-embedding."
                : "The data does not explain that. Another order may bring it down."));
    return !blamed && after > Math.max(RUINOUS * before, LEAST_RUINOUS)
        ? result.withStop(Reduction.Stop.TARGET_MISSED)
        : result;
  }
}
