package org.quadrille.compressor.irka;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Context;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.TimeSamples;
import org.quadrille.numerics.BalancedForm;
import org.quadrille.numerics.Responses;

/** Where IRKA starts, as the options say. */
final class Start {
  /** Random shifts reach no lower than this share of the highest frequency. */
  private static final double WIDEST_BAND = 1e-4;

  private final Quadruplet quadruplet;
  private final Context context;
  private final List<Complex> given;
  private final boolean canBalance;

  Start(Quadruplet quadruplet, Context context) {
    this.quadruplet = quadruplet;
    this.context = context;
    given = GivenShifts.parse(context.get(Irka.SHIFTS), quadruplet.data().isDiscrete());
    String choice = context.get(Irka.START);
    if (choice.equals(given.isEmpty() ? "given" : "random")) {
      throw new BadInputException(
          given.isEmpty()
              ? "irka.start is 'given', but there are no shifts. Set irka.shifts, such as '2, 1+10i'."
              : "irka.start is 'random', but irka.shifts is set. Leave one of them out.");
    }
    canBalance = context.get(Irka.SIDES).equals("two") || hasPencil(quadruplet);
    if (!canBalance && choice.equals("bt") && given.isEmpty()) {
      context.note("These samples allow no balanced truncation, so IRKA began at random shifts.");
    }
  }

  private static boolean hasPencil(Quadruplet quadruplet) {
    try {
      return quadruplet.a().rows() >= 0;
    } catch (BadInputException refusal) {
      return false;
    }
  }

  /** Whether the data gives E and A, which the single-sided form can do without. */
  boolean canBalance() {
    return canBalance;
  }

  boolean isGiven() {
    return !given.isEmpty();
  }

  boolean isTruncation() {
    return !isGiven() && context.get(Irka.START).equals("bt");
  }

  /** The order that the given shifts make, with their conjugates and the kept states. */
  int givenOrder() {
    int order = quadruplet.keptStates();
    for (Complex shift : given) {
      order += shift.im() == 0 ? 1 : 2;
    }
    return order;
  }

  /** Refuses an order that the data cannot support, whatever the start. */
  Optional<BalancedForm> balance(int order) {
    if (isGiven() && order != givenOrder()) {
      throw new BadInputException(
          "irka.shifts makes a model of order "
              + givenOrder()
              + ", not "
              + order
              + ". Each shift that is not real counts twice, for its conjugate.");
    }
    if (canBalance) {
      return Optional.of(BalancedForm.of(order, quadruplet, context));
    }
    if (order > BalancedForm.orderLimit(quadruplet)) {
      throw new BadInputException("There are too few samples for order " + order + ".");
    }
    return Optional.empty();
  }

  /** The given or random shifts, with random directions. */
  Triplets arbitrary(int order) {
    SplittableRandom random = new SplittableRandom(context.get(Irka.SEED));
    SystemData data = quadruplet.data();
    List<Complex> shifts = new ArrayList<>();
    for (Complex shift :
        isGiven() ? given : randomShifts(order - quadruplet.keptStates(), random)) {
      shifts.add(quadruplet.toPencil(shift));
    }
    return Triplets.closing(
        shifts,
        directions(data.outputs(), shifts.size(), random),
        directions(data.inputs(), shifts.size(), random),
        quadruplet.isDiscrete());
  }

  private static ComplexMatrix directions(int ports, int count, SplittableRandom random) {
    ComplexMatrix directions = ComplexMatrix.zeros(ports, count);
    double[] entries = directions.re().array();
    for (int k = 0; k < entries.length; k++) {
      entries[k] = random.nextDouble(-1, 1);
    }
    return directions;
  }

  /** One shift in each of equal stretches of the data's band, on a logarithmic scale. */
  private List<Complex> randomShifts(int states, SplittableRandom random) {
    SystemData data = quadruplet.data();
    DoubleSummaryStatistics band = band(data);
    double highest = band.getCount() == 0 ? 1 / data.sampleTime().orElse(1) : band.getMax();
    double share = Math.max(WIDEST_BAND, Math.min(0.1, band.getMin() / highest));
    int count = (states + 1) / 2;
    List<Complex> shifts = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double size = highest * StrictMath.pow(share, (k + random.nextDouble()) / count);
      double angle = 2 * k + 1 == states ? 0 : random.nextDouble(1, 1.5);
      Complex s = Complex.polar(size, angle);
      shifts.add(data.isDiscrete() ? s.times(data.sampleTime().getAsDouble()).exp() : s);
    }
    return shifts;
  }

  /** Positive frequencies that the data tells of, in rad/s. */
  private static DoubleSummaryStatistics band(SystemData data) {
    List<Double> frequencies = new ArrayList<>();
    if (data instanceof FrequencySamples samples) {
      for (int k = 0; k < samples.count(); k++) {
        frequencies.add(data.isDiscrete() ? samples.frequency(k) : samples.nodes().get(k).abs());
      }
    } else if (data instanceof TimeSamples samples) {
      double duration = samples.time(samples.count() - 1) - samples.time(0);
      double nodes = samples.quadratureNodes().map(own -> 2 * own.length).orElse(samples.count());
      frequencies.addAll(List.of(Math.PI / duration, Math.PI * (nodes - 1) / duration));
    } else if (data instanceof StateSpace model) {
      for (Complex pole : Responses.poles(model)) {
        frequencies.add(
            data.isDiscrete()
                ? Math.min(pole.log().abs(), Math.PI) / data.sampleTime().getAsDouble()
                : pole.abs());
      }
    }
    return frequencies.stream().mapToDouble(x -> x).filter(x -> x > 0).summaryStatistics();
  }
}
