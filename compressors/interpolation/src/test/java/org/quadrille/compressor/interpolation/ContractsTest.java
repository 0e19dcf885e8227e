package org.quadrille.compressor.interpolation;

import org.junit.jupiter.api.Nested;
import org.quadrille.api.Compressor;
import org.quadrille.api.SystemData;
import org.quadrille.testkit.CompressorContract;
import org.quadrille.testkit.KnownSystem;

class ContractsTest {
  @Nested
  class Interpolate extends CompressorContract {
    @Override
    protected Compressor plugin() {
      return new LoewnerInterpolation();
    }

    @Override
    protected SystemData data() {
      return KnownSystem.frequencySamples();
    }
  }

  @Nested
  class OnInputs extends CompressorContract {
    @Override
    protected Compressor plugin() {
      return new InputPork();
    }
  }

  @Nested
  class OnOutputs extends CompressorContract {
    @Override
    protected Compressor plugin() {
      return new OutputPork();
    }
  }
}
