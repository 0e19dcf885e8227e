package org.quadrille.builder.loewner;

import org.junit.jupiter.api.Nested;
import org.quadrille.api.QuadrupletBuilder;
import org.quadrille.api.SystemData;
import org.quadrille.testkit.KnownSystem;
import org.quadrille.testkit.QuadrupletBuilderContract;

class ContractTest {
  @Nested
  class OnTheAxis extends QuadrupletBuilderContract {
    @Override
    protected QuadrupletBuilder plugin() {
      return new LoewnerBuilder();
    }

    @Override
    protected SystemData data() {
      return KnownSystem.frequencySamples();
    }
  }

  @Nested
  class RightOfTheAxis extends QuadrupletBuilderContract {
    @Override
    protected QuadrupletBuilder plugin() {
      return new LoewnerBuilder();
    }

    @Override
    protected SystemData data() {
      return KnownSystem.dampedSamples();
    }
  }
}
