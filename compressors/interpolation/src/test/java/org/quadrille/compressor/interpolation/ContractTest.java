package org.quadrille.compressor.interpolation;

import org.junit.jupiter.api.Nested;
import org.quadrille.api.Compressor;
import org.quadrille.api.SystemData;
import org.quadrille.testkit.CompressorContract;
import org.quadrille.testkit.KnownSystem;

class ContractTest {
  @Nested
  class OfLoewnerInterpolation extends CompressorContract {
    @Override
    protected Compressor plugin() {
      return new LoewnerInterpolation();
    }
  }

  @Nested
  class OfInputPork extends CompressorContract {
    @Override
    protected Compressor plugin() {
      return new InputPork();
    }

    @Override
    protected SystemData data() {
      return KnownSystem.dampedSamples();
    }

    /** Its poles can only be mirrored nodes, whose damping is up to 50% off the system's. */
    @Override
    protected double allowedError() {
      return 0.3;
    }
  }

  @Nested
  class OfOutputPork extends CompressorContract {
    @Override
    protected Compressor plugin() {
      return new OutputPork();
    }

    @Override
    protected SystemData data() {
      return KnownSystem.dampedSamples();
    }

    /** Its poles can only be mirrored nodes, whose damping is up to 50% off the system's. */
    @Override
    protected double allowedError() {
      return 0.3;
    }
  }

  @Nested
  class OfInputPorkOnAModel extends CompressorContract {
    @Override
    protected Compressor plugin() {
      return new InputPork();
    }
  }

  @Nested
  class OfOutputPorkOnAModel extends CompressorContract {
    @Override
    protected Compressor plugin() {
      return new OutputPork();
    }
  }
}
