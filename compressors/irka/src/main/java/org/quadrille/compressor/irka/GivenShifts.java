package org.quadrille.compressor.irka;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quadrille.api.BadInputException;
import org.quadrille.api.Complex;

/** Reads the list of first shifts. */
final class GivenShifts {
  private static final String NUMBER = "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";
  private static final String SHIFT =
      "([-+]?" + NUMBER + ")(?:\\s*([-+])\\s*(" + NUMBER + ")[ij])?";

  private GivenShifts() {}

  /** The shifts, in the upper half plane. A conjugate that is written out counts once. */
  static List<Complex> parse(String text, boolean discrete) {
    List<Complex> written = new ArrayList<>();
    List<Complex> shifts = new ArrayList<>();
    for (String word : text.isBlank() ? new String[0] : text.split("[,;]", -1)) {
      Complex shift = number(word.strip());
      if (discrete ? shift.abs() <= 1 : shift.re() <= 0) {
        throw refusal(
            word,
            discrete ? "must lie outside the unit circle" : "must lie right of the imaginary axis");
      }
      if (written.contains(shift)) {
        throw refusal(word, "is there twice");
      }
      if (!written.contains(shift.conjugate())) {
        shifts.add(new Complex(shift.re(), Math.abs(shift.im())));
      }
      written.add(shift);
    }
    return shifts;
  }

  private static Complex number(String word) {
    Matcher parts = Pattern.compile(SHIFT).matcher(word);
    if (parts.matches()) {
      double im = parts.group(2) == null ? 0 : Double.parseDouble(parts.group(2) + parts.group(3));
      Complex shift = new Complex(Double.parseDouble(parts.group(1)), im == 0 ? 0 : im);
      if (Double.isFinite(shift.abs())) {
        return shift;
      }
    }
    throw refusal(word, "is not a number such as 2 or 1+10i. Put commas between the shifts");
  }

  private static BadInputException refusal(String word, String fault) {
    return new BadInputException("irka.shifts: '" + word.strip() + "' " + fault + ".");
  }
}
