package org.quadrille.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.BadInputException;
import org.quadrille.api.DataSource;
import org.quadrille.api.Input;
import org.quadrille.api.Matrix;
import org.quadrille.api.SystemData;

/** A source reads its files truly, leaves others alone, and refuses damaged ones with a reason. */
public abstract class DataSourceContract extends PluginContract<DataSource> {
  /** For subclasses. */
  protected DataSourceContract() {
    super(DataSource.class);
  }

  /** The data of the sample file, which {@link KnownSystem} can give. */
  protected abstract SystemData data();

  /** Writes {@link #data} into the folder, to nine digits or more, and returns the file. */
  protected abstract Path write(Path folder) throws IOException;

  @Test
  void itReadsWhatWasWrittenAndLeavesTheFileAsItWas(@TempDir Path folder) throws IOException {
    Path file = write(Files.createDirectory(folder.resolve("with spaces")));
    byte[] before = Files.readAllBytes(file);
    assertTrue(plugin().accepts(Input.of(file)), "it must accept its own sample");
    SystemData read = read(plugin(), file);
    assertEquals(data().getClass(), read.getClass());
    Numbers.assertAlike(data(), read);
    List<Matrix> expected = Numbers.of(data());
    for (int part = 0; part < expected.size(); part++) {
      Numbers.assertClose(expected.get(part), Numbers.of(read).get(part), 1e-8, "what was read");
    }
    assertArrayEquals(before, Files.readAllBytes(file));
  }

  @Test
  void oneInstanceServesManyThreads(@TempDir Path folder) throws Exception {
    Path file = write(folder);
    DataSource source = plugin();
    assertSameFromManyThreads(() -> Numbers.of(read(source, file)));
  }

  @Test
  void itDoesNotClaimAStrangersFile(@TempDir Path folder) throws IOException {
    byte[] noise = new byte[4096];
    new Random(1).nextBytes(noise);
    Path file = Files.write(folder.resolve("stranger.unheard-of"), noise);
    assertReadsOrRefuses(() -> assertFalse(plugin().accepts(Input.of(file))));
  }

  @Test
  void aCutOrDamagedFileIsReadOrRefused(@TempDir Path folder) throws IOException {
    Path file = write(folder);
    byte[] whole = Files.readAllBytes(file);
    Random random = new Random(2);
    for (int trial = 0; trial < 40; trial++) {
      byte[] bytes = Arrays.copyOf(whole, trial < 16 ? whole.length / 16 * trial : whole.length);
      if (trial >= 16) {
        // Half of the damage falls on the start, where formats keep their structure.
        int range = trial % 2 == 0 ? bytes.length : Math.min(bytes.length, 256);
        bytes[random.nextInt(range)] = (byte) random.nextInt();
      }
      Files.write(file, bytes);
      assertReadsOrRefuses(
          () -> {
            if (plugin().accepts(Input.of(file))) {
              read(plugin(), file);
            }
          });
    }
  }

  /** The runtime shows an IOException as a refusal of the file. */
  private static void assertReadsOrRefuses(Attempt attempt) throws IOException {
    assertWorksOrRefuses(
        () -> {
          try {
            attempt.run();
          } catch (IOException e) {
            throw new BadInputException(e.toString(), e);
          }
        });
  }

  private SystemData read(DataSource source, Path file) throws IOException {
    return source.read(Input.of(file), configured(new TestContext()));
  }
}
