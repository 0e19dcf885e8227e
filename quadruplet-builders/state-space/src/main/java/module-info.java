/** Exact quadruplets of state-space models. */
module org.quadrille.builder.statespace {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.numerics;

  provides org.quadrille.api.QuadrupletBuilder with
      org.quadrille.builder.statespace.StateSpaceBuilder;
}
