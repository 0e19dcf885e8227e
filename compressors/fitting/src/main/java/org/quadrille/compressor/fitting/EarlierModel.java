package org.quadrille.compressor.fitting;

import org.quadrille.api.BadInputException;
import org.quadrille.api.Quadruplet;
import org.quadrille.api.StateSpace;

/** The input of a compressor that works on a model. */
final class EarlierModel {
  private EarlierModel() {}

  static StateSpace of(Quadruplet quadruplet, String compressor) {
    if (quadruplet.data() instanceof StateSpace model) {
      return model;
    }
    throw new BadInputException(
        compressor
            + " works on a model, not on samples. Put it after a compressor that makes one: --chain bt,"
            + compressor);
  }
}
