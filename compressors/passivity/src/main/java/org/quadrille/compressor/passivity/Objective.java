package org.quadrille.compressor.passivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Context;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Ports;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Weighting;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Misfit;
import org.quadrille.numerics.Responses;

/**
 * The weighted squared error of models that share their poles, as normal equations in the partial
 * fractions of {@link ModalBasis}.
 *
 * <p>The samples say nothing of the response outside their band. Faint anchors on a sweep of the
 * whole axis hold it there, which keeps the equations well posed and adds at most about half a per
 * cent to the error.
 */
final class Objective {
  private static final double ANCHOR_SHARE = 0.1;
  private static final double LEAST_ERROR = 1e-6;
  private static final int CHUNK = 2048;

  private record Table(List<Complex> nodes, ComplexMatrix values, Matrix weights) {}

  private final Function<List<Complex>, ComplexMatrix> functions;
  private final List<Table> tables = new ArrayList<>();
  private final Matrix[] grams;
  private final WeightedSamples data;
  private final double size;

  /** In the given functions f of the node, a column each. */
  Objective(
      StateSpace start,
      WeightedSamples data,
      Function<List<Complex>, ComplexMatrix> functions,
      Context context) {
    this.functions = functions;
    this.data = data;
    FrequencySamples samples = data.samples();
    Weighting weighting = data.weighting();
    Matrix weights = Misfit.weights(samples, weighting);
    add(new Table(samples.nodes(), samples.values(), weights));
    size =
        Math.hypot(
            Dense.norm(entrywise(weights, samples.values().re())),
            Dense.norm(entrywise(weights, samples.values().im())));
    double residual = residual(start);
    add(anchors(start, ANCHOR_SHARE * Math.min(size, Math.max(residual, LEAST_ERROR * size))));
    grams = new Matrix[weighting.relative() ? weights.columns() : 1];
    int count = functions.apply(List.of()).columns();
    Arrays.fill(grams, Matrix.zeros(count, count));
    for (Table table : tables) {
      ComplexMatrix fractions = functions.apply(table.nodes);
      for (int entry = 0; entry < grams.length; entry++) {
        context.checkCancelled();
        double[] factors = Dense.block(table.weights, 0, entry, table.nodes.size(), 1).array();
        Matrix design =
            Dense.above(
                Dense.scaleRows(factors, fractions.re()), Dense.scaleRows(factors, fractions.im()));
        grams[entry] = Dense.plus(grams[entry], Dense.gram(design));
      }
    }
  }

  /** The model's own sweep, shrunk where its gain is over 1, and weighted to this total size. */
  private static Table anchors(StateSpace model, double total) {
    FrequencySamples sweep = Responses.sweep(model);
    ComplexMatrix values = sweep.values();
    int count = sweep.count();
    double[] sizes = new double[count];
    Arrays.setAll(
        sizes,
        k -> Math.hypot(Dense.norm(rows(values.re(), k, 1)), Dense.norm(rows(values.im(), k, 1))));
    double median = Arrays.stream(sizes).sorted().toArray()[count / 2];
    boolean scattering = model.ports().parameter() == Ports.Parameter.S;
    double lossless = Math.sqrt(model.inputs());
    double[] shrinking = new double[count];
    Matrix weights = Matrix.zeros(count, values.columns());
    for (int k = 0; k < count; k++) {
      shrinking[k] = scattering ? Math.min(1, lossless / sizes[k]) : 1;
      double weight = total / Math.sqrt(count) / (scattering ? lossless : sizes[k] + median);
      Arrays.fill(weights.array(), k * values.columns(), (k + 1) * values.columns(), weight);
    }
    return new Table(
        sweep.nodes(),
        new ComplexMatrix(
            Dense.scaleRows(shrinking, values.re()), Dense.scaleRows(shrinking, values.im())),
        weights);
  }

  private void add(Table table) {
    for (int from = 0; from < table.nodes.size(); from += CHUNK) {
      int count = Math.min(CHUNK, table.nodes.size() - from);
      tables.add(
          new Table(
              table.nodes.subList(from, from + count),
              new ComplexMatrix(
                  rows(table.values.re(), from, count), rows(table.values.im(), from, count)),
              rows(table.weights, from, count)));
    }
  }

  /** The norm of a model's weighted error on the samples. */
  double residual(StateSpace model) {
    return size * data.error(model);
  }

  /** Whether all entries of G have the same weights, and so the same {@link #gram}. */
  boolean isShared() {
    return grams.length == 1;
  }

  /** Σ w²·Re(f fᴴ), with the weights w of this entry of G. */
  Matrix gram(int entry) {
    return grams[isShared() ? 0 : entry];
  }

  /** Σ w²·Re(f r̄), with a column for each entry of this model's residual r. */
  Matrix moments(StateSpace model) {
    Matrix sum = Matrix.zeros(grams[0].rows(), model.outputs() * model.inputs());
    for (Table table : tables) {
      ComplexMatrix response = Responses.frequency(model, table.nodes);
      ComplexMatrix fractions = functions.apply(table.nodes);
      Matrix squares = entrywise(table.weights, table.weights);
      Matrix re = entrywise(squares, Dense.minus(table.values.re(), response.re()));
      Matrix im = entrywise(squares, Dense.minus(table.values.im(), response.im()));
      sum = Dense.plus(sum, Dense.transposeTimes(fractions.re(), re));
      sum = Dense.plus(sum, Dense.transposeTimes(fractions.im(), im));
    }
    return sum;
  }

  private static Matrix rows(Matrix table, int from, int count) {
    return Dense.block(table, from, 0, count, table.columns());
  }

  private static Matrix entrywise(Matrix a, Matrix b) {
    Matrix product = a.copy();
    Arrays.setAll(product.array(), at -> a.array()[at] * b.array()[at]);
    return product;
  }
}
