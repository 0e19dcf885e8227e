/** Reads impulse and step responses. */
module org.quadrille.source.impulse {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.formats;
}
