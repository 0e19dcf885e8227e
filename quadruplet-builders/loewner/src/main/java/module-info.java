/** Loewner quadruplets of frequency samples. */
module org.quadrille.builder.loewner {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.numerics;

  provides org.quadrille.api.QuadrupletBuilder with
      org.quadrille.builder.loewner.LoewnerBuilder;
}
