package org.quadrille.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.netlib.lapack.Dgehrd;
import org.netlib.lapack.Dhseqr;
import org.netlib.lapack.Dorghr;
import org.netlib.lapack.Dtrsen;
import org.netlib.util.doubleW;
import org.netlib.util.intW;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;

/**
 * The real Schur decomposition A = QTQᵀ: Q is orthogonal, and T is upper triangular but for a 2×2
 * block on its diagonal for each conjugate pair of eigenvalues.
 */
public final class Schur {
  private final Matrix q;
  private final Matrix t;
  private final List<Complex> values;

  private Schur(double[] q, double[] t, double[] re, double[] im) {
    int n = re.length;
    this.q = Lapack.fromColumnMajor(n, n, q);
    this.t = Lapack.fromColumnMajor(n, n, t);
    List<Complex> list = new ArrayList<>(n);
    for (int k = 0; k < n; k++) {
      list.add(new Complex(re[k], im[k]));
    }
    this.values = List.copyOf(list);
  }

  /** Decomposes a square matrix. */
  public static Schur of(Matrix a) {
    int n = a.rows();
    double[] t = Lapack.columnMajor(a);
    double[] re = new double[n];
    double[] im = new double[n];
    if (n == 0) {
      return new Schur(t, t, re, im);
    }
    double[] tau = new double[n];
    double[] work = new double[80 * n + 64];
    intW status = Lapack.status();
    Dgehrd.dgehrd(n, 1, n, t, 0, n, tau, 0, work, 0, work.length, status);
    double[] q = t.clone();
    Dorghr.dorghr(n, 1, n, q, 0, n, tau, 0, work, 0, work.length, status);
    Dhseqr.dhseqr("S", "V", n, 1, n, t, 0, n, re, 0, im, 0, q, 0, n, work, 0, work.length, status);
    Lapack.check(status, "a Schur decomposition");
    return new Schur(q, t, re, im);
  }

  /** The same system in states that make A a Schur form T, after balancing its rows and columns. */
  public static StateSpace form(StateSpace model) {
    StateSpace balanced = Balancing.of(model);
    return of(balanced.a()).transform(balanced);
  }

  /** (T, QᵀB, CQ, D) for the model whose A this decomposes. */
  StateSpace transform(StateSpace model) {
    return StateSpace.of(
            t, Dense.transposeTimes(q, model.b()), Dense.times(model.c(), q), model.d())
        .like(model);
  }

  /**
   * The decomposition of the same matrix with the chosen eigenvalues first.
   *
   * @throws ArithmeticException if a chosen value is too close to another to be parted from it
   */
  public Schur reordered(Predicate<Complex> first) {
    int n = values.size();
    if (n == 0) {
      return this;
    }
    boolean[] chosen = new boolean[n];
    for (int k = 0; k < n; k++) {
      chosen[k] = first.test(values.get(k));
    }
    double[] form = Lapack.columnMajor(t);
    double[] basis = Lapack.columnMajor(q);
    double[] re = new double[n];
    double[] im = new double[n];
    intW status = Lapack.status();
    doubleW unused = new doubleW(0);
    Dtrsen.dtrsen(
        "N",
        "V",
        chosen,
        0,
        n,
        form,
        0,
        n,
        basis,
        0,
        n,
        re,
        0,
        im,
        0,
        new intW(0),
        unused,
        unused,
        new double[n],
        0,
        n,
        new int[1],
        0,
        1,
        status);
    Lapack.check(status, "the sorting of a Schur form");
    return new Schur(basis, form, re, im);
  }

  /** Q. */
  public Matrix q() {
    return q;
  }

  /** T. */
  public Matrix t() {
    return t;
  }

  /** The eigenvalues, in the order of T's diagonal. */
  public List<Complex> values() {
    return values;
  }
}
