package org.quadrille.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.Input;
import org.quadrille.formats.arrays.ArrayFiles;
import org.quadrille.formats.content.Content;
import org.quadrille.formats.content.Limit;
import org.quadrille.formats.content.Refusal;
import org.quadrille.formats.content.Remarks;
import org.quadrille.formats.text.Lines;
import org.quadrille.formats.touchstone.TouchstoneReader;

/** Picks a file's parser: by its first bytes where they tell, and else by its extension. */
final class Detection {
  private static final int HEAD_BYTES = 1 << 15;

  private Detection() {}

  /** What the file holds; null if neither its content nor its name is of a known format. */
  static @Nullable Content parse(Input input, String name, Remarks remarks) throws IOException {
    if (Files.isDirectory(input.path())) {
      throw new Refusal("this is a folder. Name a file in it.");
    }
    Limit.FILE_SIZE.check((double) Files.size(input.path()));
    byte[] head;
    try (InputStream in = Files.newInputStream(input.path())) {
      head = in.readNBytes(HEAD_BYTES);
    }
    if (head.length == 0) {
      throw new Refusal("the file is empty.");
    }
    String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    String magic = new String(head, ISO_8859_1);
    if (magic.startsWith("\0\1IM", 124) || magic.startsWith("\1\0MI", 124)) {
      return ArrayFiles.readMat5(input, remarks);
    }
    if (magic.startsWith("PK\3\4") && (extension.equals("npz") || magic.contains(".npy"))) {
      return ArrayFiles.readNpz(input, remarks);
    }
    Charset encoding = Lines.encodingOf(head);
    if (encoding == null) {
      throw new Refusal("this is not a MAT file of level 5, NPZ or text.");
    }
    if (extension.equals("json")) {
      return ArrayFiles.readJson(input, remarks);
    }
    int ports = TouchstoneReader.portsOf(extension);
    if (ports > 0
        || extension.equals("ts")
        || TouchstoneReader.recognises(new String(head, encoding))) {
      try (Lines lines = new Lines(input.path(), encoding)) {
        return TouchstoneReader.read(lines, ports, input.sampleTime(), remarks);
      }
    }
    return null;
  }
}
