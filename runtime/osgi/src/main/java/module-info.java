/** Runs plugins as bundles in Eclipse Equinox. */
module org.quadrille.osgi {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.runtime;
}
