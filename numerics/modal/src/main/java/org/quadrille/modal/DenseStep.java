package org.quadrille.modal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.ComplexMatrix;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.ComplexDense;
import org.quadrille.numerics.Dense;

/** The step from one dense normal matrix: any weights, and exact reciprocity, for a small model. */
final class DenseStep implements ResidueStep {
  /** A factorization of this order takes about a second. */
  private static final int MOST_UNKNOWNS = 2500;

  /** Matrix weights need the Jacobian itself. Its Gram matrix may take about as long. */
  private static final double MOST_OPERATIONS = 2e9;

  /** An entry of the response has one port's share of each residue, times these factors. */
  private record Term(int port, Matrix factors) {}

  private final ResidueUnknowns unknowns;
  private final Poles poles;
  private final int n;
  private final int ports;
  private final int size;
  private final Whitening whitening;
  private final Matrix free;

  DenseStep(ResidueUnknowns unknowns, double damping) {
    this.unknowns = unknowns;
    poles = unknowns.poles;
    n = poles.order();
    ports = unknowns.ports;
    size = ports * unknowns.size;
    Weights weights = unknowns.fit.problem().weights();
    Matrix normal = weights.hasMatrices() ? fromJacobian(weights) : fromGrams(weights);
    for (int k = 0; k < poles.count && unknowns.reciprocal; k++) {
      dampTurn(k, damping, normal);
    }
    whitening = new Whitening(normal, 0);
    free = whitening.forms(Matrix.wrap(1, size, unknowns.gradient().array()));
  }

  /** Whether a model is small enough, with matrix weights on so many samples. */
  static boolean suits(int order, int ports, int samples) {
    double size = (double) (order + ports) * ports;
    return size <= MOST_UNKNOWNS && 2.0 * samples * ports * ports * size * size <= MOST_OPERATIONS;
  }

  /** Whether the step takes next to no time. */
  static boolean isQuick(int order, int ports) {
    return order * ports <= MOST_UNKNOWNS / 2;
  }

  private int freePort(int entry) {
    return unknowns.outputs ? entry / ports : entry % ports;
  }

  private int heldPort(int entry) {
    return unknowns.outputs ? entry % ports : entry / ports;
  }

  /** The place of an entry's mean, if that is an unknown. */
  private int mean(int entry) {
    return freePort(entry) * unknowns.size + n + heldPort(entry);
  }

  private List<Term> terms(int entry) {
    Matrix own = Dense.block(unknowns.held, 0, heldPort(entry), n, 1);
    if (!unknowns.reciprocal) {
      return List.of(new Term(freePort(entry), own));
    }
    Matrix mirrored = Dense.block(unknowns.held, 0, freePort(entry), n, 1);
    return List.of(
        new Term(freePort(entry), Dense.scale(0.5, own)),
        new Term(heldPort(entry), Dense.scale(0.5, mirrored)));
  }

  /** JᵀJ from the columns' products under each entry's weights. */
  private Matrix fromGrams(Weights weights) {
    Matrix normal = Matrix.zeros(size, size);
    Gram gram = unknowns.gram;
    Matrix products = Matrix.zeros(0, 0);
    for (int entry = 0; entry < ports * ports; entry++) {
      if (!weights.isScalar()) {
        gram = new Gram(unknowns.fit.columns, weights.squares(entry), gram.means);
      }
      products = entry > 0 && weights.isScalar() ? products : gram.blocks()[0];
      for (Term row : terms(entry)) {
        int first = row.port * unknowns.size;
        for (Term column : terms(entry)) {
          Matrix overlap = Dense.timesTranspose(row.factors, column.factors);
          add(poles.hadamard(products.copy(), overlap), normal, first, column.port * unknowns.size);
        }
        if (unknowns.size > n) {
          Matrix cross =
              poles.times(poles.conjugate(row.factors), Dense.block(gram.centredSums, 0, 0, n, 1));
          add(cross, normal, first, mean(entry));
          add(Dense.transpose(cross), normal, mean(entry), first);
        }
      }
      if (unknowns.size > n) {
        normal.set(mean(entry), mean(entry), gram.totalWeight());
      }
    }
    return normal;
  }

