package org.quadrille.exporter.report;

import org.quadrille.api.Exporter;
import org.quadrille.testkit.ExporterContract;

class ContractTest extends ExporterContract {
  @Override
  protected Exporter plugin() {
    return new ReportExporter();
  }

  @Override
  protected String fileName() {
    return "report.html";
  }
}
