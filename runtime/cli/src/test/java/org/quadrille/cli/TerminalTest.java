package org.quadrille.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.quadrille.api.BadInputException;

class TerminalTest {
  @Test
  void controlCharactersAreSpelledOut() {
    String typed = "a\033[2J\r\b" + (char) 0x9b + (char) 0x202e + "é";
    assertEquals("a\\u001b[2J\\u000d\\u0008\\u009b\\u202eé", new SafeText(UTF_8).lines(typed));
  }

  @Test
  void anAsciiTerminalGetsReadableText() {
    assertEquals(
        "3x3 <= 50 ohm, Muller \\u4e2d", new SafeText(US_ASCII).lines("3×3 ≤ 50 Ω, Müller 中"));
  }

  @Test
  void progressShowsOnlyOnATerminalAndIsWipedBeforeOtherText() {
    assertEquals("warning: careful", progressThenWarning(false));
    assertEquals("\rfit 50%\r       \rwarning: careful", progressThenWarning(true));
  }

  @Test
  void jsonIsOneLineOfAscii() {
    Failure failure = Failure.of(new BadInputException("\"é\"\n\\"));
    assertEquals(
        "{\"input\":\"a\",\"ok\":false,\"status\":2,\"message\":\"\\\"\\u00e9\\\"\\u000a\\\\\"}",
        JsonSummary.of(Path.of("a"), failure));
  }

  @Test
  void quantitiesTakeTheirPrefixAfterRounding() {
    assertEquals("1 GHz", Words.quantity(0.99999e9, "Hz"));
    assertEquals("2.5 ns", Words.quantity(2.5e-9, "s"));
    assertEquals("1e-20 s", Words.quantity(1e-20, "s"));
    assertEquals("-1.23e-5", Words.number(-1.2345e-5));
  }

  private static String progressThenWarning(boolean interactive) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(new ByteArrayOutputStream(), err, UTF_8, interactive);
    Progress progress = new Progress("", terminal, Log.off(), new Interruption());
    progress.progress("fit", 0.5);
    progress.warning("careful");
    return err.toString(UTF_8).stripTrailing();
  }
}
