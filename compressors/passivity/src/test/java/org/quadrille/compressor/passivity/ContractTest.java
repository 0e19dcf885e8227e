package org.quadrille.compressor.passivity;

import org.quadrille.api.Compressor;
import org.quadrille.api.SystemData;
import org.quadrille.testkit.CompressorContract;
import org.quadrille.testkit.KnownSystem;

class ContractTest extends CompressorContract {
  @Override
  protected Compressor plugin() {
    return new PassivityEnforcement();
  }

  @Override
  protected SystemData original() {
    return KnownSystem.frequencySamples();
  }

  @Override
  protected boolean setsOrder() {
    return false;
  }
}
