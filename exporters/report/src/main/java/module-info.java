/** Writes a self-contained HTML report. */
module org.quadrille.exporter.report {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.numerics;
}
