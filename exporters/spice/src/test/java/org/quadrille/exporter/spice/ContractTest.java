package org.quadrille.exporter.spice;

import org.quadrille.api.Exporter;
import org.quadrille.testkit.ExporterContract;

class ContractTest extends ExporterContract {
  @Override
  protected Exporter plugin() {
    return new SpiceExporter();
  }

  @Override
  protected String fileName() {
    return "model.cir";
  }
}
