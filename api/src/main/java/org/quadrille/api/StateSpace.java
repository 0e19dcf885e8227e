package org.quadrille.api;

import java.util.OptionalDouble;

/**
 * A real model x′ = Ax + Bu, y = Cx + Du, with response G(s) = C(sI − A)⁻¹B + D. In discrete time,
 * x′ is the next state. It may have no states at all.
 *
 * <p>The matrices that it gives are its own: to change one, work on a {@link #copy}.
 */
public final class StateSpace implements SystemData {
  private final Matrix a;
  private final Matrix b;
  private final Matrix c;
  private final Matrix d;
  private final OptionalDouble sampleTime;
  private final Ports ports;

  private StateSpace(
      Matrix a, Matrix b, Matrix c, Matrix d, OptionalDouble sampleTime, Ports ports) {
    this.a = Checks.shaped("A", a, a.rows(), a.rows());
    this.b = Checks.shaped("B", b, a.rows(), b.columns());
    this.c = Checks.shaped("C", c, c.rows(), a.rows());
    this.d = Checks.shaped("D", d, c.rows(), b.columns());
    this.sampleTime = sampleTime;
    this.ports = Checks.ports(ports, c.rows(), b.columns());
  }

  /**
   * A continuous-time transfer function. The matrices are not copied.
   *
   * @throws BadInputException if their shapes disagree or an entry is not finite
   */
  public static StateSpace of(Matrix a, Matrix b, Matrix c, Matrix d) {
    return new StateSpace(a, b, c, d, OptionalDouble.empty(), Ports.TRANSFER);
  }

  /** The same matrices in discrete time. */
  public StateSpace withSampleTime(double seconds) {
    return new StateSpace(a, b, c, d, Checks.sampleTime(seconds), ports);
  }

  /** The same matrices with this meaning. */
  public StateSpace withPorts(Ports ports) {
    return new StateSpace(a, b, c, d, sampleTime, ports);
  }

  /** The same matrices with the sample time and ports of {@code data}. */
  public StateSpace like(SystemData data) {
    return new StateSpace(a, b, c, d, data.sampleTime(), data.ports());
  }

  /** The same model, with matrices that this one does not share. */
  public StateSpace copy() {
    return new StateSpace(a.copy(), b.copy(), c.copy(), d.copy(), sampleTime, ports);
  }

  /** The state matrix. */
  public Matrix a() {
    return a;
  }

  /** The input matrix. */
  public Matrix b() {
    return b;
  }

  /** The output matrix. */
  public Matrix c() {
    return c;
  }

  /** The feedthrough. */
  public Matrix d() {
    return d;
  }

  /** The number of states. */
  public int order() {
    return a.rows();
  }

  @Override
  public int outputs() {
    return c.rows();
  }

  @Override
  public int inputs() {
    return b.columns();
  }

  @Override
  public OptionalDouble sampleTime() {
    return sampleTime;
  }

  @Override
  public Ports ports() {
    return ports;
  }
}
