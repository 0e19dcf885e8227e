/** The iterative rational Krylov algorithm. */
module org.quadrille.compressor.irka {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.numerics;

  provides org.quadrille.api.Compressor with
      org.quadrille.compressor.irka.Irka;
}
