package org.quadrille.compressor.fitting.truncate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.quadrille.api.Complex;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.StateSpace;
import org.quadrille.compressor.fitting.samples.Selection;
import org.quadrille.modal.ModalModel;
import org.quadrille.modal.Problem;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.LeadingSvd;
import org.quadrille.numerics.Svd;

/**
 * Balanced truncation of the quadruplet of a frequency response, taken along a few directions at
 * some of its nodes. A matrix of two or three times the order is enough, whatever the samples and
 * the ports.
 */
final class TangentialTruncation implements Truncation {
  /** The matrix has this many rows for each state that it is to serve. */
  private static final double ROWS_A_STATE = 3;

  /** Rows beyond those, which average the noise where they cost little. */
  private static final int SPARE_ROWS = 60;

  /** Singular values under this share of the largest are rounding. */
  static final double ROUNDING = 1e-14;

  /**
   * What is truncated.
   *
   * @param selection the samples that may be used, with their weights
   * @param positions the frequencies of all of the quadruplet's samples, as a row
   * @param scales for each output and then each input, the factor to the problem's units
   * @param modes turns a model of the quadruplet's data into one of the problem
   */
  record Source(
      Quadruplet quadruplet,
      Selection selection,
      Matrix positions,
      Matrix scales,
      Function<StateSpace, ModalModel> modes) {}

  private final Source source;
  private final int reach;
  private final Directions left;
  private final Directions right;
  private final Quadruplet.Tangential pencil;
  private final LeadingSvd svd;
  private final double[] values;
  private final double[] levels;

  private TangentialTruncation(
      Source source, int reach, Directions left, Directions right, Quadruplet.Tangential pencil) {
    this.source = source;
    this.reach = reach;
    this.left = left;
    this.right = right;
    this.pencil = pencil;
    int size = Math.min(pencil.e().rows(), pencil.e().columns());
    svd = LeadingSvd.of(pencil.e(), Math.min(reach, size));
    values = svd.values();
    levels = levels(size);
  }

  /** The truncation for orders up to {@code reach}, if the quadruplet gives tangential entries. */
  static Optional<Truncation> of(Source source, int reach) {
    Selection selection = source.selection;
    int vectors = (int) (ROWS_A_STATE * reach + SPARE_ROWS) / 2;
    int[] places = places(selection.count(), 2 * vectors);
    if (places.length < 2) {
      return Optional.empty();
    }
    int outputs = selection.problem().outputs();
    double[] outputScales = Arrays.copyOf(source.scales.array(), outputs);
    double[] inputScales =
        Arrays.copyOfRange(source.scales.array(), outputs, source.scales.columns());
    Directions left =
        new Directions(
            selection, source.positions.array(), every(places, 1), vectors, outputScales, true);
    Directions right =
        new Directions(
            selection, source.positions.array(), every(places, 0), vectors, inputScales, false);
    return source
        .quadruplet
        .tangential(left.tangents(), right.tangents())
        .map(pencil -> new TangentialTruncation(source, reach, left, right, pencil));
  }

  /** Nearly even places. On exactly even ones, a long delay would pass for a short one. */
  private static int[] places(int count, int wanted) {
    int[] places = new int[Math.min(count, wanted)];
    double stride = (count - 1.0) / Math.max(1, places.length - 1);
    for (int k = 1; k < places.length; k++) {
      double jitter = k + 1 < places.length ? (k * k * 0.6180339887498949 % 1 - 0.5) / 2 : 0;
      int place = (int) Math.round((k + jitter) * stride);
      places[k] = Math.min(count - places.length + k, Math.max(places[k - 1] + 1, place));
    }
    return places;
  }

  private static int[] every(int[] places, int first) {
    int[] picked = new int[(places.length + 1 - first) / 2];
    Arrays.setAll(picked, k -> places[2 * k + first]);
    return picked;
  }

