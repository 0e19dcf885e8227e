package org.quadrille.builder.hankel;

import org.quadrille.api.QuadrupletBuilder;
import org.quadrille.api.SystemData;
import org.quadrille.testkit.KnownSystem;
import org.quadrille.testkit.QuadrupletBuilderContract;

class ContractTest extends QuadrupletBuilderContract {
  @Override
  protected QuadrupletBuilder plugin() {
    return new HankelBuilder();
  }

  @Override
  protected SystemData data() {
    return KnownSystem.impulseSamples();
  }
}
