package org.quadrille.numerics.passivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.api.Passivity.Violation;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.response.FrequencyResponse;

/**
 * A continuous-time network's {@link PortActivity} from DC to infinity. It starts on a grid whose
 * step is a fraction of the distance to the nearest pole, which no peak of a rational function can
 * slip through, and is then refined where that matters.
 */
final class ActivityProfile {
  /** A value beyond the limit by no more than this, relative to ‖G‖, is rounding. */
  static final double ROUNDING = 1e-11;

  private static final double STEP = 0.3;
  private static final double BEYOND_POLES = 100;
  private static final int REFINEMENTS = 40;

  /** Bounds the memory that responses of many ports take. */
  private static final int ENTRIES_AT_ONCE = 1 << 21;

  /**
   * The half-size test finds the squares of the crossings. If the poles span more than this ratio,
   * the outermost keep too few digits.
   */
  private static final double HALF_SIZE_RANGE = 1e8;

  /** The activity at a frequency, and the rounding error that it may hold. */
  record Point(double frequency, double activity, double noise) {}

  private record Sample(double frequency, double activity, double size, double asymmetry) {}

  private final StateSpace model;
  private final Optional<ResponseBounds> bounds;
  private final Function<List<Complex>, ComplexMatrix> response;
  private final boolean scattering;
  private final TreeMap<Double, Point> points = new TreeMap<>();
  private final double slowest;
  private final double fastest;
  private final double typicalSize;
  private final boolean reciprocal;

  ActivityProfile(
      StateSpace model, List<Complex> poles, Optional<ResponseBounds> bounds, boolean scattering) {
    this.bounds = bounds;
    this.model = model;
    response = FrequencyResponse.of(model);
    this.scattering = scattering;
    fastest = poles.stream().mapToDouble(Complex::abs).max().orElse(1);
    slowest = Math.max(1e-30 * fastest, poles.stream().mapToDouble(Complex::abs).min().orElse(1));
    List<Sample> samples = sample(grid(poles));
    double[] sizes = samples.stream().mapToDouble(Sample::size).sorted().toArray();
    typicalSize = Math.max(sizes[sizes.length / 2], Dense.norm(model.d()));
    reciprocal = samples.stream().allMatch(s -> s.asymmetry <= point(s).noise / 10);
    keep(samples);
    ComplexMatrix d = ComplexMatrix.ofReal(Matrix.wrap(1, entries(), model.d().array()));
    keep(samples(List.of(Double.POSITIVE_INFINITY), d));
  }

  private List<Double> grid(List<Complex> poles) {
    double[] re = poles.stream().filter(p -> p.im() >= 0).mapToDouble(Complex::re).toArray();
    double[] im = poles.stream().filter(p -> p.im() >= 0).mapToDouble(Complex::im).toArray();
    List<Double> grid = new ArrayList<>(List.of(0.0));
    double at = slowest / BEYOND_POLES;
    for (int k = 8; k > 0; k--) {
      grid.add(at / Math.pow(4, k));
    }
    while (at < BEYOND_POLES * fastest) {
      grid.add(at);
      double nearest = 16 * at * at;
      for (int k = 0; k < re.length; k++) {
        nearest = Math.min(nearest, re[k] * re[k] + (at - im[k]) * (at - im[k]));
      }
      at += Math.max(STEP * Math.sqrt(nearest), 1e-15 * at);
    }
    for (int k = 0; k < 8; k++) {
      grid.add(at * Math.pow(4, k));
    }
    return grid;
  }

  private int entries() {
    return model.inputs() * model.inputs();
  }

  private List<Sample> sample(List<Double> frequencies) {
    List<Sample> samples = new ArrayList<>();
    int batch = Math.max(1, ENTRIES_AT_ONCE / entries());
    for (int from = 0; from < frequencies.size(); from += batch) {
      List<Double> part = frequencies.subList(from, Math.min(frequencies.size(), from + batch));
      List<Complex> nodes = part.stream().map(frequency -> new Complex(0, frequency)).toList();
      samples.addAll(samples(part, response.apply(nodes)));
    }
    return samples;
  }

