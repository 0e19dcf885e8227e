/** Balanced truncation. */
module org.quadrille.compressor.bt {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.numerics;

  provides org.quadrille.api.Compressor with
      org.quadrille.compressor.bt.BalancedTruncation;
}
