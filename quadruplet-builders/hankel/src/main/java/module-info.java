/** Hankel quadruplets of impulse and step responses. */
module org.quadrille.builder.hankel {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.numerics;

  provides org.quadrille.api.QuadrupletBuilder with
      org.quadrille.builder.hankel.HankelBuilder;
}
