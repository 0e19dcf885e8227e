/** Reads samples right of the imaginary axis, or outside the unit circle. */
module org.quadrille.source.righthalfplane {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.formats;
}
