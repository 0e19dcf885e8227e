package org.quadrille.compressor.bt;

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
      return new BalancedTruncation();
    }
  }

  @Nested
  class OnFrequencySamples extends CompressorContract {
    @Override
    protected Compressor plugin() {
      return new BalancedTruncation();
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
      return new BalancedTruncation();
    }

    @Override
    protected SystemData data() {
      return KnownSystem.impulseSamples();
    }
  }
}
