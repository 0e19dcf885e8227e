package org.quadrille.modal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;
import org.quadrille.api.StateSpace;
import org.quadrille.numerics.Dense;
import org.quadrille.numerics.Modes;

/**
 * D + sK plus a sum of {@link Mode}s, behind delays at the inputs and outputs. Directions have unit
 * length. A model whose input and output directions are equal, and whose D and K are symmetric, is
 * reciprocal.
 */
public final class ModalModel {
  final Poles poles;

  /** γ as a column, and the directions as rows, all in real form. */
  final Matrix amplitudes;

  final Matrix c;
  final Matrix b;

  /** The entries of D in one row, and those of K in a second. */
  final Matrix polynomial;

  /** The outputs' delays, then the inputs'. */
  final double[] delays;

  private final List<Mode> modes = new ArrayList<>();

  private ModalModel(
      Poles poles, Matrix amplitudes, Matrix c, Matrix b, Matrix polynomial, double[] delays) {
    this.poles = poles;
    this.amplitudes = amplitudes;
    this.c = c;
    this.b = b;
    this.polynomial = polynomial;
    this.delays = delays;
  }

  /** The model whose response is zero. */
  public static ModalModel zero(int outputs, int inputs) {
    return new ModalModel(
        Poles.of(0, List.of()),
        Matrix.zeros(0, 1),
        Matrix.zeros(0, outputs),
        Matrix.zeros(0, inputs),
        Matrix.zeros(2, outputs * inputs),
        new double[outputs + inputs]);
  }

  /**
   * The modes and the D of a state-space model.
   *
   * @throws ArithmeticException if its eigenvectors are dependent
   */
  public static ModalModel of(StateSpace model) {
    Modes found = Modes.of(model);
    List<Mode> modes = new ArrayList<>();
    for (int k = 0; k < found.poles().size(); k++) {
      List<Complex> output = new ArrayList<>();
      List<Complex> input = new ArrayList<>();
      for (int i = 0; i < model.outputs(); i++) {
        output.add(found.c().get(i, k));
      }
      for (int j = 0; j < model.inputs(); j++) {
        input.add(found.b().get(k, j));
      }
      Complex pole = found.poles().get(k);
      modes.add(new Mode(pole, new Complex(pole.im() == 0 ? 1 : 2, 0), output, input));
    }
    return zero(model.outputs(), model.inputs()).withModes(modes).withConstant(model.d());
  }

  /** The number of states. */
  public int order() {
    return poles.order();
  }

  /** The number of outputs. */
  public int outputs() {
    return c.columns();
  }

  /** The number of inputs. */
  public int inputs() {
    return b.columns();
  }

  /** The modes, conjugate pairs first, in a list of the caller's own. Each is always one object. */
  public synchronized List<Mode> modes() {
    while (modes.size() < poles.count) {
      int k = modes.size();
      modes.add(new Mode(poles.get(k), poles.read(amplitudes, k, 0), row(c, k), row(b, k)));
    }
    return new ArrayList<>(modes);
  }

  private List<Complex> row(Matrix directions, int k) {
    List<Complex> row = new ArrayList<>();
    for (int j = 0; j < directions.columns(); j++) {
      row.add(poles.read(directions, k, j));
    }
    return row;
  }

  /** The same D, K and delays with other modes. */
  public ModalModel withModes(List<Mode> modes) {
    List<Mode> sorted = new ArrayList<>(modes);
    sorted.sort((x, y) -> y.states() - x.states());
    List<Complex> values = new ArrayList<>();
    int pairs = 0;
    for (Mode mode : sorted) {
      values.add(mode.pole());
      pairs += mode.states() - 1;
    }
    Poles layout = Poles.of(pairs, values);
    Matrix gains = Matrix.zeros(layout.order(), 1);
    Matrix outputs = Matrix.zeros(layout.order(), outputs());
    Matrix inputs = Matrix.zeros(layout.order(), inputs());
    for (int k = 0; k < layout.count; k++) {
      layout.write(gains, k, 0, sorted.get(k).amplitude());
      for (int i = 0; i < outputs(); i++) {
        layout.write(outputs, k, i, sorted.get(k).output().get(i));
      }
      for (int j = 0; j < inputs(); j++) {
        layout.write(inputs, k, j, sorted.get(k).input().get(j));
      }
    }
    return withPoles(layout).withResidues(gains, outputs, inputs);
  }

