package org.quadrille.compressor.passivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quadrille.api.Matrix;
import org.quadrille.numerics.Dense;

/**
 * The shortest y with aᵢᵀy ≤ hᵢ, for unit normals aᵢ that arrive in batches.
 *
 * <p>The dual is to minimise ½μᵀKμ + hᵀμ over μ ≥ 0, with Kᵢⱼ = aᵢᵀaⱼ and y = −Σ μᵢaᵢ. Lawson and
 * Hanson's active set method solves it, going on from the batch before. A step costs the square of
 * the number of constraints, whatever the length of y.
 *
 * @param <T> what the caller knows a constraint by
 */
final class LeastDistance<T> {
  private static final double RIDGE = 1e-13;
  private static final int IDLE_BATCHES = 4;

  /** A constraint, which counts as met if it is broken by no more than the tolerance. */
  record Constraint<T>(T name, Matrix normal, double bound, double tolerance) {}

  private static final class Row<T> {
    final Constraint<T> constraint;
    int index;
    double[] products = new double[0];
    double multiplier;
    int idle;
    boolean kept;

    Row(Constraint<T> constraint) {
      this.constraint = constraint;
    }
  }

  private final int length;
  private final GrowingCholesky factor = new GrowingCholesky();
  private final List<Row<T>> active = new ArrayList<>();
  private List<Row<T>> pool = new ArrayList<>();

  LeastDistance(int length) {
    this.length = length;
  }

  /**
   * Adds constraints, forgets those that have long been slack, and returns the new y.
   *
   * @param checkCancelled called at each step
   */
  double[] solveWith(List<Constraint<T>> batch, Runnable checkCancelled) {
    extend(batch);
    for (int step = 0; step < 10 * pool.size(); step++) {
      checkCancelled.run();
      int broken = mostBroken();
      if (broken < 0 || !activate(pool.get(broken))) {
        break;
      }
    }
    double[] y = new double[length];
    for (Row<T> row : active) {
      addMultiple(-row.multiplier, row.constraint.normal.array(), y);
    }
    return y;
  }

  /** Adds constraints that are never forgotten. They count from the next solution on. */
  void keep(List<Constraint<T>> constraints) {
    extend(constraints);
    pool.subList(pool.size() - constraints.size(), pool.size()).forEach(row -> row.kept = true);
  }

  /** The constraints that hold y where it is. */
  List<T> binding() {
    return active.stream().map(row -> row.constraint.name).toList();
  }

  private void extend(List<Constraint<T>> batch) {
    List<Row<T>> rows = new ArrayList<>();
    for (Row<T> row : pool) {
      row.idle = row.multiplier > 0 ? 0 : row.idle + 1;
      if (row.kept || row.idle < IDLE_BATCHES) {
        rows.add(row);
      }
    }
    int[] kept = rows.stream().mapToInt(row -> row.index).toArray();
    batch.forEach(constraint -> rows.add(new Row<>(constraint)));
    Matrix normals = Matrix.zeros(rows.size(), length);
    for (int i = 0; i < rows.size(); i++) {
      System.arraycopy(
          rows.get(i).constraint.normal.array(), 0, normals.array(), i * length, length);
    }
    Matrix fresh =
        Dense.timesTranspose(Dense.block(normals, kept.length, 0, batch.size(), length), normals);
    for (int i = 0; i < rows.size(); i++) {
      Row<T> row = rows.get(i);
      double[] products = new double[rows.size()];
      for (int j = 0; j < products.length; j++) {
        if (i >= kept.length) {
          products[j] = fresh.get(i - kept.length, j);
        } else {
          products[j] = j < kept.length ? row.products[kept[j]] : fresh.get(j - kept.length, i);
        }
      }
      row.products = products;
      row.index = i;
    }
    pool = rows;
  }

  private int mostBroken() {
    double[] values = new double[pool.size()];
    for (Row<T> row : active) {
      addMultiple(-row.multiplier, row.products, values);
    }
    int worst = -1;
    double most = 0;
    for (Row<T> row : pool) {
      double excess = values[row.index] - row.constraint.bound;
      if (row.multiplier == 0 && excess > Math.max(most, row.constraint.tolerance)) {
        worst = row.index;
        most = excess;
      }
    }
    return worst;
  }

  /** Makes a constraint bind, and frees those that then pull. False if rounding refuses it. */
  private boolean activate(Row<T> entering) {
    double[] products = new double[active.size()];
    Arrays.setAll(products, k -> entering.products[active.get(k).index]);
    factor.append(products, entering.products[entering.index] + RIDGE, RIDGE);
    active.add(entering);
    while (true) {
      double[] bounds = new double[active.size()];
      Arrays.setAll(bounds, k -> -active.get(k).constraint.bound);
      double[] goal = factor.solve(bounds);
      int leaving = -1;
      double step = 1;
      for (int k = 0; k < goal.length; k++) {
        double now = active.get(k).multiplier;
        double reach = now > 0 ? now / (now - goal[k]) : 0;
        if (goal[k] <= 0 && reach <= step) {
          leaving = k;
          step = reach;
        }
      }
      for (int k = 0; k < goal.length; k++) {
        Row<T> row = active.get(k);
        row.multiplier = Math.max(Double.MIN_NORMAL, (1 - step) * row.multiplier + step * goal[k]);
      }
      if (leaving < 0) {
        return entering.multiplier > 0;
      }
      active.remove(leaving).multiplier = 0;
      factor.remove(leaving);
    }
  }

  private static void addMultiple(double factor, double[] x, double[] y) {
    for (int j = 0; j < y.length; j++) {
      y[j] += factor * x[j];
    }
  }
}
