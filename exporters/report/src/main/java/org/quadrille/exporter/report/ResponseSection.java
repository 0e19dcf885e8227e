package org.quadrille.exporter.report;

import java.util.List;
import java.util.function.IntFunction;
import org.quadrille.api.Context;
import org.quadrille.api.FitError;
import org.quadrille.api.FrequencySamples;
import org.quadrille.api.Ports;
import org.quadrille.api.SystemData;
import org.quadrille.exporter.report.Traces.Trace;

/** The response: a button for each entry, which holds its trace, and a place for the plots. */
final class ResponseSection {
  private static final int MOST_POINTS = 450_000;
  private static final int LEAST_POINTS_AN_ENTRY = 300;

  private ResponseSection() {}

  static void write(Subject subject, Html html, Context context) {
    SystemData data = subject.samples();
    boolean inFrequency = data instanceof FrequencySamples;
    int entries = data.outputs() * data.inputs();
    IntFunction<Trace> traces =
        Traces.of(subject, Math.max(LEAST_POINTS_AN_ENTRY, MOST_POINTS / entries));
    html.open("section", "id", "response", "data-domain", inFrequency ? "frequency" : "time");
    html.open("div", "class", "bar").element("h2", "Response");
    if (inFrequency) {
      toggle(html, "log", "Log frequency", spansDecades((FrequencySamples) data));
      toggle(html, "decibels", "Decibels", true);
      toggle(html, "unwrap", "Unwrap phase", false);
    }
    html.element("button", "Reset zoom", "id", "reset").close("div");
    html.open("div", "class", "split").open("nav", "aria-label", "Entries");
    String size = entries == 1 ? "single" : data.inputs() > 4 ? "dense" : "roomy";
    html.open("div", "class", "entries " + size, "style", "--columns:" + data.inputs());
    boolean thinned = false;
    int first = firstEntry(subject);
    for (int entry = 0; entry < entries; entry++) {
      context.checkCancelled();
      Trace trace = traces.apply(entry);
      thinned |= trace.thinned();
      button(subject, entry, entry == first, trace, html);
    }
    html.close("div");
    String shading = subject.model().isPresent() ? " Darker means a larger relative error." : "";
    hint(html, entries == 1 ? "" : "Rows are outputs and columns inputs." + shading);
    hint(html, "Drag to zoom, and double-click to go back. Click a name to hide its line.");
    hint(html, thinned ? "The lines are thinned. Each stretch keeps its peak and its dip." : "");
    html.close("nav").element("div", "", "id", "plots").close("div").close("section");
  }

  private static void button(Subject subject, int entry, boolean chosen, Trace trace, Html html) {
    int output = entry / subject.samples().inputs();
    int input = entry % subject.samples().inputs();
    String name = subject.entryName(output, input);
    List<String> labels = subject.samples().ports().labels();
    String path =
        labels.size() > Math.max(output, input)
            ? " (" + labels.get(input) + " → " + labels.get(output) + ")"
            : "";
    String error = subject.model().isPresent() ? Quantities.percent(trace.error()) : "";
    html.open(
            "button",
            "title",
            name + path + (error.isEmpty() ? "" : ", error " + error),
            "data-error",
            String.valueOf(trace.error()),
            "aria-pressed",
            String.valueOf(chosen))
        .element("b", name)
        .element("small", error);
    trace.curves().writeTo(html);
    html.close("button");
  }

  /** A two-port's transmission, or else the entry with the worst error. */
  private static int firstEntry(Subject subject) {
    int inputs = subject.samples().inputs();
    if (subject.parameter() == Ports.Parameter.S && inputs == 2) {
      return 2;
    }
    return subject
        .outcome()
        .error()
        .map((FitError error) -> error.worstOutput() * inputs + error.worstInput())
        .orElse(0);
  }

  /** Whether the samples crowd at the low end, as those of a logarithmic sweep do. */
  private static boolean spansDecades(FrequencySamples samples) {
    return samples.frequency(samples.count() / 2) < 0.2 * samples.frequency(samples.count() - 1);
  }

  private static void toggle(Html html, String id, String label, boolean on) {
    html.element("button", label, "id", id, "class", "toggle", "aria-pressed", String.valueOf(on));
  }

  private static void hint(Html html, String text) {
    if (!text.isEmpty()) {
      html.element("p", text, "class", "hint");
    }
  }
}
