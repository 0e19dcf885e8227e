package org.quadrille.exporter.matrices;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Exporter;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Matrix;
import org.quadrille.api.Outcome;
import org.quadrille.api.Ports;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.testkit.TestContext;

class TextExportsTest {
  /** 0.5 + 1/(s² + 2s + 5), with poles at −1 ± 2i and residues ∓i/4. */
  private static final StateSpace MODEL = companion(5, 2).withPorts(Ports.scattering(1, 75));

  private static final FrequencySamples DATA =
      FrequencySamples.continuous(
              List.of(new Complex(0, 2 * Math.PI), new Complex(0, 6 * Math.PI)),
              ComplexMatrix.zeros(2, 1),
              1,
              1)
          .withPorts(MODEL.ports());

  private final TestContext context = new TestContext();

  private static StateSpace companion(double a0, double a1) {
    return StateSpace.of(
        Matrix.wrap(2, 2, new double[] {0, 1, -a0, -a1}),
        Matrix.wrap(2, 1, new double[] {0, 1}),
        Matrix.wrap(1, 2, new double[] {1, 0}),
        Matrix.wrap(1, 1, new double[] {0.5}));
  }

  private static Outcome fitted(StateSpace model) {
    return Outcome.of("in", DATA).withReduction(Reduction.of(model), List.of("fit"));
  }

  private List<String> lines(Exporter exporter, String name, Outcome outcome) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    exporter.write(name, outcome, out, context);
    return out.toString(UTF_8).lines().toList();
  }

  private void assertRefused(Exporter exporter, String name, Outcome outcome, String cause) {
    String message =
        assertThrows(BadInputException.class, () -> lines(exporter, name, outcome)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private void assertResponseAt(double... hertz) throws IOException {
    List<String> lines = lines(new TouchstoneExporter(), "a.s1p", fitted(MODEL));
    assertEquals("# Hz S RI R 75.0", lines.get(1));
    assertEquals(hertz.length + 2, lines.size());
    for (int k = 0; k < hertz.length; k++) {
      double w = 2 * Math.PI * hertz[k];
      Complex g = Complex.ONE.dividedBy(new Complex(5 - w * w, 2 * w));
      double[] found =
          Arrays.stream(lines.get(k + 2).split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
      assertArrayEquals(new double[] {hertz[k], 0.5 + g.re(), g.im()}, found, 1e-12);
    }
  }

  @Test
  void touchstoneUsesTheGridOfTheDataOrAGivenOne() throws IOException {
    assertResponseAt(1, 3);
    context.set("points", 3);
    assertResponseAt(1, 2, 3);
    context.set("from", 0.1).set("to", 10).set("spacing", "log");
    assertResponseAt(0.1, 1, 10);
  }

  @Test
  void whatAFormatCannotHoldIsRefused() {
    assertRefused(new TouchstoneExporter(), "a.s2p", fitted(MODEL), ".s1p");
    assertTrue(new TouchstoneExporter().accepts("a.sNp"));
    assertRefused(new TouchstoneExporter(), "a.sNp", fitted(MODEL), ".s1p, or .ts");
    assertRefused(new JsonExporter(), "a.json", Outcome.of("in", DATA), "not samples");
    assertRefused(new PolesExporter(), "a.csv", fitted(companion(0, 0)), "repeated poles");
    context.set("to", 0.5);
    assertRefused(new TouchstoneExporter(), "a.s1p", fitted(MODEL), "touchstone.from");
    assertRefused(new TouchstoneExporter(), "a.s1p", Outcome.of("in", DATA), "only a model");
  }

  @Test
  void polesAndResiduesAreThePartialFractions() throws IOException {
    List<String> lines = lines(new PolesExporter(), "a.csv", fitted(MODEL));
    assertEquals("term,pole_re,pole_im,natural_hz,damping,r1_1_re,r1_1_im", lines.get(0));
    for (int row = 1; row <= 2; row++) {
      double sign = row == 1 ? 1 : -1;
      assertArrayEquals(
          new double[] {-1, 2 * sign, Math.sqrt(5) / (2 * Math.PI), 1 / Math.sqrt(5), 0, -sign / 4},
          Arrays.stream(lines.get(row).split(",", -1))
              .skip(1)
              .mapToDouble(Double::parseDouble)
              .toArray(),
          1e-14);
    }
    assertEquals("constant,,,,,0.5,0.0", lines.get(3));
  }

  @Test
  void aTableOfSamplesWarnsOfWhatItDrops() throws IOException {
    Outcome outcome = Outcome.of("in", DATA.withWeights(new double[] {1, 1}));
    assertEquals(
        List.of(
            "# parameter = S",
            "# z0 = 75.0",
            "Frequency (Hz),Re(S11),Im(S11)",
            "1.0,0.0,0.0",
            "3.0,0.0,0.0"),
        lines(new PolesExporter(), "a.csv", outcome));
    assertTrue(context.warnings().get(0).contains("weights"));
  }

  @Test
  void aTableNamesTheLabelsThatItDrops() throws IOException {
    Ports labelled = new Ports(Ports.Parameter.S, List.of(100.0), List.of("D1,2"));
    lines(new PolesExporter(), "a.csv", Outcome.of("in", DATA.withPorts(labelled)));
    assertTrue(context.warnings().get(0).contains("D1,2"));
  }
}
