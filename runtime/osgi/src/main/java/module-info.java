/** Runs plugins as bundles in Eclipse Equinox. */
module org.quadrille.osgi {
  requires static org.jspecify;
  requires transitive org.quadrille.runtime;
  requires org.eclipse.osgi;

  exports org.quadrille.osgi;
}
