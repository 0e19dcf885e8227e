package org.quadrille.compressor.fitting;

import org.junit.jupiter.api.Nested;
import org.quadrille.api.Compressor;
import org.quadrille.api.SystemData;
import org.quadrille.testkit.CompressorContract;
import org.quadrille.testkit.KnownSystem;

class ContractTest {
  @Nested
  class FitOfFrequencySamples extends CompressorContract {
    @Override
    protected Compressor plugin() {
      return new FitCompressor();
    }

    @Override
    protected SystemData data() {
      return KnownSystem.frequencySamples();
    }
  }

  @Nested
  class FitOfImpulseSamples extends CompressorContract {
    @Override
    protected Compressor plugin() {
      return new FitCompressor();
    }

    @Override
    protected SystemData data() {
      return KnownSystem.impulseSamples();
    }
  }

  @Nested
  class FitOfAModel extends CompressorContract {
    @Override
    protected Compressor plugin() {
      return new FitCompressor();
    }
  }

  @Nested
  class OfFeedthroughCompressor extends CompressorContract {
    @Override
    protected Compressor plugin() {
      return new FeedthroughCompressor();
    }

    @Override
    protected SystemData data() {
      return KnownSystem.frequencySamples();
    }
  }

  @Nested
  class OfStabilizeCompressor extends CompressorContract {
    @Override
    protected Compressor plugin() {
      return new StabilizeCompressor();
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

  @Nested
  class OfRefineCompressor extends CompressorContract {
    @Override
    protected Compressor plugin() {
      return new RefineCompressor();
    }

    @Override
    protected SystemData original() {
      return KnownSystem.frequencySamples();
    }
  }
}
