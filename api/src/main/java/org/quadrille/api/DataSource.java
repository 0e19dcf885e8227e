package org.quadrille.api;

/** Reads files. */
public interface DataSource extends Plugin {
  /**
   * Whether the file holds this source's kind of data.
   *
   * @throws BadInputException if it is in a format of this source, but too damaged to tell. The
   *     runtime shows that message only if no other source takes the file.
   */
  boolean accepts(Input input);

  /**
   * Reads the file.
   *
   * @throws BadInputException naming the file, the place and the cause
   */
  SystemData read(Input input, Context context);
}
