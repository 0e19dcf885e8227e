package org.quadrille.compressor.fitting;

import java.util.List;
import org.quadrille.api.Complex;
import org.quadrille.api.Matrix;

/**
 * The real functions of s that a pole λ brings: with φ± = 1/(s − λ) and 1/(s − λ̄), they are φ₊ +
 * φ₋ and i(φ₊ − φ₋). A residue r multiplies them by Re r and Im r.
 */
final class Basis {
  private Basis() {}

  /** The functions at the nodes: two rows a node, and two columns a mode. */
  static Matrix values(List<Complex> nodes, List<Mode> modes) {
    return table(nodes, modes, false);
  }

  /** The same for φ±², which are the derivatives by the pole. */
  static Matrix slopes(List<Complex> nodes, List<Mode> modes) {
    return table(nodes, modes, true);
  }

  private static Matrix table(List<Complex> nodes, List<Mode> modes, boolean squared) {
    int width = 2 * modes.size();
    double[] poles = new double[width];
    for (int k = 0; k < modes.size(); k++) {
      poles[2 * k] = modes.get(k).pole().re();
      poles[2 * k + 1] = modes.get(k).pole().im();
    }
    Matrix table = Matrix.zeros(2 * nodes.size(), width);
    for (int n = 0; n < nodes.size(); n++) {
      Complex s = nodes.get(n);
      if (Double.isFinite(s.re())) {
        fillRows(s.re(), s.im(), poles, squared, table.array(), 2 * n * width);
      }
    }
    return table;
  }

  private static void fillRows(
      double re, double im, double[] poles, boolean squared, double[] table, int at) {
    int width = poles.length;
    for (int k = 0; k < width; k += 2) {
      double x = re - poles[k];
      double upper = poles[k + 1] - im;
      double lower = -poles[k + 1] - im;
      double upperSize = 1 / (x * x + upper * upper);
      double lowerSize = 1 / (x * x + lower * lower);
      double plusRe = x * upperSize;
      double plusIm = upper * upperSize;
      double minusRe = x * lowerSize;
      double minusIm = lower * lowerSize;
      if (squared) {
        double plusSquare = plusRe * plusRe - plusIm * plusIm;
        double minusSquare = minusRe * minusRe - minusIm * minusIm;
        plusIm *= 2 * plusRe;
        minusIm *= 2 * minusRe;
        plusRe = plusSquare;
        minusRe = minusSquare;
      }
      table[at + k] = plusRe + minusRe;
      table[at + k + 1] = minusIm - plusIm;
      table[at + width + k] = plusIm + minusIm;
      table[at + width + k + 1] = plusRe - minusRe;
    }
  }
}
