/** Reads frequency responses. */
module org.quadrille.source.frequency {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.formats;
}
