/** Reads frequency responses. */
module org.quadrille.source.frequency {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.formats;

  provides org.quadrille.api.DataSource with
      org.quadrille.source.frequency.FrequencySource;
}
