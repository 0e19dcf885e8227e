/** Writes a self-contained HTML report. */
module org.quadrille.exporter.report {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.numerics;

  provides org.quadrille.api.Exporter with
      org.quadrille.exporter.report.ReportExporter;
}
