/** Reads samples right of the imaginary axis, or outside the unit circle. */
module org.quadrille.source.righthalfplane {
  requires static org.jspecify;
  requires org.quadrille.api;
  requires org.quadrille.formats;

  provides org.quadrille.api.DataSource with
      org.quadrille.source.righthalfplane.RightHalfPlaneSource;
}
