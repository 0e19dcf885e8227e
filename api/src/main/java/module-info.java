/** The interfaces and value types of Quadrille. */
module org.quadrille.api {
  requires static org.jspecify;

  exports org.quadrille.api;
}
