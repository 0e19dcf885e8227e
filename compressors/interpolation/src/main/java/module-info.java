/** Loewner interpolation and PORK. */
module org.quadrille.compressor.interpolation {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.numerics;
}
