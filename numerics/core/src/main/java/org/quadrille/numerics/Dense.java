package org.quadrille.numerics;

import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.quadrille.api.Matrix;
import org.quadrille.api.Operator;

/** Arithmetic on real matrices. */
public final class Dense {
  private Dense() {}

  /** AB. */
  public static Matrix times(Matrix a, Matrix b) {
    return product(a, false, b, false);
  }

  /** AᵀB. */
  public static Matrix transposeTimes(Matrix a, Matrix b) {
    return product(a, true, b, false);
  }

  /** ABᵀ. */
  public static Matrix timesTranspose(Matrix a, Matrix b) {
    return product(a, false, b, true);
  }

  /** AᵀA, exactly symmetric, for half the work of a product. */
  public static Matrix gram(Matrix a) {
    int n = a.columns();
    Matrix gram = Matrix.zeros(n, n);
    Block rows = Block.of(a);
    new Product(n, n, a.rows(), 1, rows.transposed(), rows, 0, Block.of(gram), true).compute();
    double[] entries = gram.array();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        entries[j * n + i] = entries[i * n + j];
      }
    }
    return gram;
  }

  private static Matrix product(Matrix a, boolean transposeA, Matrix b, boolean transposeB) {
    int inner = transposeA ? a.rows() : a.columns();
    if (inner != (transposeB ? b.columns() : b.rows())) {
      throw mismatch(a, b);
    }
    Matrix c =
        Matrix.zeros(transposeA ? a.columns() : a.rows(), transposeB ? b.rows() : b.columns());
    Blas.gemm(
        transposeA,
        transposeB,
        c.rows(),
        c.columns(),
        inner,
        1,
        a.array(),
        0,
        a.columns(),
        b.array(),
        0,
        b.columns(),
        0,
        c.array(),
        0,
        c.columns());
    return c;
  }

  /** A + B. */
  public static Matrix plus(Matrix a, Matrix b) {
    return plusScaled(a, 1, b);
  }

  /** A − B. */
  public static Matrix minus(Matrix a, Matrix b) {
    return plusScaled(a, -1, b);
  }

  /** A + factor·B. */
  public static Matrix plusScaled(Matrix a, double factor, Matrix b) {
    if (a.rows() != b.rows() || a.columns() != b.columns()) {
      throw mismatch(a, b);
    }
    Matrix sum = Matrix.zeros(a.rows(), a.columns());
    CommonOps_DDRM.add(ejml(a), factor, ejml(b), ejml(sum));
    return sum;
  }

  /** factor·A. */
  public static Matrix scale(double factor, Matrix a) {
    Matrix scaled = a.copy();
    CommonOps_DDRM.scale(factor, ejml(scaled));
    return scaled;
  }

  /** diag(factors)·A. */
  public static Matrix scaleRows(double[] factors, Matrix a) {
    Matrix scaled = a.copy();
    CommonOps_DDRM.multRows(factors, ejml(scaled));
    return scaled;
  }

  /** A·diag(factors). */
  public static Matrix scaleColumns(Matrix a, double[] factors) {
    Matrix scaled = a.copy();
    CommonOps_DDRM.multCols(ejml(scaled), factors);
    return scaled;
  }

  /** Aᵀ. */
  public static Matrix transpose(Matrix a) {
    Matrix transposed = Matrix.zeros(a.columns(), a.rows());
    CommonOps_DDRM.transpose(ejml(a), ejml(transposed));
    return transposed;
  }

  /** The block of this shape whose first entry is (row, column). */
  public static Matrix block(Matrix a, int row, int column, int rows, int columns) {
    Objects.checkFromIndexSize(column, columns, a.columns());
    Matrix block = Matrix.zeros(rows, columns);
    for (int i = 0; i < rows; i++) {
      System.arraycopy(
          a.array(), (row + i) * a.columns() + column, block.array(), i * columns, columns);
    }
    return block;
  }

  /** Writes {@code block} into {@code target}, which is modified, from entry (row, column). */
  public static void insert(Matrix block, Matrix target, int row, int column) {
    int width = block.columns();
    Objects.checkFromIndexSize(column, width, target.columns());
    for (int i = 0; i < block.rows(); i++) {
      System.arraycopy(
          block.array(), i * width, target.array(), (row + i) * target.columns() + column, width);
    }
  }

  /** [A B]. */
  public static Matrix beside(Matrix a, Matrix b) {
    if (a.rows() != b.rows()) {
      throw mismatch(a, b);
    }
    Matrix both = Matrix.zeros(a.rows(), a.columns() + b.columns());
    insert(a, both, 0, 0);
    insert(b, both, 0, a.columns());
    return both;
  }

  /** A with B below it. */
  public static Matrix above(Matrix a, Matrix b) {
    if (a.columns() != b.columns()) {
      throw mismatch(a, b);
    }
    Matrix both = Matrix.zeros(a.rows() + b.rows(), a.columns());
    insert(a, both, 0, 0);
    insert(b, both, a.rows(), 0);
    return both;
  }

  /** The Frobenius norm. */
  public static double norm(Matrix a) {
    return Reflector.norm(a.array(), 0, a.array().length);
  }

  /**
   * A⁻¹B for a square A.
   *
   * @throws ArithmeticException if A is singular
   */
  public static Matrix solve(Matrix a, Matrix b) {
    if (a.rows() != a.columns() || a.rows() != b.rows()) {
      throw mismatch(a, b);
    }
    return Lu.solve(a, b);
  }

  /** A as an operator. It is not copied. */
  public static Operator operator(Matrix a) {
    return new Operator() {
      @Override
      public int rows() {
        return a.rows();
      }

      @Override
      public int columns() {
        return a.columns();
      }

      @Override
      public Matrix times(Matrix x) {
        return Dense.times(a, x);
      }

      @Override
      public Matrix transposeTimes(Matrix x) {
        return Dense.transposeTimes(a, x);
      }
    };
  }

  /** The size of a square matrix. */
  static int requireSquare(Matrix a) {
    if (a.rows() != a.columns()) {
      throw new IllegalArgumentException(
          "a " + a.rows() + "x" + a.columns() + " matrix is not square");
    }
    return a.rows();
  }

  static void requireFinite(Matrix a) {
    if (!a.isFinite()) {
      throw new ArithmeticException("a matrix holds a value that is not finite");
    }
  }

  /** A power of two near the largest entry of a finite matrix. Dividing by it loses nothing. */
  static double unit(Matrix a) {
    requireFinite(a);
    double largest = Double.MIN_NORMAL;
    for (double entry : a.array()) {
      largest = Math.abs(entry) > largest ? Math.abs(entry) : largest;
    }
    return Math.scalb(1.0, Math.getExponent(largest));
  }

  /** A view of the same array. */
  static DMatrixRMaj ejml(Matrix a) {
    return DMatrixRMaj.wrap(a.rows(), a.columns(), a.array());
  }

  private static IllegalArgumentException mismatch(Matrix a, Matrix b) {
    return new IllegalArgumentException(
        "shapes "
            + a.rows()
            + "x"
            + a.columns()
            + " and "
            + b.rows()
            + "x"
            + b.columns()
            + " do not fit");
  }
}
