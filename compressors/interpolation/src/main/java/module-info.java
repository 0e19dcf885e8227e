/** Loewner interpolation and PORK. */
module org.quadrille.compressor.interpolation {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.numerics;

  provides org.quadrille.api.Compressor with
      org.quadrille.compressor.interpolation.LoewnerInterpolation,
      org.quadrille.compressor.interpolation.InputPork,
      org.quadrille.compressor.interpolation.OutputPork;
}
