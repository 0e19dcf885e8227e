package org.quadrille.builder.statespace;

import org.quadrille.api.QuadrupletBuilder;
import org.quadrille.api.SystemData;
import org.quadrille.testkit.KnownSystem;
import org.quadrille.testkit.QuadrupletBuilderContract;

class StateSpaceBuilderTest extends QuadrupletBuilderContract {
  @Override
  protected QuadrupletBuilder plugin() {
    return new StateSpaceBuilder();
  }

  @Override
  protected SystemData data() {
    return KnownSystem.model();
  }
}
