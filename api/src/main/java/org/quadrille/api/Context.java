package org.quadrille.api;

import java.util.Map;

/**
 * What one call of a plugin may ask of the run around it. The runtime and the test kit implement
 * this interface; plugins only call it, from any thread.
 */
public interface Context {
  /**
   * The value of one of the calling plugin's options. Users can set only those of its descriptor.
   */
  <T> T get(Option<T> option);

  /**
   * The data that the chain started from, which later compressors fit and judge against.
   *
   * @throws IllegalStateException if called by a source
   */
  SystemData original();

  /** How the user wants errors weighed. */
  Weighting weighting();

  /** Tells what is under way, and how much of it is done: from 0 to 1, or NaN if unknown. */
  void progress(String activity, double fraction);

  /**
   * Returns if the run goes on. Call it often in long work.
   *
   * @throws java.util.concurrent.CancellationException if the user has stopped the run
   */
  void checkCancelled();

  /** Tells the user of something that may make the result wrong for them. */
  void warn(String message);

  /** Adds a plain fact to the summary. */
  void note(String message);

  /**
   * Runs another compressor as a part of this one. It sees {@code data} as its original, and shares
   * the weighting and cancellation. Its warnings and notes are dropped: the caller says what
   * matters.
   *
   * @param options values for its options by name, over those that the user gave it
   * @throws BadInputException if no such compressor is installed, or it refuses
   * @throws IllegalArgumentException if it lacks one of the options
   */
  Reduction delegate(
      String compressorId, SystemData data, Target target, Map<String, String> options);
}
