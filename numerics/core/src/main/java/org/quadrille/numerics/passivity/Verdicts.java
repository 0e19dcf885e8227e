package org.quadrille.numerics.passivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.Complex;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Passivity;
import org.quadrille.api.Passivity.Violation;
import org.quadrille.api.Ports;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Modes;
import org.quadrille.numerics.Responses;
import org.quadrille.numerics.SymmetricEigen;
import org.quadrille.numerics.passivity.ActivityProfile.Point;

/**
 * The work of {@link org.quadrille.numerics.PassivityCheck}, which states what each method does.
 */
public final class Verdicts {
  private static final double ON_AXIS = 1e-14;
  private static final double PRECISION = 1e-9;
  private static final int MOST_LEVELS = 8;

  private final StateSpace original;
  private final boolean stable;
  private final ActivityProfile profile;

  private Verdicts(StateSpace model) {
    original = model;
    StateSpace form = Modes.ifWellConditioned(model).map(Modes::model).orElse(model);
    form = form.isDiscrete() ? bilinear(form) : form;
    Optional<Modes> modes = Modes.ifWellConditioned(form);
    form = modes.map(Modes::model).orElse(form);
    List<Complex> poles = Responses.poles(form);
    double fastest = poles.stream().mapToDouble(Complex::abs).max().orElse(0);
    double scale = fastest > 0 ? fastest : 1;
    stable = poles.stream().allMatch(pole -> pole.re() <= ON_AXIS * scale);
    if (poles.stream().anyMatch(pole -> isLossless(pole, scale))) {
      // G(s + ε) is passive if G is, and shows a bad residue on the axis as a violation beside it.
      Complex shift = new Complex(100 * ON_AXIS * scale, 0);
      Matrix a = Dense.plusScaled(form.a(), -shift.re(), Matrix.identity(form.order()));
      form = StateSpace.of(a, form.b(), form.c(), form.d());
      poles = poles.stream().map(pole -> pole.minus(shift)).toList();
      modes = Optional.empty();
    }
    profile = new ActivityProfile(form, poles, modes.map(ResponseBounds::new), isScattering(model));
  }

  private static boolean isLossless(Complex pole, double scale) {
    return pole.re() >= -ON_AXIS * pole.abs() && pole.re() <= ON_AXIS * scale;
  }

  /** The exact verdict on a network's model. */
  public static Passivity onModel(StateSpace network) {
    return new Verdicts(network).verdict();
  }

  /** The verdict on G + sK, from that on G. */
  public static Passivity withTerm(Passivity verdict, Matrix k, StateSpace network) {
    double rounding = ActivityProfile.ROUNDING * Dense.norm(k);
    if (isScattering(network) || Dense.norm(Dense.minus(k, Dense.transpose(k))) > rounding) {
      double end = Double.POSITIVE_INFINITY;
      return new Passivity(false, reported(end, network), end, List.of(new Violation(end, end)));
    }
    // A negative inductance or capacitance, like an unstable pole, does not show on the axis.
    boolean passive = verdict.passive() && SymmetricEigen.of(k).values()[0] >= -rounding;
    return new Passivity(passive, verdict.worst(), verdict.worstAt(), verdict.violations());
  }

  /** Where the violations peak, by adaptive sampling. */
  public static double[] violationPeaks(StateSpace network) {
    Verdicts check = new Verdicts(network);
    return check.profile.climb(check.profile.limit(), 0.02).stream()
        .filter(check.profile::isActive)
        .mapToDouble(peak -> check.frequency(peak.frequency()))
        .toArray();
  }

  /** The largest singular value, or the least eigenvalue of the Hermitian part, of each sample. */
  public static double[] measures(FrequencySamples network) {
    return Arrays.stream(activities(network)).map(value -> reported(value, network)).toArray();
  }

  private static double[] activities(FrequencySamples network) {
    return PortActivity.of(network.values(), network.inputs(), isScattering(network));
  }

  /**
   * One search for crossings, as a rule. For a passive model its level lies just over the highest
   * peak, which proves the verdict and the worst value together. Otherwise it lies at the limit,
   * which gives the bands, and the peaks within them are climbed.
   */
  private Passivity verdict() {
    Point worst = highestPeak();
    for (int round = 0; round < MOST_LEVELS; round++) {
      boolean active = profile.isActive(worst);
      double gap = Math.max(0, profile.limit() - worst.activity());
      double level = active ? profile.limit() : worst.activity() + 1e-6 * gap;
      profile.searchLevel(level);
      worst = highestPeak();
      if (active || worst.activity() <= level + worst.noise()) {
        break;
      }
    }
    List<Violation> bands = new ArrayList<>();
    for (Violation band : profile.violations()) {
      bands.add(new Violation(frequency(band.from()), frequency(band.to())));
    }
    return new Passivity(
        stable && bands.isEmpty(),
        reported(worst.activity(), original),
        frequency(worst.frequency()),
        bands);
  }

  private Point highestPeak() {
    profile.climb(Math.min(profile.limit(), profile.worst().activity()), 1e-2);
    profile.climb(profile.worst().activity(), PRECISION);
    return profile.worst();
  }

  /** The model's own frequency for one of the profile's. */
  private double frequency(double w) {
    return original.isDiscrete() ? 2 * Math.atan(w) / original.sampleTime().getAsDouble() : w;
  }

  /** The continuous-time model G((1 + s)/(1 − s)). */
  private static StateSpace bilinear(StateSpace model) {
    Matrix identity = Matrix.identity(model.order());
    Matrix inverse;
    try {
      inverse = Dense.solve(Dense.plus(model.a(), identity), identity);
    } catch (ArithmeticException poleAtMinusOne) {
      inverse = Dense.solve(Dense.plusScaled(model.a(), 1 + 1e-9, identity), identity);
    }
    Matrix b = Dense.times(inverse, model.b());
    return StateSpace.of(
        Dense.plusScaled(identity, -2, inverse),
        b,
        Dense.scale(2, Dense.times(model.c(), inverse)),
        Dense.minus(model.d(), Dense.times(model.c(), b)));
  }

  /** The verdict at the samples of a network. */
  public static Passivity onSamples(FrequencySamples samples) {
    boolean scattering = isScattering(samples);
    double[] activities = activities(samples);
    List<Violation> bands = new ArrayList<>();
    double worst = Double.NEGATIVE_INFINITY;
    double worstAt = 0;
    boolean inBand = false;
    for (int k = 0; k < samples.count(); k++) {
      double value = activities[k];
      double frequency = samples.frequency(k);
      if (value > worst) {
        worst = value;
        worstAt = frequency;
      }
      double noise = ActivityProfile.ROUNDING * PortActivity.size(samples.values(), k);
      boolean active = value > (scattering ? 1 : 0) + noise;
      if (active) {
        double from = inBand ? bands.remove(bands.size() - 1).from() : frequency;
        bands.add(new Violation(from, frequency));
      }
      inBand = active;
    }
    return new Passivity(bands.isEmpty(), reported(worst, samples), worstAt, bands);
  }

  private static double reported(double activity, SystemData data) {
    return isScattering(data) ? activity : 0 - activity;
  }

  private static boolean isScattering(SystemData data) {
    return data.ports().parameter() == Ports.Parameter.S;
  }
}
