/** JUnit 5 contract tests for plugins. */
module org.quadrille.testkit {
  requires static org.jspecify;
  requires transitive org.quadrille.api;
  requires org.quadrille.numerics;
  requires transitive org.junit.jupiter.api;

  exports org.quadrille.testkit;

  opens org.quadrille.testkit;

  uses org.quadrille.api.Compressor;
  uses org.quadrille.api.QuadrupletBuilder;
}
