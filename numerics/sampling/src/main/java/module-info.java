/** Quadrature rules, and samples of a known system. */
module org.quadrille.sampling {
  requires static org.jspecify;
  requires transitive org.quadrille.api;
  requires org.quadrille.numerics;

  exports org.quadrille.sampling;
}
