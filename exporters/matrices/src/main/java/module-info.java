/** Writes JSON, MAT, NPZ, Touchstone and CSV. */
module org.quadrille.exporter.matrices {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.formats;
  requires org.quadrille.numerics;

  provides org.quadrille.api.Exporter with
      org.quadrille.exporter.matrices.JsonExporter,
      org.quadrille.exporter.matrices.MatExporter,
      org.quadrille.exporter.matrices.NpzExporter,
      org.quadrille.exporter.matrices.TouchstoneExporter,
      org.quadrille.exporter.matrices.PolesExporter;
}
