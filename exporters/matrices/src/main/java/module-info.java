/** Writes JSON, MAT, NPZ, Touchstone and CSV. */
module org.quadrille.exporter.matrices {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.formats;
  requires org.quadrille.numerics;
}
