package org.quadrille.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import org.quadrille.api.Outcome;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.formats.arrays.ArrayFiles;
import org.quadrille.formats.arrays.JsonWriter;

/** Writes the formats that {@link Reading} reads. Each method leaves its stream open. */
public final class Writing {
  private Writing() {}

  /** Writes samples or a model, with nothing lost, as a MAT file of level 5. */
  public static void mat(SystemData data, OutputStream out) throws IOException {
    ArrayFiles.writeMat(data, out);
  }

  /** Writes samples or a model, with nothing lost, as NumPy's NPZ. */
  public static void npz(SystemData data, OutputStream out) throws IOException {
    ArrayFiles.writeNpz(data, out);
  }

  /** Writes a model as JSON, with what the outcome tells of how it was made. */
  public static void json(StateSpace model, Outcome outcome, OutputStream out) throws IOException {
    Writer text = text(out);
    JsonWriter.write(model, outcome, text);
    text.flush();
  }

  private static Writer text(OutputStream out) {
    return new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
  }
}