  /** The same without some of its own {@link #modes}, and with others. */
  public ModalModel replacing(List<Mode> dropped, List<Mode> added) {
    Set<Mode> leaving = Collections.newSetFromMap(new IdentityHashMap<>());
    leaving.addAll(dropped);
    List<Mode> changed = modes();
    changed.removeIf(leaving::contains);
    changed.addAll(added);
    return withModes(changed);
  }

  /** The same with each mode changed. */
  public ModalModel withEachMode(UnaryOperator<Mode> change) {
    List<Mode> changed = modes();
    changed.replaceAll(change);
    return withModes(changed);
  }

  /** D. */
  public Matrix constant() {
    return term(0);
  }

  /** K. */
  public Matrix proportional() {
    return term(1);
  }

  private Matrix term(int power) {
    int entries = polynomial.columns();
    return Matrix.wrap(outputs(), inputs(), Dense.block(polynomial, power, 0, 1, entries).array());
  }

  /** The same with another D. */
  public ModalModel withConstant(Matrix d) {
    Matrix terms = polynomial.copy();
    System.arraycopy(d.array(), 0, terms.array(), 0, terms.columns());
    return withPolynomial(terms);
  }

  /** A copy of the outputs' delays, followed by the inputs'. */
  public double[] delays() {
    return delays.clone();
  }

  /** The same with these delays: the outputs', then the inputs'. */
  public ModalModel withDelays(double[] other) {
    return new ModalModel(poles, amplitudes, c, b, polynomial, other.clone());
  }

  /** Whether any delay is not zero. */
  public boolean isDelayed() {
    for (double delay : delays) {
      if (delay != 0) {
        return true;
      }
    }
    return false;
  }

  /** The modes and D, with a block λ or [σ, ω; −ω, σ] on A's diagonal for each mode. */
  public StateSpace toStateSpace() {
    int n = order();
    Matrix a = Matrix.zeros(n, n);
    Matrix inputs = Matrix.zeros(n, inputs());
    Matrix outputs = Matrix.zeros(outputs(), n);
    List<Mode> modes = modes();
    modes.sort((x, y) -> Double.compare(x.pole().abs(), y.pole().abs()));
    int state = 0;
    for (Mode mode : modes) {
      boolean pair = mode.states() == 2;
      // B and C share the amplitude, so that a reciprocal model has B = ±Cᵀ in each state.
      Complex gain = mode.amplitude();
      Complex root = Complex.polar(Math.sqrt(gain.abs()), pair ? gain.arg() / 2 : 0);
      Complex rest = pair || gain.re() >= 0 ? root : root.times(-1);
      double sign = Math.signum(mode.pole().im());
      for (int part = 0; part < mode.states(); part++, state++) {
        a.set(state, state, mode.pole().re());
        if (pair) {
          a.set(state, state + 1 - 2 * part, (1 - 2 * part) * Math.abs(mode.pole().im()));
        }
        for (int j = 0; j < inputs(); j++) {
          Complex value = mode.input().get(j).times(root);
          inputs.set(state, j, part == 0 ? value.re() : -sign * value.im());
        }
        for (int i = 0; i < outputs(); i++) {
          Complex value = mode.output().get(i).times(rest);
          outputs.set(i, state, part == 0 ? value.re() : sign * value.im());
        }
      }
    }
    return StateSpace.of(a, inputs, outputs, constant());
  }

  ModalModel withPoles(Poles other) {
    return new ModalModel(other, amplitudes, c, b, polynomial, delays);
  }

  ModalModel withPolynomial(Matrix terms) {
    return new ModalModel(poles, amplitudes, c, b, terms, delays);
  }

  ModalModel withAmplitudes(Matrix gains) {
    return new ModalModel(poles, gains, c, b, polynomial, delays);
  }

