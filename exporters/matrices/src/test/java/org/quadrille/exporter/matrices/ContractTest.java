package org.quadrille.exporter.matrices;

import org.junit.jupiter.api.Nested;
import org.quadrille.api.Exporter;
import org.quadrille.testkit.ExporterContract;

class ContractTest {
  @Nested
  class OfJsonExporter extends ExporterContract {
    @Override
    protected Exporter plugin() {
      return new JsonExporter();
    }

    @Override
    protected String fileName() {
      return "model.json";
    }
  }

  @Nested
  class OfMatExporter extends ExporterContract {
    @Override
    protected Exporter plugin() {
      return new MatExporter();
    }

    @Override
    protected String fileName() {
      return "model.mat";
    }
  }

  @Nested
  class OfNpzExporter extends ExporterContract {
    @Override
    protected Exporter plugin() {
      return new NpzExporter();
    }

    @Override
    protected String fileName() {
      return "model.npz";
    }
  }

  @Nested
  class OfTouchstoneExporter extends ExporterContract {
    @Override
    protected Exporter plugin() {
      return new TouchstoneExporter();
    }

    @Override
    protected String fileName() {
      return "model.s2p";
    }
  }

  @Nested
  class OfPolesExporter extends ExporterContract {
    @Override
    protected Exporter plugin() {
      return new PolesExporter();
    }

    @Override
    protected String fileName() {
      return "poles.csv";
    }
  }
}
