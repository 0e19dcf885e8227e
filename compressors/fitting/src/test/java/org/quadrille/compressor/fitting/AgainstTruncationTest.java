package org.quadrille.compressor.fitting;

import static org.quadrille.compressor.fitting.Runs.assertAtMost;
import static org.quadrille.compressor.fitting.Runs.error;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrille.api.Complex;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Target;
import org.quadrille.numerics.Dense;
import org.quadrille.testkit.TestContext;

/** At a given order, the default is no worse on its samples than QuadBT with refitted residues. */
class AgainstTruncationTest {
  static Stream<Arguments> cases() {
    FrequencySamples line =
        Networks.sample(s -> Networks.line(s, 6), 2, Networks.linear(0.005, 1, 200));
    FrequencySamples tee =
        Networks.noisy(Networks.sample(Networks::tee, 3, Networks.linear(0.01, 1, 120)), 0.01);
    StateSpace modes = Networks.resonator(10, 1, 1, 0.02);
    StateSpace discrete =
        StateSpace.of(
                Dense.scale(0.75, Dense.plus(Matrix.identity(10), modes.a())),
                modes.b(),
                modes.c(),
                modes.d())
            .withSampleTime(1);
    List<Complex> uneven =
        IntStream.rangeClosed(1, 16)
            .mapToObj(k -> new Complex(0, 3 * Math.pow(k / 16.0, 2)).exp())
            .toList();
    FrequencySamples few = Networks.sample(discrete, uneven);
    return Stream.of(
        Arguments.of(line, 20),
        Arguments.of(line, 32),
        Arguments.of(tee, 6),
        Arguments.of(tee, 15),
        Arguments.of(few, 4),
        Arguments.of(few, 6),
        Arguments.of(few, 8));
  }

  @ParameterizedTest(name = "{index}: order {1}")
  @MethodSource("cases")
  void theDefaultIsNoWorse(FrequencySamples samples, int order) {
    Target target = new Target.Order(order);
    TestContext context = new TestContext(samples);
    StateSpace truncated = context.delegate("bt", samples, target, Map.of()).model();
    StateSpace refitted =
        new RefineCompressor()
            .compress(context.build(truncated), target, new TestContext(samples).set("steps", 0))
            .model();
    assertAtMost(error(refitted, samples), error(Runs.fit(samples, target), samples));
  }
}
