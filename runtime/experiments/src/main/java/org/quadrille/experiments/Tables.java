package org.quadrille.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.quadrille.experiments.Results.Iteration;
import org.quadrille.experiments.Results.Score;
import org.quadrille.experiments.Results.Truncation;

/**
 * Each method's error beside the intrusive one's, in Markdown that also reads well as plain text.
 */
final class Tables {
  private static final int LEADING_VALUES = 6;

  private Tables() {}

  /** The truncations are compared at the highest order that all of them reach. */
  static String truncations(List<Results> all) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "System",
            "Method",
            "Order",
            "H-inf error",
            "Intrusive",
            "Ratio",
            "Estimate/true",
            "Remarks"));
    for (Results results : all) {
      int order =
          results.truncations().stream().mapToInt(t -> t.byOrder().size()).min().orElseThrow();
      Truncation exact = results.truncations().get(0);
      double baseline = exact.byOrder().get(order - 1).errors().hInfinity();
      for (Truncation truncation : results.truncations()) {
        Score score = truncation.byOrder().get(order - 1);
        double error = score.errors().hInfinity();
        rows.add(
            List.of(
                results.experiment().title(),
                truncation.label(),
                Integer.toString(order),
                scientific(error),
                scientific(baseline),
                plain(error / baseline),
                spread(truncation, exact),
                score.stable() ? "" : "unstable"));
      }
    }
    return markdown(rows);
  }

  static String iterations(List<Results> all) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "System", "Method", "Order", "H2 error", "Intrusive", "Ratio", "Remarks", "From BT"));
    for (Results results : all) {
      double baseline = results.iterations().get(0).arbitrary().errors().h2();
      for (Iteration iteration : results.iterations()) {
        double error = iteration.arbitrary().errors().h2();
        Score restarted = iteration.fromTruncation();
        rows.add(
            List.of(
                results.experiment().title(),
                iteration.label(),
                Integer.toString(results.experiment().irkaOrder()),
                scientific(error),
                scientific(baseline),
                plain(error / baseline),
                remarks(iteration),
                scientific(restarted.errors().h2()) + (restarted.stable() ? "" : ", unstable")));
      }
    }
    return markdown(rows);
  }

  /** Every model's errors, to full precision. */
  static String csv(List<Results> all) {
    StringBuilder csv = new StringBuilder("system,method,start,order,hinf_error,h2_error,stable\n");
    for (Results results : all) {
      for (Truncation truncation : results.truncations()) {
        truncation
            .byOrder()
            .forEach(score -> csv.append(line(results, truncation.label(), "", score)));
      }
      for (Iteration iteration : results.iterations()) {
        csv.append(line(results, iteration.label(), "arbitrary", iteration.arbitrary()));
        csv.append(line(results, iteration.label(), "bt", iteration.fromTruncation()));
      }
    }
    return csv.toString();
  }

  private static String line(Results results, String method, String start, Score score) {
    return String.join(
        ",",
        results.experiment().title(),
        method,
        start,
        Integer.toString(score.model().order()),
        Double.toString(score.errors().hInfinity()),
        Double.toString(score.errors().h2()),
        score.stable() + "\n");
  }

  private static String remarks(Iteration iteration) {
    List<String> remarks = new ArrayList<>();
    if (!iteration.converged()) {
      remarks.add("not converged");
    }
    if (!iteration.arbitrary().stable()) {
      remarks.add("unstable");
    }
    return String.join(", ", remarks);
  }

  private static String spread(Truncation truncation, Truncation exact) {
    var ratios =
        IntStream.range(0, Math.min(LEADING_VALUES, truncation.byOrder().size()))
            .mapToDouble(k -> truncation.singularValues().get(k) / exact.singularValues().get(k))
            .summaryStatistics();
    String least = plain(ratios.getMin());
    String most = plain(ratios.getMax());
    return least.equals(most) ? least : least + " to " + most;
  }

  private static String scientific(double value) {
    return String.format(Locale.ROOT, "%.2e", value);
  }

  private static String plain(double value) {
    return String.format(Locale.ROOT, "%.3g", value);
  }

  private static String markdown(List<List<String>> rows) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(j -> rows.stream().mapToInt(row -> row.get(j).length()).max().orElseThrow())
            .toArray();
    List<List<String>> lines = new ArrayList<>(rows);
    lines.add(1, IntStream.of(widths).mapToObj("-"::repeat).toList());
    StringBuilder table = new StringBuilder();
    for (List<String> line : lines) {
      for (int j = 0; j < widths.length; j++) {
        table
            .append("| ")
            .append(line.get(j))
            .append(" ".repeat(widths[j] + 1 - line.get(j).length()));
      }
      table.append("|\n");
    }
    return table.toString();
  }
}
