/** Finds plugins, and runs pipelines of them. */
module org.quadrille.runtime {
  requires static org.jspecify;
  requires transitive org.quadrille.api;
  requires org.quadrille.numerics;
}
