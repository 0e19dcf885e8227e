package org.quadrille.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.Complex;

class ReduceCommandTest {
  @TempDir Path folder;
  private Path input;

  @BeforeEach
  void writeInput() throws IOException {
    input = Invocation.resonator(folder.resolve("board.s1p"));
  }

  @Test
  void theSummaryTellsWhatWasReadMadeAndWritten() {
    Path model = folder.resolve("model.json");
    Invocation run =
        Invocation.of("reduce", input, "--method", "quadbt", "--order", 2, "-o", model)
            .succeeds()
            .prints(
                "board.s1p: S parameters, 1 port, 61 samples from 0 Hz to 60 MHz",
                "frequency > loewner > bt",
                "2 states, stable",
                "in S11",
                // The peak is 0.25 / (0.3 √(1 − 0.3²/4)), at 20 MHz × √(1 − 0.3²/2).
                "model: passive, largest gain 0.8429 at 19.54 MHz",
                "data:  passive",
                "Wrote      " + model);
    assertEquals("", run.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--method quadtb | Did you mean 'quadbt'?",
        "--method td-dtirka | Use the method 'fd-quad-irka'",
        "--oder 2 | Did you mean '--order'?",
        "--order two | --order must be a whole number, not 'two'",
        "--order 0 | at least 1",
        "--order 500 --method quadbt | order",
        "--order | '--order'",
        "--order 2 --tol 0.1 | not both",
        "--tol 5 | between 0 and 1",
        "--chain bt,,bt | names no compressor",
        "--weight log | uniform, relative",
        "--band-weight 1e9=2 | FROM:TO=FACTOR",
        "--band-weight 2:1=2 | lower frequency",
        "--method bt --delay auto | can follow the option 'delay'",
        "--time-limit 0 | positive number of seconds",
        "--set bt | ID.KEY=VALUE",
        "--source impulse | does not take this file",
        "--builder hankel | does not take frequency samples",
        "--container docker | plain, osgi",
        "--plugins nowhere | no such folder",
        "--format json | --out-dir"
      })
  void badUsageExitsWithTwoAndChangesNothing(String options, String expected) throws IOException {
    Path earlier = Files.writeString(folder.resolve("model.json"), "earlier");
    List<Object> args = new ArrayList<>(List.of("reduce", input, "-o", earlier));
    args.addAll(List.of(options.split(" ", -1)));
    assertEquals("", Invocation.of(args.toArray()).exits(2, expected).out());
    assertEquals("earlier", Files.readString(earlier));
  }

  @Test
  void oneBadFileDoesNotStopTheOthers() throws IOException {
    Path bad = Files.writeString(folder.resolve("bad.s1p"), "# MHz S RI\n1 0.5 x\n");
    Path last = Files.copy(input, folder.resolve("last.s1p"));
    Path out = folder.resolve("new/folder");
    Invocation run =
        Invocation.of(
                "reduce",
                input,
                bad,
                last,
                "--method",
                "bt",
                "--order",
                2,
                "--out-dir",
                out,
                "--format",
                "json,mat",
                "--json")
            .exits(2, "bad.s1p", "1 of 3 files failed");
    assertEquals(
        List.of(true, false, true),
        run.out().lines().map(line -> line.contains("\"ok\":true")).toList());
    assertTrue(Files.exists(out.resolve("board.json")) && Files.exists(out.resolve("last.mat")));
    assertFalse(Files.exists(out.resolve("bad.json")));
  }

  @Test
  void aNameThatTheSystemCannotUseFailsAlone() {
    Invocation.of("convert", "no\0name.s1p", input, "--out-dir", folder)
        .exits(2, "1 of 2 files failed");
    assertTrue(Files.exists(folder.resolve("board.mat")));
  }

  @Test
  void twoInputsMayNotShareAnOutput() throws IOException {
    Path other = Files.copy(input, Files.createDirectory(folder.resolve("b")).resolve("board.s1p"));
    Invocation.of("convert", input, other, "--out-dir", folder).exits(2, "also the output of");
    Invocation.of("convert", input, other, "-o", folder.resolve("x.mat")).exits(2, "--out-dir");
  }

  @Test
  void convertedDataGivesTheSameError() {
    Path data = folder.resolve("data.mat");
    Invocation.of("convert", input, "-o", data).succeeds();
    assertEquals(errorLine(input), errorLine(data));
  }

  @Test
  void aMissedToleranceIsSaidAndIsNoFailure() {
    Invocation.of("reduce", input, "--chain", "bt:1,bt", "--tol", 1e-6)
        .succeeds()
        .prints("TOLERANCE NOT MET");
  }

  @Test
  void verboseLogsEachStep() {
    Invocation.of("reduce", input, "--method", "bt", "--order", 2, "--verbose")
        .exits(0, "starting the compressor 'bt'", "singular values: ");
  }

  private static String errorLine(Path file) {
    return Invocation.of("reduce", file, "--method", "bt", "--order", 1)
        .succeeds()
        .out()
        .lines()
        .filter(line -> line.startsWith("Error"))
        .findAny()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bt", "interpolate", "irka"})
  void instabilityIsWarnedOfOnlyWhileItHolds(String step) throws IOException {
    // The poles of 0.25/(s² − 0.3s + 1) lie right of the axis.
    Path file =
        Invocation.sweep(
            folder.resolve("growing.s1p"),
            s -> new Complex(0.25, 0).dividedBy(s.times(s).plus(s.times(-0.3)).plus(Complex.ONE)));
    Path model = folder.resolve("growing.json");
    Invocation.of("reduce", file, "--order", 2, "--chain", step + ",feedthrough", "-o", model)
        .exits(0, "The model is unstable")
        .prints("UNSTABLE");
    Invocation kept = Invocation.of("reduce", model, "--order", 2, "--method", "bt");
    assertFalse(kept.succeeds().prints("UNSTABLE").err().contains("unstable"), kept.err());
    for (String cure : List.of(",stabilize", ",passive")) {
      Invocation run = Invocation.of("reduce", file, "--order", 2, "--chain", step + cure);
      assertFalse(run.succeeds().prints("2 states, stable").err().contains("unstable"), run.err());
    }
    // No passive model comes near this response, and the status must say so.
    Invocation.of("reduce", file, "--order", 2, "--chain", step + ",passive")
        .prints("TARGET MISSED");
  }

  @Test
  void hybridParametersGetAHintToWeighTheirUnitsAlike() throws IOException {
    StringBuilder text = new StringBuilder("# MHz H RI R 1\n");
    for (int megahertz = 1; megahertz <= 30; megahertz++) {
      Complex z = new Complex(100, 0).dividedBy(new Complex(1, megahertz / 10.0));
      text.append(megahertz + " " + z.re() + " " + z.im() + " -1 0 1 0 0.001 0\n");
    }
    Path file = Files.writeString(folder.resolve("hybrid.s2p"), text);
    Invocation.of("reduce", file, "--order", 1).succeeds().prints("mix ohms with siemens");
  }
}
