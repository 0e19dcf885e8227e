/** EJML and LAPACK, merged into one module and bundle for Quadrille's numerics alone. */
@SuppressWarnings("module") // The friend is built after this module.
module org.quadrille.linearalgebra {
  requires static java.desktop;

  exports org.ejml.data to
      org.quadrille.numerics;
  exports org.ejml.dense.row to
      org.quadrille.numerics;
  exports org.netlib.lapack to
      org.quadrille.numerics;
  exports org.netlib.util to
      org.quadrille.numerics;
}