  /**
   * The model whose residues are these rows for the outputs or inputs, times the other side's
   * directions.
   */
  ModalModel withFreeSide(Matrix free, boolean outputs) {
    Matrix ones = Matrix.zeros(order(), 1);
    Arrays.fill(ones.array(), 0, poles.count, 1);
    return withResidues(ones, outputs ? free : c, outputs ? b : free);
  }

  /** The model with these residues, whose directions may have any length. */
  ModalModel withResidues(Matrix gains, Matrix outputs, Matrix inputs) {
    Matrix scaled = gains.copy();
    Matrix unitOutputs = normalized(outputs, scaled);
    return new ModalModel(
        poles, scaled, unitOutputs, normalized(inputs, scaled), polynomial, delays);
  }

  /**
   * The directions with unit length, and as nearly real as a phase can make them. The factors move
   * into {@code gains}. Near the real axis a pair's two columns differ greatly in size, and another
   * phase would mix them into two that are almost equal.
   */
  private Matrix normalized(Matrix directions, Matrix gains) {
    Matrix lengths = poles.inner(directions, directions);
    Matrix squares = poles.inner(poles.conjugate(directions), directions);
    Matrix inverses = Matrix.zeros(order(), 1);
    Matrix filled = directions.copy();
    for (int k = 0; k < poles.count; k++) {
      double length = Math.sqrt(lengths.get(k, 0));
      Complex factor = Complex.polar(length, poles.read(squares, k, 0).arg() / 2);
      poles.write(gains, k, 0, poles.read(gains, k, 0).times(factor));
      poles.write(inverses, k, 0, length > 0 ? Complex.ONE.dividedBy(factor) : Complex.ONE);
      filled.set(k, 0, length > 0 ? filled.get(k, 0) : 1);
    }
    return poles.times(inverses, filled);
  }

  /** Whether the modes, D and K are all symmetric. */
  boolean isSymmetric() {
    int p = outputs();
    boolean symmetric = p == inputs() && Arrays.equals(c.array(), b.array());
    for (int e = 0; symmetric && e < p * p; e++) {
      int mirror = e % p * p + e / p;
      symmetric =
          polynomial.get(0, e) == polynomial.get(0, mirror)
              && polynomial.get(1, e) == polynomial.get(1, mirror);
    }
    return symmetric;
  }

  /** Some entries of each mode's γcbᵀ as a row, in real form, and then those of D and of K. */
  Matrix coefficients(Entries entries) {
    Matrix rows = outer(poles.times(amplitudes, c), entries, 2);
    Dense.insert(entries.packed(polynomial), rows, order(), 0);
    return rows;
  }

  /** Each mode's cbᵀ as a row, in real form. */
  Matrix shapes() {
    return outer(c, new Entries(outputs(), inputs(), false), 0);
  }

  private Matrix outer(Matrix outputs, Entries entries, int spareRows) {
    Matrix rows = Matrix.zeros(order() + spareRows, entries.distinct.length);
    int[] is = Arrays.stream(entries.distinct).map(e -> e / inputs()).toArray();
    int[] js = Arrays.stream(entries.distinct).map(e -> e % inputs()).toArray();
    for (int k = 0; k < poles.count; k++) {
      outer(outputs.array(), k, is, js, rows.array());
    }
    return rows;
  }

  private void outer(double[] x, int k, int[] is, int[] js, double[] rows) {
    double[] y = b.array();
    int p = outputs();
    int m = inputs();
    int second = poles.count + k;
    for (int e = 0; e < is.length; e++) {
      double re = x[k * p + is[e]] * y[k * m + js[e]];
      if (k < poles.pairs) {
        re -= x[second * p + is[e]] * y[second * m + js[e]];
        rows[second * is.length + e] =
            x[k * p + is[e]] * y[second * m + js[e]] + x[second * p + is[e]] * y[k * m + js[e]];
      }
      rows[k * is.length + e] = re;
    }
  }

  /** The delay of each entry. */
  double[] entryDelays() {
    double[] sums = new double[outputs() * inputs()];
    Arrays.setAll(sums, e -> delays[e / inputs()] + delays[outputs() + e % inputs()]);
    return sums;
  }
}
