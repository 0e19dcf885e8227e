package org.quadrille.compressor.interpolation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.quadrille.api.Complex;
import org.quadrille.api.FrequencySamples;

/** The conditions of one side, chosen greedily: each goes where the model so far is worst. */
final class Nodes {
  private static final int POWER_STEPS = 8;

  private final Problem problem;
  private final Orientation orientation;
  private final boolean block;
  private final Map<Complex, List<Complex>> firstDirections;
  private final int[] directionsLeft;
  private final List<Condition> chosen = new ArrayList<>();

  /**
   * @param block whether a node takes all its directions before another is chosen
   * @param candidates the samples that this side may use
   * @param firstDirections the direction to begin with, at nodes where one is known to be good
   */
  Nodes(
      Problem problem,
      Orientation orientation,
      boolean block,
      IntPredicate candidates,
      Map<Complex, List<Complex>> firstDirections) {
    this.firstDirections = firstDirections;
    this.problem = problem;
    this.orientation = orientation;
    this.block = block;
    int length = orientation.directionLength(problem.samples());
    directionsLeft =
        IntStream.range(0, problem.samples().count())
            .map(k -> candidates.test(k) ? length : 0)
            .toArray();
  }

  List<Condition> chosen() {
    return chosen;
  }

  int states() {
    return Condition.states(chosen);
  }

  /** How many more conditions can be had at real nodes. */
  int realConditionsLeft() {
    return IntStream.range(0, directionsLeft.length)
        .filter(k -> statesAt(k) == 1)
        .map(k -> directionsLeft[k])
        .sum();
  }

  /**
   * Whether to take a real node next (1), a pair (2), or whichever is worst (0), so that the states
   * can come to a whole number: a lone real node is of use only if {@code room} is odd.
   */
  static int preferredStates(int room, int realConditionsLeft) {
    if (room == 1) {
      return 1;
    }
    return realConditionsLeft < 2 ? 2 : 0;
  }

  /** Adds a condition, of the preferred number of states if there is one; empty if none is left. */
  Optional<Condition> add(Residual residual, int preferredStates) {
    int last = chosen.isEmpty() ? -1 : chosen.get(chosen.size() - 1).sample();
    boolean unfinished = block && last >= 0 && directionsLeft[last] > 0;
    Optional<Integer> worst =
        IntStream.range(0, directionsLeft.length)
            .filter(k -> directionsLeft[k] > 0)
            .boxed()
            .max(
                Comparator.<Integer, Boolean>comparing(
                        k -> unfinished && k == last && preferredStates != 1)
                    .thenComparing(k -> statesAt(k) == preferredStates)
                    .thenComparingDouble(residual::size));
    Optional<Condition> condition = worst.map(k -> condition(k, residual));
    condition.ifPresent(chosen::add);
    worst.ifPresent(k -> directionsLeft[k]--);
    return condition;
  }

  /** Takes back the last condition, and uses its node no more. */
  void reject() {
    directionsLeft[chosen.remove(chosen.size() - 1).sample()] = 0;
  }

  private int statesAt(int k) {
    return Condition.states(problem.samples().nodes().get(k));
  }

  private Condition condition(int k, Residual residual) {
    FrequencySamples samples = problem.samples();
    List<List<Complex>> used =
        chosen.stream().filter(c -> c.sample() == k).map(Condition::direction).toList();
    List<List<Complex>> miss = orientation.sample(residual.table(), k, samples);
    if (statesAt(k) == 1) {
      miss =
          miss.stream().map(row -> row.stream().map(x -> new Complex(x.re(), 0)).toList()).toList();
    }
    List<Complex> first = used.isEmpty() ? firstDirections.get(samples.nodes().get(k)) : null;
    List<Complex> direction = first != null ? first : strongestDirection(miss, used);
    return new Condition(
        k,
        samples.nodes().get(k),
        direction,
        Vectors.times(orientation.sample(problem.strictlyProper(), k, samples), direction));
  }

  /** The unit b, orthogonal to those used, that makes ‖Rb‖ about as large as it can be. */
  private static List<Complex> strongestDirection(List<List<Complex>> r, List<List<Complex>> used) {
    int length = r.get(0).size();
    List<List<Complex>> adjoint =
        IntStream.range(0, length)
            .mapToObj(j -> r.stream().map(row -> row.get(j).conjugate()).toList())
            .toList();
    Comparator<List<Complex>> byGain =
        Comparator.comparingDouble(b -> Vectors.norm(Vectors.times(r, b)));
    List<Complex> direction =
        IntStream.range(0, length)
            .mapToObj(j -> Vectors.outside(used, Vectors.unit(length, j)))
            .filter(b -> Vectors.norm(b) > 0.1 / length)
            .map(Vectors::normalized)
            .max(byGain)
            .orElseThrow();
    for (int step = 0; step < POWER_STEPS; step++) {
      List<Complex> next = Vectors.times(adjoint, Vectors.times(r, direction));
      List<Complex> fresh = Vectors.outside(used, next);
      if (!(Vectors.norm(fresh) > 1e-3 * Vectors.norm(next))) {
        break;
      }
      direction = Vectors.normalized(fresh);
    }
    return direction;
  }
}
