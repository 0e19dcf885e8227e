package org.quadrille.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quadrille.api.Exporter;
import org.quadrille.api.Matrix;
import org.quadrille.api.Outcome;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.Weighting;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Misfit;

/**
 * An exporter writes the model, the same on every run; keeps the user's text as text; and hides no
 * failure. Whether another program reads the file is for the author's own tests.
 */
public abstract class ExporterContract extends PluginContract<Exporter> {
  /** For subclasses. */
  protected ExporterContract() {
    super(Exporter.class);
  }

  /** A name under which the exporter writes a two-port. */
  protected abstract String fileName();

  @Test
  void itAcceptsItsOwnNameAndNotAStrangers() {
    assertTrue(plugin().accepts(fileName()));
    assertFalse(plugin().accepts("model.unheard-of"));
    assertFalse(plugin().accepts(""));
  }

  @Test
  void whatItWritesDependsOnTheModelWhichItLeavesAsItWas() throws IOException {
    StateSpace model = KnownSystem.model();
    StateSpace other =
        StateSpace.of(Dense.scale(2, model.a()), model.b(), model.c(), model.d()).like(model);
    assertFalse(
        text(plugin(), outcome("in.s2p", model)).equals(text(plugin(), outcome("in.s2p", other))),
        "two models gave the same file");
    assertTrue(Numbers.of(KnownSystem.model()).equals(Numbers.of(model)), "the model was changed");
  }

  @Test
  void oneInstanceServesManyThreads() throws Exception {
    Exporter exporter = plugin();
    Outcome outcome = outcome("in.s2p", KnownSystem.model());
    assertSameFromManyThreads(() -> text(exporter, outcome));
  }

  @Test
  void aLineBreakInTheUsersTextStartsNoLineOfATextFile() throws IOException {
    String name = "in\nstray-line.s2p";
    Outcome outcome =
        outcome(name, KnownSystem.model())
            .withCommand("quadrille reduce " + name)
            .withMessages(List.of(name), List.of(name));
    String file = text(plugin(), outcome);
    // Binary formats count their bytes, and in markup a line break is mere space.
    assertTrue(file.contains("\0") || file.startsWith("<") || !file.contains("\nstray-line"));
  }

  @Test
  void markupInTheUsersTextIsNoMarkupOfAPage() throws IOException {
    String name = "</script><stray>.s2p";
    String file =
        text(plugin(), outcome(name, KnownSystem.model()).withMessages(List.of(name), List.of()));
    assertFalse(file.startsWith("<") && file.contains("</script><stray>"));
  }

  @Test
  void anyOtherOutcomeIsWrittenOrRefused() throws IOException {
    StateSpace model = KnownSystem.model();
    StateSpace constant =
        StateSpace.of(Matrix.zeros(0, 0), Matrix.zeros(0, 2), Matrix.zeros(2, 0), model.d());
    StateSpace discrete =
        StateSpace.of(Dense.scale(0.1, model.a()), model.b(), model.c(), model.d())
            .withSampleTime(0.1);
    for (Outcome outcome :
        List.of(
            Outcome.of("samples", KnownSystem.frequencySamples()),
            Outcome.of("impulse", KnownSystem.impulseSamples()),
            Outcome.of("model", model),
            outcome("constant", constant.like(model)),
            outcome("impulse", KnownSystem.impulseSamples(), model),
            outcome("discrete", discrete, discrete))) {
      assertWorksOrRefuses(() -> assertFalse(text(plugin(), outcome).isEmpty()));
    }
  }

  @Test
  void aFullDiskIsNotHidden() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("No space left on device");
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            write(0);
          }
        };
    assertThrows(
        IOException.class, () -> write(plugin(), outcome("in.s2p", KnownSystem.model()), full));
  }

  private static Outcome outcome(String name, StateSpace model) {
    return outcome(name, KnownSystem.frequencySamples(), model);
  }

  private static Outcome outcome(String name, SystemData data, StateSpace model) {
    return Outcome.of(name, data)
        .withReduction(Reduction.of(model), List.of("test"))
        .withError(Misfit.of(model, data, Weighting.UNIFORM));
  }

  /** The file, a character for each byte. */
  private String text(Exporter exporter, Outcome outcome) throws IOException {
    ByteArrayOutputStream out =
        new ByteArrayOutputStream() {
          @Override
          public void close() {
            throw new AssertionError("the stream must stay open");
          }
        };
    write(exporter, outcome, out);
    return out.toString(StandardCharsets.ISO_8859_1);
  }

  private void write(Exporter exporter, Outcome outcome, OutputStream out) throws IOException {
    TestContext context = configured(new TestContext(outcome.data()));
    exporter.check(fileName(), outcome.data(), context);
    exporter.write(fileName(), outcome, out, context);
  }
}
