/** Stable least-squares models of measured data. */
module org.quadrille.compressor.fitting {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.numerics;
}
