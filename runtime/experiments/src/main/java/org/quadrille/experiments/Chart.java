package org.quadrille.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Curves on two axes, as SVG text. It needs neither a display nor installed fonts. All its text is
 * this package's own, and holds nothing to escape.
 *
 * @param marked whether each point gets a marker
 */
record Chart(String title, Axis x, Axis y, boolean marked, List<Curve> curves) {
  private static final int LEFT = 70;
  private static final int TOP = 40;
  private static final int WIDTH = 500;
  private static final int HEIGHT = 310;

  /** Colours that stay apart for colour-blind readers, each with a dash and a marker of its own. */
  private static final List<Style> STYLES =
      List.of(
          new Style("#b4b4b4", 4, "none", ""),
          new Style("#000000", 1.2, "none", "m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0"),
          new Style("#0072b2", 1.4, "7 3", "m-3-3h6v6h-6z"),
          new Style("#d55e00", 1.4, "2 3", "m-3.5-3.5l7 7m0-7l-7 7"),
          new Style("#009e73", 1.4, "9 3 2 3", "m0-4l4 7h-8z"));

  /** Points joined by lines. Style 0 is for the full system, and 1 for the intrusive method. */
  record Curve(String label, int style, List<Double> x, List<Double> y) {}

  private record Style(String colour, double width, String dashes, String marker) {}

  String svg() {
    StringBuilder svg = new StringBuilder();
    svg.append(
        format(
            """
            <svg xmlns="http://www.w3.org/2000/svg" width="760" height="400" viewBox="0 0 760 400" \
            font-family="sans-serif" font-size="13">
            <title>%s</title>
            <rect width="760" height="400" fill="#fff"/>
            <text x="%d" y="24" font-size="15" font-weight="bold">%s</text>
            <g transform="translate(%d %d)">
            """,
            title, LEFT, title, LEFT, TOP));
    drawAxes(svg);
    svg.append(format("<svg width=\"%d\" height=\"%d\">\n", WIDTH, HEIGHT));
    curves.forEach(curve -> draw(svg, STYLES.get(curve.style()), points(curve)));
    svg.append("</svg>\n");
    for (int k = 0; k < curves.size(); k++) {
      int row = 10 + 22 * k;
      Style style = STYLES.get(curves.get(k).style());
      draw(svg, style, List.of(point(WIDTH + 14, row), point(WIDTH + 44, row)));
      svg.append(
          format(
              "<text x=\"%d\" y=\"%d\">%s</text>\n", WIDTH + 54, row + 4, curves.get(k).label()));
    }
    return svg.append("</g>\n</svg>\n").toString();
  }

  private void drawAxes(StringBuilder svg) {
    String tickMark =
        "<path d=\"M%s%s\" stroke=\"#e4e4e4\"/><text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n";
    for (Axis.Tick tick : x.ticks()) {
      double at = WIDTH * tick.share();
      svg.append(
          format(tickMark, point(at, 0), "v" + HEIGHT, at, HEIGHT + 18.0, "middle", tick.text()));
    }
    for (Axis.Tick tick : y.ticks()) {
      double at = HEIGHT * (1 - tick.share());
      svg.append(format(tickMark, point(0, at), "h" + WIDTH, -6.0, at + 4, "end", tick.text()));
    }
    svg.append(
        format(
            """
            <rect width="%d" height="%d" fill="none" stroke="#666"/>
            <text x="%d" y="%d" text-anchor="middle">%s</text>
            <text transform="translate(-52 %d) rotate(-90)" text-anchor="middle">%s</text>
            """,
            WIDTH, HEIGHT, WIDTH / 2, HEIGHT + 40, x.title(), HEIGHT / 2, y.title()));
  }

  /** The points in pixels, without those that lie next to the one before. */
  private List<String> points(Curve curve) {
    List<String> points = new ArrayList<>();
    double lastAcross = Double.NEGATIVE_INFINITY;
    double lastDown = 0;
    for (int k = 0; k < curve.x().size(); k++) {
      double across = WIDTH * x.share(curve.x().get(k));
      double down = HEIGHT * (1 - Math.max(-0.1, Math.min(1.1, y.share(curve.y().get(k)))));
      if (Math.hypot(across - lastAcross, down - lastDown) >= 1.5) {
        points.add(point(across, down));
        lastAcross = across;
        lastDown = down;
      }
    }
    return points;
  }

  private void draw(StringBuilder svg, Style style, List<String> points) {
    String path =
        "<path fill=\"none\" stroke=\"%s\" stroke-width=\"%.1f\" stroke-linejoin=\"round\" stroke-dasharray=\"%s\" d=\"M%s\"/>\n";
    svg.append(
        format(path, style.colour(), style.width(), style.dashes(), String.join(" ", points)));
    if (marked) {
      svg.append(
          format(
              path,
              style.colour(),
              1.2,
              "none",
              String.join(style.marker() + "M", points) + style.marker()));
    }
  }

  private static String point(double across, double down) {
    return format("%.1f,%.1f", across, down);
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
