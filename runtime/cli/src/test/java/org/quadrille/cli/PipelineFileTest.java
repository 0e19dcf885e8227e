package org.quadrille.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipelineFileTest {
  @TempDir Path folder;
  private Path input;

  @BeforeEach
  void writeInput() throws IOException {
    input = Invocation.resonator(folder.resolve("board.s1p"));
  }

  @Test
  void thePipelineOfTheFirstReleaseStillRuns() throws IOException {
    List<String> rows = Files.readAllLines(input);
    Files.write(
        Files.createDirectory(folder.resolve("data")).resolve("impedance.csv"),
        rows.stream().skip(1).map(row -> row.replace(' ', ',')).toList());
    Path file = folder.resolve("pipeline.toml");
    try (InputStream fixture = getClass().getResourceAsStream("/release-1.0/pipeline.toml")) {
      Files.copy(fixture, file);
    }
    Invocation.of("run", file)
        .succeeds()
        .prints("loewner > bt > stabilize > refine", "2 states, stable");
    assertTrue(
        Files.exists(folder.resolve("model.json")) && Files.exists(folder.resolve("model.mat")));
  }

  @Test
  void aPipelineDoesWhatTheSameFlagsDo() throws IOException {
    Path file =
        pipeline(
            "chain = ['bt:2', 'bt']; order = 1; weight = 'relative'; band-weights = [{from = 1e7, to = 3e7, factor = 5}]");
    String flags =
        Invocation.of(
                "reduce",
                input,
                "--chain",
                "bt:2,bt",
                "--order",
                1,
                "--weight",
                "relative",
                "--band-weight",
                "1e7:3e7=5",
                "--json")
            .succeeds()
            .out();
    assertEquals(flags, Invocation.of("run", file, "--json").succeeds().out());
  }

  @Test
  void reduceCanUseAFilesMethods() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("m.toml"), "\uFEFF[methods.mine]\r\nchain = ['bt:2', 'bt']\r\n");
    Invocation.of("reduce", input, "--methods", file, "--method", "mine", "--order", 1)
        .succeeds()
        .prints("bt > bt");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "oder = 2 | 2 | Did you mean 'order'?",
        "order = '2' | 2 | order must be a whole number, not the text",
        "order = 2.5 | 2 | order must be a whole number",
        "order = 2; tol = 0.1 | 3 | not both",
        "order = | 2 | not TOML",
        "method = 'quadtb' | 2 | Did you mean 'quadbt'?",
        "source = 'frequenzy' | 2 | Did you mean 'frequency'?",
        "chain = [; 'bt',; 'i-prok',; ] | 4 | Did you mean 'i-pork'?",
        "chain = 'bt' | 2 | a list",
        "chain = [] | 2 | at least one",
        "[options.lowner]; tangential = true | 2 | Did you mean 'loewner'?",
        "[options.loewner]; tangental = true | 3 | Did you mean 'tangential'?",
        "[options.loewner]; tangential = 'yes' | 3 | true or false",
        "band-weights = [{from = 1, to = 2}] | 2 | 'factor' is missing",
        "method = 'bt'; outputs = [; 'a.json',; 'b.xyz'] | 5 | no installed exporter",
        "method = 'bt'; match-dc = true | 3 | DC sample",
        "[methods.bt]; chain = ['bt'] | 2 | already a method",
        "[methods.m]; chain = ['bt']; data = ['tme'] | 4 | Did you mean 'time'?",
        "plugins = 'folder' | 2 | --plugins DIR",
        "format-version = 2; novel = true | 2 | Install a later one"
      })
  void aMistakeIsRefusedWithItsLine(String lines, int line, String expected) throws IOException {
    Path file = pipeline(lines);
    Invocation.of("run", file).exits(2, "quadrille: " + file + ", line " + line + ": ", expected);
    assertFalse(Files.exists(folder.resolve("a.json")));
  }

  private Path pipeline(String lines) throws IOException {
    return Files.writeString(
        folder.resolve("p.toml"), "input = 'board.s1p'\n" + lines.replace("; ", "\n") + "\n");
  }
}
