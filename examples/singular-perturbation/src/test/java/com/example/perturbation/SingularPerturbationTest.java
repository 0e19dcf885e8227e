package com.example.perturbation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.quadrille.api.Complex;
import org.quadrille.api.Compressor;
import org.quadrille.api.Reduction;
import org.quadrille.api.StateSpace;
import org.quadrille.api.Target;
import org.quadrille.numerics.Responses;
import org.quadrille.testkit.CompressorContract;
import org.quadrille.testkit.KnownSystem;
import org.quadrille.testkit.TestContext;

class SingularPerturbationTest extends CompressorContract {
  @Override
  protected Compressor plugin() {
    return new SingularPerturbation();
  }

  @Test
  void theGainAtDcIsKept() {
    StateSpace full = KnownSystem.model();
    TestContext context = new TestContext(full);
    Reduction small = plugin().compress(context.build(full), new Target.Order(2), context);
    assertArrayEquals(gainAtDc(full), gainAtDc(small.model()), 1e-12);
  }

  private static double[] gainAtDc(StateSpace model) {
    return Responses.frequency(model, List.of(Complex.ZERO)).re().array();
  }
}