  private static void add(Matrix block, Matrix target, int row, int column) {
    Matrix old = Dense.block(target, row, column, block.rows(), block.columns());
    Dense.insert(Dense.plus(old, block), target, row, column);
  }

  /** JᵀJ for weights that mix the entries. */
  private Matrix fromJacobian(Weights weights) {
    int entries = ports * ports;
    List<List<Term>> terms = IntStream.range(0, entries).mapToObj(this::terms).toList();
    return Columns.sum(
        unknowns.fit.columns.basis.count(),
        2L * entries * size,
        1 + size / entries,
        (from, to) -> {
          Matrix columns = unknowns.gram.centred(from, to);
          Matrix block = Matrix.zeros(columns.rows() * entries, size);
          for (int e = 0; e < entries; e++) {
            for (Term term : terms.get(e)) {
              for (int k = 0; k < poles.count; k++) {
                Jacobian.add(
                    poles, block, e, term.port * unknowns.size, columns, 0, k, term.factors, 0);
              }
            }
            for (int row = 0; row < columns.rows() && unknowns.size > n; row++) {
              block.set(row * entries + e, mean(e), columns.get(row, n));
            }
          }
          weights.apply(block.array(), from, to, entries, size, false);
          return Dense.gram(block);
        });
  }

  /**
   * Damps the turning of mode k's direction. The change along the direction scales the residue,
   * which is linear, and so needs none.
   */
  private void dampTurn(int k, double damping, Matrix normal) {
    int parts = k < poles.pairs ? 2 : 1;
    int[] places = new int[parts * ports];
    Arrays.setAll(places, at -> at % ports * unknowns.size + at / ports * poles.count + k);
    ComplexMatrix direction = ComplexMatrix.zeros(ports, 1);
    for (int i = 0; i < ports; i++) {
      direction.set(i, 0, poles.read(unknowns.held, k, i));
    }
    Matrix span = parts == 2 ? ComplexDense.realForm(direction) : direction.re();
    Matrix across = Dense.minus(Matrix.identity(places.length), Dense.timesTranspose(span, span));
    double diagonal =
        Arrays.stream(places).mapToDouble(at -> normal.get(at, at)).average().orElse(0);
    for (int i = 0; i < places.length; i++) {
      for (int j = 0; j < places.length; j++) {
        normal.array()[places[i] * size + places[j]] += damping * diagonal * across.get(i, j);
      }
    }
  }

  @Override
  public Matrix normals(Probes probes) {
    ComplexMatrix u = unknowns.portFactors(probes);
    ComplexMatrix states = unknowns.rowFactors(probes);
    Matrix forms = Matrix.zeros(u.rows(), size);
    for (int row = 0; row < u.rows(); row++) {
      for (int at = 0; at < size; at++) {
        int port = at / unknowns.size;
        int place = at % unknowns.size;
        forms.set(
            row,
            at,
            u.re().get(row, port) * states.re().get(row, place)
                + u.im().get(row, port) * states.im().get(row, place));
      }
    }
    return whitening.forms(forms);
  }

  @Override
  public Matrix products(Matrix a, Matrix b) {
    return Dense.timesTranspose(a, b);
  }

  @Override
  public double[] alongFreeStep(Matrix normals) {
    return products(normals, free).array();
  }

  @Override
  public Optional<ModalModel> moved(Matrix normals, double[] factors) {
    Matrix correction = Dense.times(Matrix.wrap(1, factors.length, factors), normals);
    Matrix step = whitening.point(Dense.minus(free, correction));
    return unknowns.after(Matrix.wrap(ports, unknowns.size, step.array()));
  }
}
