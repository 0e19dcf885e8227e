package org.quadrille.exporter.matrices;

import java.util.Locale;
import org.quadrille.api.Outcome;
import org.quadrille.api.SystemData;

/** What the exporters of this module share. */
final class Exports {
  private Exports() {}

  /** The extension in lower case, without its dot; empty if there is none. */
  static String extension(String fileName) {
    int dot = fileName.lastIndexOf('.');
    return dot < 0 ? "" : fileName.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** The model if there is one, and else what was read. */
  static SystemData subject(Outcome outcome) {
    return outcome.reduction().isPresent() ? outcome.reduction().get().model() : outcome.data();
  }
}
