package org.quadrille.compressor.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Context;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.TimeSamples;
import org.quadrille.numerics.Dense;

/**
 * An impulse or step response, as its discrete Fourier transform.
 *
 * <p>For n samples of Σ qμᵏ, the transform divided by z is exactly Σ q(1 − μⁿ)/(z − μ), whether or
 * not the record has died away. By Parseval's theorem, least squares on it is least squares on the
 * samples. A step's final value touches only the DC bin, so that bin is left out and gives the
 * value.
 */
final class TimeDomain implements Domain {
  private final TimeSamples samples;
  private final EvenRecord record;
  private final boolean step;
  private final Sweep sweep;

  TimeDomain(TimeSamples samples, Context context) {
    this.samples = samples;
    this.step = samples.excitation() == TimeSamples.Excitation.STEP;
    if (samples.count() < 4) {
      throw new BadInputException(
          "A fit needs at least 4 time samples, but there are " + samples.count() + ".");
    }
    if (!context.weighting().isUniform()) {
      context.warn("Weights apply to frequency samples. Time samples all count alike.");
    }
    this.record = EvenRecord.of(samples, context);
    int n = record.values().rows();
    ComplexMatrix spectrum = Spectrum.of(record.values());
    List<Complex> nodes = new ArrayList<>();
    Matrix weights = Matrix.zeros(spectrum.rows(), 1);
    for (int k = 0; k < spectrum.rows(); k++) {
      double angle = 2 * Math.PI * k / n;
      nodes.add(
          2 * k == n ? Bilinear.toS(new Complex(-1, 0)) : new Complex(0, Math.tan(angle / 2)));
      weights.set(k, 0, Math.sqrt((k == 0 || 2 * k == n ? 1.0 : 2.0) / n));
      Complex delay = Complex.polar(1, -angle);
      for (int e = 0; e < spectrum.columns(); e++) {
        spectrum.set(k, e, spectrum.get(k, e).times(delay));
      }
    }
    Sweep.Anchor strictlyProper =
        new Sweep.Anchor(1, Matrix.zeros(samples.outputs(), samples.inputs()));
    Sweep all =
        new Sweep(
            nodes,
            Sweep.table(spectrum),
            weights,
            samples.outputs(),
            samples.inputs(),
            strictlyProper);
    this.sweep = step ? all.subset(IntStream.range(1, all.count()).toArray()) : all;
  }

  @Override
  public Sweep sweep() {
    return sweep;
  }

  @Override
  public double errorScale() {
    double whole = Dense.norm(samples.isDiscrete() ? samples.values() : record.values());
    return whole > 0 ? Math.max(sweep.norm() / whole, 1e-30) : 1;
  }

  @Override
  public int independentSamples() {
    return Math.min(sweep.count(), samples.count() / 2 + 1);
  }

  /** In continuous time μ needs a real logarithm, and must not vanish before the record starts. */
  @Override
  public Complex confine(Complex pole) {
    Complex mu = Bilinear.toZ(pole);
    double least = Math.max(1e-4, Math.pow(1e-6, record.interval() / record.start()));
    if (samples.isDiscrete() || (pole.im() == 0 ? mu.re() : mu.abs()) >= least) {
      return pole;
    }
    return Bilinear.toS(pole.im() == 0 ? new Complex(least, 0) : Complex.polar(least, mu.arg()));
  }

  @Override
  public Complex toSweep(Complex pole) {
    Complex s = Bilinear.toS(samples.isDiscrete() ? pole : pole.times(record.interval()).exp());
    return pole.im() != 0 && s.im() == 0 ? new Complex(s.re(), 1e-3 * s.abs()) : s;
  }

  @Override
  public StateSpace model(List<Term> terms, Matrix constant) {
    int n = record.values().rows();
    Matrix d = startOfFeedthrough();
    List<Term> mapped = new ArrayList<>();
    for (Term term : terms) {
      Term inZ = Bilinear.toZ(term, constant);
      Complex mu = inZ.pole();
      Complex cut = Complex.ONE.minus(Complex.polar(Math.pow(mu.abs(), n), n * mu.arg()));
      Complex pole = samples.isDiscrete() ? mu : mu.log().times(1 / record.interval());
      Complex toStart = samples.isDiscrete() ? Complex.ONE : pole.times(-record.start()).exp();
      Term atZero = inZ.moved(pole, toStart.dividedBy(cut));
      if (step) {
        // The final value is the mean less the transient's, and D is the response at time zero.
        inZ.addTo(d, new Complex(-1.0 / n, 0).dividedBy(Complex.ONE.minus(mu)));
        atZero.addTo(d, Complex.ONE);
        atZero = atZero.moved(pole, samples.isDiscrete() ? mu.minus(Complex.ONE) : pole);
      }
      mapped.add(atZero);
    }
    return Term.model(mapped, d).like(samples);
  }

  /** A step's mean; otherwise D itself. */
  private Matrix startOfFeedthrough() {
    Matrix none = Matrix.zeros(samples.outputs(), samples.inputs());
    if (!step && !samples.isDiscrete()) {
      return samples.feedthrough().orElse(none);
    }
    Matrix rows = step ? record.values() : Slots.rows(samples.values(), 0, 1);
    for (int at = 0; at < rows.array().length; at++) {
      none.array()[at % rows.columns()] += rows.array()[at] / rows.rows();
    }
    return none;
  }
}
