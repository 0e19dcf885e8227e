/** Reads impulse and step responses. */
module org.quadrille.source.impulse {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.formats;

  provides org.quadrille.api.DataSource with
      org.quadrille.source.impulse.ImpulseSource;
}