  private List<Sample> samples(List<Double> frequencies, ComplexMatrix values) {
    double[] activities = PortActivity.of(values, model.inputs(), scattering);
    List<Sample> samples = new ArrayList<>();
    for (int k = 0; k < activities.length; k++) {
      samples.add(
          new Sample(
              frequencies.get(k),
              activities[k],
              PortActivity.size(values, k),
              PortActivity.asymmetry(values, k, model.inputs())));
    }
    return samples;
  }

  private Point point(Sample sample) {
    double size = scattering ? 1 : sample.size + 1e-2 * typicalSize;
    return new Point(
        sample.frequency, sample.activity, Double.isFinite(size) ? ROUNDING * size : 0);
  }

  private void keep(List<Sample> samples) {
    samples.forEach(sample -> points.put(sample.frequency, point(sample)));
  }

  /** The most that a passive network's activity can be. */
  double limit() {
    return scattering ? 1 : 0;
  }

  boolean isActive(Point point) {
    return point.activity > limit() + point.noise;
  }

  /** The most active point known, where a violation comes before any rounding error. */
  Point worst() {
    Point worst = points.firstEntry().getValue();
    for (Point point : points.values()) {
      // Rounding alone must not move a peak away from DC.
      boolean higher = point.activity > worst.activity + point.noise / 1000;
      if (isActive(point) == isActive(worst) ? higher : isActive(point)) {
        worst = point;
      }
    }
    return worst;
  }

  /** Looks at, and between, all the frequencies where the activity can cross this level. */
  void searchLevel(double level) {
    if (model.order() == 0 || typicalSize == 0) {
      return;
    }
    double centre = Math.sqrt(Math.max(slowest, 1e-12 * fastest) * fastest);
    // On the level itself, a lossless network would make the pencil singular.
    double lifted = level + ROUNDING * (scattering ? 1 : 1e-2 * typicalSize);
    boolean halfSize = reciprocal && fastest < HALF_SIZE_RANGE * slowest;
    Optional<List<Point>> found =
        bounds
            .map(
                known ->
                    new Bisection(
                        known, lifted, at -> sample(at).stream().map(this::point).toList()))
            .flatMap(
                bisection -> bisection.run(new ArrayList<>(points.values()), affordable(halfSize)));
    if (found.isPresent()) {
      found.get().forEach(point -> points.put(point.frequency, point));
      return;
    }
    Hamiltonian hamiltonian = new Hamiltonian(model, scattering, lifted, centre, typicalSize);
    double[] crossings = halfSize ? hamiltonian.reciprocalCandidates() : hamiltonian.candidates();
    Arrays.sort(crossings);
    List<Double> probes = new ArrayList<>();
    double before = 0;
    for (double crossing : crossings) {
      probes.add((before + crossing) / 2);
      before = crossing;
    }
    probes.add(2 * before);
    keep(sample(probes));
  }

  /** The samples that take about a quarter of the time of the Hamiltonian's eigenvalues. */
  private double affordable(boolean halfSize) {
    double ports = model.inputs();
    double sample = model.order() * (entries() + 20.0) + 20 * ports * ports * ports;
    return Math.pow((halfSize ? 1 : 2) * model.order(), 3) / 2 / sample;
  }

