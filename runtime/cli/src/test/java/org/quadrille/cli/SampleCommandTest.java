package org.quadrille.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Weighting;
import org.quadrille.numerics.Misfit;
import org.quadrille.runtime.Quadrille;

class SampleCommandTest {
  private static final Quadrille QUADRILLE = Quadrille.create();

  /** Stable in both time domains, with a feedthrough. */
  private static final StateSpace SYSTEM =
      StateSpace.of(
          Matrix.wrap(2, 2, new double[] {-0.3, 0.8, -0.8, -0.3}),
          Matrix.wrap(2, 2, new double[] {1, 0, 2, 1}),
          Matrix.wrap(1, 2, new double[] {1, -3}),
          Matrix.wrap(1, 2, new double[] {0.5, 0}));

  @TempDir Path folder;
  private Path samples;

  @BeforeEach
  void nameOutput() {
    samples = folder.resolve("samples.mat");
  }

  private Invocation sample(StateSpace system, String options) {
    Path model = folder.resolve("model.json");
    QUADRILLE.from(system).output(model).convert();
    return Invocation.of(
        Stream.concat(Stream.of("sample", model, "-o", samples), Stream.of(options.split(" ")))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "false, quadbt, --rule exp-trapezoid",
    "false, quadbt, --rule uniform --to 5 --infinity",
    "false, fd-quad-irka, --rule gauss-legendre --derivatives",
    "false, loewner, --rule tangent --scale 2 --count 30",
    "false, ni-adi-bt, --damping 0.1 --count 40",
    "false, quadbt, --rule uniform-times",
    "false, quadbt, --rule uniform-times --response step --to 20",
    "false, td-quad-irka, --rule gauss-legendre-times --count 30",
    "true, fd-quad-dtirka, --count 50",
    "true, quadbt, --rule uniform --count 33",
    "true, ni-pork-dtbt, --rule uniform --damping 0.05 --count 20",
    "true, td-dtirka, --rule uniform-times"
  })
  void theSamplesOfEachRuleGiveTheModelBack(boolean discrete, String method, String options) {
    StateSpace system = discrete ? SYSTEM.withSampleTime(0.01) : SYSTEM;
    sample(system, options).succeeds();
    StateSpace found = QUADRILLE.from(samples).method(method).order(2).reduce().stateSpace();
    assertEquals(system.sampleTime(), found.sampleTime());
    assertEquals(0, Misfit.of(found, system, Weighting.UNIFORM).relative(), 1e-8);
  }

  @ParameterizedTest
  @CsvSource({
    "--rule simpson, exp-trapezoid",
    "--from 0, above zero",
    "--from 5 --to 1, lower number",
    "--count 1, from 2",
    "--damping 1, between 0 and 1",
    "--rule tangent --infinity, reaches infinity",
    "--rule uniform-times --damping 0.1, does not go with",
    "--rule gauss-legendre-times --count 20000, fewer nodes",
    "--response step, does not go with"
  })
  void aRuleThatCannotBeUsedIsRefused(String options, String cause) {
    sample(SYSTEM, options).exits(2, cause);
    assertFalse(Files.exists(samples));
  }

  @Test
  void samplesAreNoModelAndTheModelIsNeverOverwritten() {
    sample(SYSTEM, "--count 9")
        .succeeds()
        .prints("model.json: 1 output, 2 inputs, a model of 2 states", "Took       9 samples");
    Invocation.of("sample", samples, "-o", folder.resolve("x.mat")).exits(2, "not a model");
    Path model = folder.resolve("model.json");
    Invocation.of("sample", model, "-o", model).exits(2, "this is the input");
  }
}
