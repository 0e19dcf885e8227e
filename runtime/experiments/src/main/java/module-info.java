/** The paper's experiments. */
@SuppressWarnings("module") // The cli is built after this module.
module org.quadrille.experiments {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.numerics;
  requires org.quadrille.sampling;
  requires org.quadrille.runtime;

  exports org.quadrille.experiments to
      org.quadrille.cli;
}
