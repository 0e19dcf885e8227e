package org.quadrille.api;

import java.util.List;
import java.util.Optional;

/**
 * An unknown system (E, A, B, C) seen through bases W and V: the real matrices WᵀEV, WᵀAV, WᵀB and
 * CV, whose entries are samples.
 *
 * <p>The pencil may use a variable of its own: frequency scaled to 1, or discrete time for uniform
 * continuous samples. {@link #toPencil} goes there, and {@link #model} comes back.
 */
public interface Quadruplet {
  /**
   * A quadruplet between left vectors Y and right vectors X. The transposes are plain.
   *
   * @param e YᵀEX
   * @param a YᵀAX
   * @param b YᵀB
   * @param c CX
   */
  record Projection(ComplexMatrix e, ComplexMatrix a, ComplexMatrix b, ComplexMatrix c) {}

  /**
   * Vectors of one side's basis: each is the state at a sample's node, for one direction of the
   * inputs or outputs.
   *
   * @param samples each vector's sample in the {@link #data}
   * @param directions a row for each vector
   */
  record Tangents(List<Integer> samples, ComplexMatrix directions) {}

  /**
   * A quadruplet between {@link Tangents}. Each side lists its vectors' real parts, and then their
   * imaginary parts. It takes a D that is not known for zero. Its A is ES − BRᵀ, where S multiplies
   * each right vector by its node, in the {@link #timeUnit}, and R holds their directions.
   */
  record Tangential(Matrix e, Matrix b, Matrix c) {}

  /** The data that this was built from. */
  SystemData data();

  /** WᵀEV. */
  Operator e();

  /** WᵀAV. */
  Operator a();

  /** WᵀB. */
  Matrix b();

  /** CV. */
  Matrix c();

  /** The side of the rows and outputs. */
  Side left();

  /** The side of the columns and inputs. */
  Side right();

  /** Whether the pencil's variable is that of discrete time. */
  default boolean isDiscrete() {
    return data().isDiscrete();
  }

  /** The point of the pencil's plane for a point s (or z) of the data's. */
  default Complex toPencil(Complex point) {
    return point;
  }

  /**
   * One unit, or step, of the pencil's time in the data's time. A squared H2 norm of the pencil,
   * divided by this, is that of the data. Hankel singular values are the same for both.
   */
  default double timeUnit() {
    return 1;
  }

  /**
   * The projection on both sides' {@link Side#krylovVectors} for these shifts, if there is a
   * quicker way to it than products with {@link #e} and {@link #a}.
   */
  default Optional<Projection> krylovProjection(
      List<Complex> shifts, ComplexMatrix leftDirections, ComplexMatrix rightDirections) {
    return Optional.empty();
  }

  /**
   * The entries between these vectors, if the data is a frequency response and they can be had
   * without products with {@link #e} and {@link #a}. The two sides must share no sample.
   */
  default Optional<Tangential> tangential(Tangents left, Tangents right) {
    return Optional.empty();
  }

  /**
   * The number of states that {@link #model} adds to a projection, such as the unstable part of a
   * system. They count toward a target order.
   */
  default int keptStates() {
    return 0;
  }

  /**
   * The model, in the data's units and with its ports and any known D, of a projection of the
   * pencil whose E is the identity.
   */
  StateSpace model(Matrix a, Matrix b, Matrix c);
}