  /**
   * For each order, the white noise that would leave as much of E. Of noise alone, truncation
   * leaves about the cube of the share of rows that it leaves.
   */
  private double[] levels(int size) {
    double unitNoise = 0;
    for (int i = 0; i < left.positions.length; i++) {
      for (int j = 0; j < right.positions.length; j++) {
        double entry = left.widths[i] * right.widths[j] / (left.positions[i] - right.positions[j]);
        unitNoise += Double.isFinite(entry) ? entry * entry : 0;
      }
    }
    Problem problem = source.selection.problem();
    double unit = source.quadruplet.timeUnit();
    double perEntry = problem.norm() / Math.sqrt(problem.data().array().length / 2.0);
    double scale =
        (source.quadruplet.isDiscrete() ? source.quadruplet.data().sampleTime().orElse(1) : unit)
            / (perEntry * Math.sqrt(unitNoise));
    double tail = Math.pow(Dense.norm(pencil.e()), 2);
    for (double value : values) {
      tail -= value * value;
    }
    // The difference is rounding once it is less than the values found allow.
    double last = values[values.length - 1];
    tail = Math.max(0, Math.min(tail, last * last * (size - values.length)));
    double[] found = new double[values.length + 1];
    for (int order = values.length; order >= 0; order--) {
      found[order] = scale * Math.sqrt(tail * Math.pow(size / (size - order + 1.0), 3));
      tail += order > 0 ? values[order - 1] * values[order - 1] : 0;
    }
    // The last few singular values of noise can be as small as those of exact data.
    int telling = Math.max(0, size - 2 - size / 20);
    for (int order = telling + 1; order < found.length; order++) {
      found[order] = found[telling];
    }
    return found;
  }

  @Override
  public int rank() {
    int rank = 0;
    while (rank < Math.min(reach, values.length) && values[rank] > ROUNDING * values[0]) {
      rank++;
    }
    return rank;
  }

  @Override
  public int reach() {
    return reach;
  }

  @Override
  public double level(int order) {
    return levels[order];
  }

  @Override
  public boolean canGrow() {
    return rank() == reach;
  }

  @Override
  public Truncation upTo(int order) {
    return of(source, order).orElseThrow();
  }

  /** E does not see D, so D is the part of B along the directions that E's range cannot explain. */
  @Override
  public ModalModel model(int wanted) {
    int order = Math.min(wanted, rank());
    double[] ones = new double[order];
    Arrays.fill(ones, 1);
    double[] roots = new double[order];
    Arrays.setAll(roots, k -> 1 / Math.sqrt(values[k]));
    Matrix u = svd.left(ones);
    Matrix v = svd.right(roots);
    Matrix l = left.stacked();
    Matrix d = Matrix.zeros(l.columns(), pencil.b().columns());
    if (source.quadruplet.data() instanceof FrequencySamples data && data.feedthrough().isEmpty()) {
      d = Svd.of(outside(u, l)).solve(outside(u, pencil.b()), ROUNDING);
    }
    Matrix b =
        Dense.scaleRows(roots, Dense.transposeTimes(u, Dense.minus(pencil.b(), Dense.times(l, d))));
    Matrix along = Dense.transposeTimes(right.stacked(), v);
    // UᵀE = ΣVᵀ, so the part ES of A needs no product with E.
    Matrix shifted = Dense.scaleRows(values, Dense.transposeTimes(v, timesNodes(v)));
    StateSpace model =
        source.quadruplet.model(
            Dense.minus(shifted, Dense.times(b, along)),
            b,
            Dense.minus(Dense.times(pencil.c(), v), Dense.times(d, along)));
    return source.modes.apply(
        StateSpace.of(model.a(), model.b(), model.c(), Dense.plus(model.d(), d)).like(model));
  }

  /** SX, where S multiplies each right vector by its node. */
  private Matrix timesNodes(Matrix x) {
    List<Complex> nodes = ((FrequencySamples) source.quadruplet.data()).nodes();
    List<Integer> samples = right.tangents().samples();
    Matrix product = Matrix.zeros(x.rows(), x.columns());
    double[] from = x.array();
    double[] to = product.array();
    int half = from.length / 2;
    for (int v = 0, width = x.columns(); v < samples.size(); v++) {
      Complex node = nodes.get(samples.get(v)).times(source.quadruplet.timeUnit());
      for (int at = v * width; at < (v + 1) * width; at++) {
        to[at] = node.re() * from[at] + node.im() * from[at + half];
        to[at + half] = node.re() * from[at + half] - node.im() * from[at];
      }
    }
    return product;
  }

  private static Matrix outside(Matrix basis, Matrix x) {
    return Dense.minus(x, Dense.times(basis, Dense.transposeTimes(basis, x)));
  }
}
