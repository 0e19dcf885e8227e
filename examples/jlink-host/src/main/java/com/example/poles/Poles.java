package com.example.poles;

import java.nio.file.Path;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;
import org.quadrille.runtime.Model;
import org.quadrille.runtime.Quadrille;

/** Prints the poles of a model of a file or, with no arguments, of a function. */
public final class Poles {
  private Poles() {}

  public static void main(String[] arguments) {
    try {
      Model model = arguments.length == 0 ? ofFunction() : ofFile(Path.of(arguments[0]));
      System.out.printf("%d states, error %.2e%n", model.order(), model.error().relative());
      for (Complex pole : model.poles()) {
        System.out.printf("%.6g %+.6gj%n", pole.re(), pole.im());
      }
    } catch (BadInputException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }

  /** G(s) = 1/(s² + 0.2s + 1). */
  private static Model ofFunction() {
    return Quadrille.create()
        .fromFunction(
            s -> Complex.ONE.dividedBy(s.times(s).plus(s.times(0.2)).plus(Complex.ONE)),
            0.01,
            100,
            400)
        .method("quadbt")
        .tolerance(1e-6)
        .reduce();
  }

  private static Model ofFile(Path file) {
    long deadline = System.nanoTime() + 60_000_000_000L;
    return Quadrille.create()
        .from(file)
        .method("quadbt")
        .order(24)
        .listener((activity, fraction) -> System.err.println(activity))
        .cancelWhen(() -> System.nanoTime() - deadline > 0)
        .reduce();
  }
}
