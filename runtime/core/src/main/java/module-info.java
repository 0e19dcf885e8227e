/** Finds plugins, and runs pipelines of them. */
module org.quadrille.runtime {
  requires static org.jspecify;
  requires transitive org.quadrille.api;
  requires org.quadrille.numerics;

  exports org.quadrille.runtime;

  uses org.quadrille.api.Compressor;
  uses org.quadrille.api.DataSource;
  uses org.quadrille.api.Exporter;
  uses org.quadrille.api.QuadrupletBuilder;
}
