package org.quadrille.exporter.matrices;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.api.Context;
import org.quadrille.api.Descriptor;
import org.quadrille.api.Exporter;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Outcome;
import org.quadrille.api.StateSpace;
import org.quadrille.api.SystemData;
import org.quadrille.api.TimeSamples;
import org.quadrille.formats.Writing;
import org.quadrille.numerics.Modes;

/**
 * Writes a model as a table of poles and residues, G(s) = D + Σ Rₖ/(s − pₖ), or converted samples
 * as a table of values.
 */
public final class PolesExporter implements Exporter {
  /** Beyond this, the sum of the residues' terms keeps fewer than about eight digits. */
  private static final double DOUBTFUL_CONDITION = 1e8;

  /** Beyond this, it keeps next to none. */
  private static final double HOPELESS_CONDITION = 1e13;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("poles", "A model's poles and residues, or samples, as .csv");
  }

  @Override
  public boolean accepts(String fileName) {
    return Exports.extension(fileName).equals("csv");
  }

  @Override
  public void write(String fileName, Outcome outcome, OutputStream out, Context context)
      throws IOException {
    SystemData subject = Exports.subject(outcome);
    if (!outcome.data().ports().labels().isEmpty()) {
      context.warn(
          fileName
              + " numbers the ports "
              + String.join(" ", outcome.data().ports().labels())
              + " from 1, without their labels. To keep those, write .mat or .npz.");
    }
    Exports.warnOfLosses(fileName, subject, context);
    if (subject instanceof FrequencySamples samples) {
      Writing.table(samples, out);
    } else if (subject instanceof TimeSamples samples) {
      Writing.table(samples, out);
    } else {
      StateSpace model = (StateSpace) subject;
      Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
      write(model, modes(fileName, model, context), text);
      text.flush();
    }
  }

  private static Modes modes(String fileName, StateSpace model, Context context) {
    String repeated =
        fileName
            + ": the model has repeated poles, so it is no sum of simple residues. Write .json, .mat or .npz.";
    Modes modes;
    try {
      modes = Modes.of(model);
    } catch (ArithmeticException e) {
      throw new BadInputException(repeated, e);
    }
    if (!(modes.condition() < HOPELESS_CONDITION)) {
      throw new BadInputException(repeated);
    }
    if (modes.condition() > DOUBTFUL_CONDITION) {
      context.warn(
          fileName
              + ": some poles nearly coincide, so their residues are large and cancel. The matrices in .json or .mat are more accurate.");
    }
    return modes;
  }

  private static void write(StateSpace model, Modes modes, Writer out) throws IOException {
    int inputs = model.inputs();
    int entries = model.outputs() * inputs;
    out.write("term,pole_re,pole_im,natural_hz,damping");
    for (int entry = 0; entry < entries; entry++) {
      String name = ",r" + (entry / inputs + 1) + "_" + (entry % inputs + 1);
      out.write(name + "_re" + name + "_im");
    }
    List<Complex> poles = modes.poles();
    List<Integer> slowestFirst =
        IntStream.range(0, poles.size())
            .boxed()
            .sorted(Comparator.comparingDouble(k -> continuous(poles.get(k), model).abs()))
            .toList();
    for (int k : slowestFirst) {
      Complex pole = poles.get(k);
      Complex s = continuous(pole, model);
      double damping = Double.isInfinite(s.re()) ? 1 : s.abs() == 0 ? 0 : -s.re() / s.abs();
      for (int sign : pole.im() == 0 ? new int[] {1} : new int[] {1, -1}) {
        out.write("\npole" + cells(pole, sign) + "," + s.abs() / (2 * Math.PI) + "," + damping);
        for (int entry = 0; entry < entries; entry++) {
          out.write(
              cells(
                  modes.c().get(entry / inputs, k).times(modes.b().get(k, entry % inputs)), sign));
        }
      }
    }
    out.write("\nconstant,,,,");
    for (double entry : model.d().array()) {
      out.write(cells(new Complex(entry, 0), 1));
    }
    out.write('\n');
  }

  /** The pole s that moves as this one does. */
  private static Complex continuous(Complex pole, StateSpace model) {
    return model.isDiscrete() ? pole.log().times(1 / model.sampleTime().getAsDouble()) : pole;
  }

  private static String cells(Complex value, int sign) {
    return "," + value.re() + "," + (sign * value.im() + 0.0);
  }
}
