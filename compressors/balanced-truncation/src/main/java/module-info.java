/** Balanced truncation. */
module org.quadrille.compressor.bt {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.numerics;
}
