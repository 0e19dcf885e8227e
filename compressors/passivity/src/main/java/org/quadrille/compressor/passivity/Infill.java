package org.quadrille.compressor.passivity;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Responses;

/**
 * Fills the gaps between samples, so that a model cannot buy passivity with a swing that no sample
 * sees. The value in a gap is a fitted model's, plus that model's residual, interpolated linearly.
 */
final class Infill {
  private static final int DENSE_ENOUGH = 20;

  /** So many poles within two widths of a gap can swing between its ends and its middle. */
  private static final int CROWD = 4;

  private static final double SWING = 3;

  /** A point that lies this share of the way from sample {@code gap} to the next. */
  private record Place(int gap, double share, double frequency, Complex node) {
    /** The straight line between a table's rows either side. */
    ComplexMatrix chord(ComplexMatrix table) {
      return plus(row(table, gap), share, plus(row(table, gap + 1), -1, row(table, gap)));
    }
  }

  private Infill() {}

  /**
   * The samples, and points in each gap where the fit has no spike of its own. The rival is at
   * least as close to the samples, but may swing between them. So the fit serves where it is much
   * the closer to a cubic through them.
   */
  static FrequencySamples added(FrequencySamples samples, StateSpace fit, StateSpace rival) {
    if (samples.isDamped() || samples.count() > DENSE_ENOUGH * (fit.order() + 50)) {
      return samples;
    }
    List<Place> places = places(samples, fit);
    List<ComplexMatrix> own = bulges(fit, samples, places);
    List<ComplexMatrix> others = rival.equals(fit) ? own : bulges(rival, samples, places);
    ComplexMatrix values = samples.values();
    List<Complex> nodes = new ArrayList<>();
    List<ComplexMatrix> rows = new ArrayList<>();
    for (int k = 0, at = 0; k < samples.count(); k++) {
      nodes.add(samples.nodes().get(k));
      rows.add(row(values, k));
      for (; at < places.size() && places.get(at).gap == k; at++) {
        Place place = places.get(at);
        ComplexMatrix expected = plus(cubic(samples, place), -1, place.chord(values));
        boolean swings =
            distance(others.get(at), expected) > SWING * distance(own.get(at), expected);
        ComplexMatrix bulge = (swings ? own : others).get(at);
        if (ComplexDense.norm(bulge) <= distance(row(values, k + 1), row(values, k))) {
          nodes.add(place.node);
          rows.add(plus(place.chord(values), 1, bulge));
        }
      }
    }
    return samplesLike(samples, nodes, rows);
  }

  /** The middle of each gap, and its quarters too where the fit's poles crowd. */
  private static List<Place> places(FrequencySamples samples, StateSpace fit) {
    ModalBasis axis = new ModalBasis(fit);
    List<Complex> poles = Responses.poles(fit);
    List<Place> places = new ArrayList<>();
    for (int k = 0; k + 1 < samples.count(); k++) {
      double low = samples.frequency(k);
      double width = samples.frequency(k + 1) - low;
      if (width > 1e-9 * low) {
        Complex middle = axis.node(low + width / 2);
        double reach = 2 * samples.nodes().get(k + 1).minus(samples.nodes().get(k)).abs();
        long near = poles.stream().filter(pole -> pole.minus(middle).abs() < reach).count();
        for (double share : near < CROWD ? new double[] {0.5} : new double[] {0.25, 0.5, 0.75}) {
          places.add(new Place(k, share, low + share * width, axis.node(low + share * width)));
        }
      }
    }
    return places;
  }

  /** For each place, how far the model's value lies off its own chord. */
  private static List<ComplexMatrix> bulges(
      StateSpace model, FrequencySamples samples, List<Place> places) {
    ComplexMatrix atSamples = Responses.frequency(model, samples.nodes());
    ComplexMatrix atPlaces = Responses.frequency(model, places.stream().map(Place::node).toList());
    List<ComplexMatrix> bulges = new ArrayList<>();
    for (int k = 0; k < places.size(); k++) {
      bulges.add(plus(row(atPlaces, k), -1, places.get(k).chord(atSamples)));
    }
    return bulges;
  }

  /** Lagrange interpolation from up to four samples. */
  private static ComplexMatrix cubic(FrequencySamples samples, Place place) {
    int first = Math.max(0, Math.min(place.gap - 1, samples.count() - 4));
    int end = Math.min(first + 4, samples.count());
    ComplexMatrix sum = ComplexMatrix.zeros(1, samples.values().columns());
    for (int i = first; i < end; i++) {
      double factor = 1;
      for (int j = first; j < end; j++) {
        double node = samples.frequency(j);
        factor *= i == j ? 1 : (place.frequency - node) / (samples.frequency(i) - node);
      }
      sum = plus(sum, factor, row(samples.values(), i));
    }
    return sum;
  }

  private static FrequencySamples samplesLike(
      FrequencySamples like, List<Complex> nodes, List<ComplexMatrix> rows) {
    ComplexMatrix values = ComplexMatrix.zeros(rows.size(), like.values().columns());
    for (int k = 0; k < rows.size(); k++) {
      Dense.insert(rows.get(k).re(), values.re(), k, 0);
      Dense.insert(rows.get(k).im(), values.im(), k, 0);
    }
    int ports = like.inputs();
    FrequencySamples filled =
        like.isDiscrete()
            ? FrequencySamples.discrete(
                nodes, values, ports, ports, like.sampleTime().getAsDouble())
            : FrequencySamples.continuous(nodes, values, ports, ports);
    return filled.withPorts(like.ports());
  }

  private static double distance(ComplexMatrix a, ComplexMatrix b) {
    return ComplexDense.norm(plus(a, -1, b));
  }

  private static ComplexMatrix row(ComplexMatrix table, int k) {
    Matrix re = Dense.block(table.re(), k, 0, 1, table.columns());
    return new ComplexMatrix(re, Dense.block(table.im(), k, 0, 1, table.columns()));
  }

  private static ComplexMatrix plus(ComplexMatrix a, double factor, ComplexMatrix b) {
    return new ComplexMatrix(
        Dense.plusScaled(a.re(), factor, b.re()), Dense.plusScaled(a.im(), factor, b.im()));
  }
}
