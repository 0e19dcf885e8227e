package org.quadrille.exporter.matrices;

import java.io.IOException;
import java.io.OutputStream;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Context;
import org.quadrille.api.Descriptor;
import org.quadrille.api.Exporter;
import org.quadrille.api.Outcome;
import org.quadrille.api.StateSpace;
import org.quadrille.formats.Writing;

/** Writes a model, and how it was made, as JSON. */
public final class JsonExporter implements Exporter {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of("json", "A model and how it was made, as .json");
  }

  @Override
  public boolean accepts(String fileName) {
    return Exports.extension(fileName).equals("json");
  }

  @Override
  public void write(String fileName, Outcome outcome, OutputStream out, Context context)
      throws IOException {
    if (!(Exports.subject(outcome) instanceof StateSpace model)) {
      throw new BadInputException(
          fileName
              + ": JSON holds a model, not samples. Write them as .mat, .npz or .csv, or make a model with 'quadrille reduce'.");
    }
    Writing.json(model, outcome, out);
  }
}