  /**
   * Climbs every local maximum that might pass {@code level}, until it is known to this fraction of
   * its distance from the limit, and returns them all.
   */
  List<Point> climb(double level, double precision) {
    for (int round = 0; ; round++) {
      List<Point> line = new ArrayList<>(points.values());
      List<Point> peaks = new ArrayList<>();
      List<Double> probes = new ArrayList<>();
      for (int k = 0; k < line.size(); k++) {
        Point left = line.get(Math.max(k - 1, 0));
        Point peak = line.get(k);
        Point right = line.get(Math.min(k + 1, line.size() - 1));
        if (peak.activity < left.activity || peak.activity < right.activity) {
          continue;
        }
        peaks.add(peak);
        double rise = possibleRise(left, peak, right);
        if (peak.activity + rise >= level
            && rise > Math.max(peak.noise / 10, precision * Math.abs(peak.activity - limit()))) {
          addProbes(left, peak, right, probes);
        }
      }
      probes.removeIf(points::containsKey);
      // More peaks than a response of this order can have are rounding, on a lossless plateau.
      boolean rounding = round > 1 && probes.size() > 24 * (model.order() + 1);
      if (probes.isEmpty() || rounding || round == REFINEMENTS) {
        return peaks;
      }
      keep(sample(probes));
    }
  }

  /** The most that a concave function through three points can exceed the middle one. */
  private static double possibleRise(Point left, Point peak, Point right) {
    double before = peak.frequency - left.frequency;
    double after = right.frequency - peak.frequency;
    if (before == 0 || !Double.isFinite(after)) {
      return 0;
    }
    return Math.max(
        (peak.activity - left.activity) * after / before,
        (peak.activity - right.activity) * before / after);
  }

  /** Quarters the gaps beside a peak. */
  private static void addProbes(Point left, Point peak, Point right, List<Double> probes) {
    for (int quarter = 1; quarter < 4; quarter++) {
      probes.add(peak.frequency + (left.frequency - peak.frequency) * quarter / 4);
      probes.add(peak.frequency + (right.frequency - peak.frequency) * quarter / 4);
    }
  }

  /** The ranges where the network is active, with their edges found by bisection. */
  List<Violation> violations() {
    sharpenEdges();
    List<Point> line = new ArrayList<>(points.values());
    List<Violation> bands = new ArrayList<>();
    for (int first = 0; first < line.size(); first++) {
      if (isActive(line.get(first))) {
        int last = first;
        while (last + 1 < line.size() && isActive(line.get(last + 1))) {
          last++;
        }
        double from = line.get(first).frequency;
        double to = line.get(last).frequency;
        // A violation that only fades into rounding, far from all poles, runs to the axis's end.
        boolean toZero = from < slowest / BEYOND_POLES && onLimit(line.subList(0, first));
        boolean toInfinity =
            to > fastest * BEYOND_POLES && onLimit(line.subList(last + 1, line.size()));
        bands.add(new Violation(toZero ? 0 : from, toInfinity ? Double.POSITIVE_INFINITY : to));
        first = last;
      }
    }
    return bands;
  }

  private boolean onLimit(List<Point> stretch) {
    return stretch.stream().allMatch(p -> p.activity >= limit() - p.noise);
  }

  private void sharpenEdges() {
    List<Point[]> edges = new ArrayList<>();
    Point before = points.firstEntry().getValue();
    for (Point point : points.headMap(Double.POSITIVE_INFINITY).values()) {
      if (isActive(point) != isActive(before)) {
        edges.add(new Point[] {before, point});
      }
      before = point;
    }
    // Only each edge's last pair of points is kept, so that rounding cannot split a band.
    for (int round = 0; round < 32 && !edges.isEmpty(); round++) {
      List<Double> middles = new ArrayList<>();
      for (Point[] edge : edges) {
        middles.add((edge[0].frequency + edge[1].frequency) / 2);
      }
      List<Sample> samples = sample(middles);
      for (int k = 0; k < edges.size(); k++) {
        Point[] edge = edges.get(k);
        Point middle = new Point(middles.get(k), samples.get(k).activity, edge[0].noise);
        edge[isActive(middle) == isActive(edge[0]) ? 0 : 1] = middle;
      }
    }
    for (Point[] edge : edges) {
      points.put(edge[0].frequency, edge[0]);
      points.put(edge[1].frequency, edge[1]);
    }
  }
}
