package org.quadrille.api;

/**
 * A complex number.
 *
 * @param re the real part
 * @param im the imaginary part
 */
public record Complex(double re, double im) {
  /** Zero. */
  public static final Complex ZERO = new Complex(0, 0);

  /** One. */
  public static final Complex ONE = new Complex(1, 0);

  /** The number of this modulus, at this angle in radians. */
  public static Complex polar(double modulus, double angle) {
    return new Complex(modulus * Math.cos(angle), modulus * Math.sin(angle));
  }

  /** The sum. */
  public Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  /** The difference. */
  public Complex minus(Complex other) {
    return new Complex(re - other.re, im - other.im);
  }

  /** The product. */
  public Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  /** The product with a real number. */
  public Complex times(double factor) {
    return new Complex(re * factor, im * factor);
  }

  /** The quotient, by Smith's rule, which does not overflow on the way. */
  public Complex dividedBy(Complex other) {
    if (Math.abs(other.re) >= Math.abs(other.im)) {
      double ratio = other.im / other.re;
      double size = other.re + other.im * ratio;
      return new Complex((re + im * ratio) / size, (im - re * ratio) / size);
    }
    double ratio = other.re / other.im;
    double size = other.re * ratio + other.im;
    return new Complex((re * ratio + im) / size, (im * ratio - re) / size);
  }

  /** The complex conjugate. */
  public Complex conjugate() {
    return new Complex(re, -im);
  }

  /** The modulus. */
  public double abs() {
    double square = re * re + im * im;
    return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(re, im);
  }

  /** The angle in radians, from −π to π. */
  public double arg() {
    return Math.atan2(im, re);
  }

  /** The exponential. */
  public Complex exp() {
    return polar(Math.exp(re), im);
  }

  /** The principal logarithm. */
  public Complex log() {
    return new Complex(Math.log(abs()), arg());
  }
}
