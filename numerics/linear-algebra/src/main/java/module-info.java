/** EJML and LAPACK, merged into one module and bundle. */
module org.quadrille.linearalgebra {
  requires static java.desktop;

  exports org.ejml.data;
  exports org.ejml.dense.row;
  exports org.ejml.dense.row.decomposition;
  exports org.ejml.dense.row.factory;
  exports org.ejml.interfaces.decomposition;
  exports org.ejml.interfaces.linsol;
  exports org.netlib.lapack;
  exports org.netlib.util;
}
