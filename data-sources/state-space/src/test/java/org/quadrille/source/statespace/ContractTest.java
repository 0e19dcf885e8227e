package org.quadrille.source.statespace;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.quadrille.api.DataSource;
import org.quadrille.api.SystemData;
import org.quadrille.formats.Writing;
import org.quadrille.testkit.DataSourceContract;
import org.quadrille.testkit.KnownSystem;

class ContractTest extends DataSourceContract {
  @Override
  protected DataSource plugin() {
    return new ModelSource();
  }

  @Override
  protected SystemData data() {
    return KnownSystem.model();
  }

  @Override
  protected Path write(Path folder) throws IOException {
    Path file = folder.resolve("model.npz");
    try (OutputStream out = Files.newOutputStream(file)) {
      Writing.npz(data(), out);
    }
    return file;
  }
}
