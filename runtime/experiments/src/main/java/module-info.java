/** The paper's experiments. */
module org.quadrille.experiments {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.numerics;
  requires org.quadrille.sampling;
  requires org.quadrille.runtime;
}
