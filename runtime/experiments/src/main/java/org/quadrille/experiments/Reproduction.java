package org.quadrille.experiments;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.BadInputException;
import org.quadrille.api.StateSpace;
import org.quadrille.runtime.Listener;
import org.quadrille.runtime.Quadrille;

/** The paper's experiments, run through the runtime and its plugins. */
public final class Reproduction {
  private final List<Results> results;

  private Reproduction(List<Results> results) {
    this.results = results;
  }

  /**
   * Runs the experiments whose systems are at hand, and warns of the others.
   *
   * @param data the folder of the SLICOT files
   * @throws BadInputException if it holds none of them, or one cannot be read
   */
  public static Reproduction run(Quadrille quadrille, Optional<Path> data, Listener listener) {
    Map<Experiment, StateSpace> systems = new LinkedHashMap<>();
    List<String> missing = new ArrayList<>();
    for (Experiment experiment : Experiment.ALL) {
      Optional<String> absent =
          experiment
              .file()
              .filter(name -> data.isEmpty() || !Files.exists(data.get().resolve(name)));
      absent.ifPresentOrElse(
          missing::add, () -> systems.put(experiment, experiment.system(quadrille, data)));
    }
    String names = String.join(", ", missing);
    if (data.isPresent() && systems.size() == 1) {
      throw new BadInputException(
          data.get()
              + ": this is not a folder that holds any of "
              + names
              + ". They are in the SLICOT benchmark collection: see docs/experiments.md.");
    }
    if (!missing.isEmpty()) {
      listener.warning(
          "The experiments on "
              + names
              + " are left out. To run them, name their folder with --data:"
              + " see docs/experiments.md.");
    }
    List<Results> results = new ArrayList<>();
    systems.forEach(
        (experiment, system) -> results.add(Results.of(experiment, system, quadrille, listener)));
    return new Reproduction(results);
  }

  /** The two tables of errors, with what their columns mean. */
  public String tables() {
    return """
        Balanced truncation: relative H-infinity error, and estimates of the six largest Hankel singular values.

        %s
        IRKA: relative H2 error after at most 50 iterations from arbitrary shifts, and from balanced truncation.

        %s"""
        .formatted(Tables.truncations(results), Tables.iterations(results));
  }

  /**
   * Writes results.md, results.csv and the figures into a folder that exists.
   *
   * @return the files
   * @throws UncheckedIOException if that fails; earlier files are then as they were
   */
  public List<Path> writeTo(Path folder) {
    Map<Path, String> files = new LinkedHashMap<>();
    StringBuilder page = new StringBuilder("# The paper's experiments\n\n").append(tables());
    for (Results each : results) {
      page.append("\n## ").append(each.experiment().title()).append('\n');
      List<Chart> charts = Figures.of(each);
      for (int k = 0; k < charts.size(); k++) {
        String name = Figures.fileName(each.experiment(), k);
        files.put(folder.resolve(name), charts.get(k).svg());
        page.append("\n![").append(charts.get(k).title()).append("](").append(name).append(")\n");
      }
    }
    files.put(folder.resolve("results.md"), page.toString());
    files.put(folder.resolve("results.csv"), Tables.csv(results));
    write(files);
    return List.copyOf(files.keySet());
  }

  private static void write(Map<Path, String> files) {
    try {
      for (Map.Entry<Path, String> file : files.entrySet()) {
        Files.writeString(draft(file.getKey()), file.getValue());
      }
      for (Path file : files.keySet()) {
        Files.move(draft(file), file, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      files.keySet().forEach(file -> draft(file).toFile().delete());
      throw new UncheckedIOException("The results could not be written: " + e.getMessage(), e);
    }
  }

  private static Path draft(Path file) {
    return file.resolveSibling("." + file.getFileName() + ".part");
  }
}
