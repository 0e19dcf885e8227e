package org.quadrille.compressor.irka;

import org.junit.jupiter.api.Nested;
import org.quadrille.api.Compressor;
import org.quadrille.api.SystemData;
import org.quadrille.testkit.CompressorContract;
import org.quadrille.testkit.KnownSystem;

class ContractTest {
  @Nested
  class OnAModel extends CompressorContract {
    @Override
    protected Compressor plugin() {
      return new Irka();
    }
  }

  @Nested
  class OnFrequencySamples extends CompressorContract {
    @Override
    protected Compressor plugin() {
      return new Irka();
    }

    @Override
    protected SystemData data() {
      return KnownSystem.frequencySamples();
    }
  }

  @Nested
  class OnImpulseSamples extends CompressorContract {
    @Override
    protected Compressor plugin() {
      return new Irka();
    }

    @Override
    protected SystemData data() {
      return KnownSystem.impulseSamples();
    }
  }
}
