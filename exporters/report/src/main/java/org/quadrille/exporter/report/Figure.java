package org.quadrille.exporter.report;

/**
 * A small plot.
 *
 * @param kind which of the script's plots draws it
 * @param title its heading
 * @param x what the horizontal axis shows
 * @param y what the vertical axis shows
 * @param explanation a line under the heading
 * @param mark where a guide line goes; NaN for none
 */
record Figure(String kind, String title, String x, String y, String explanation, double mark) {
  Figure(String kind, String title, String x, String y) {
    this(kind, title, x, y, "", Double.NaN);
  }

  Figure explained(String text) {
    return new Figure(kind, title, x, y, text, mark);
  }

  Figure marked(double at) {
    return new Figure(kind, title, x, y, explanation, at);
  }

  void writeTo(Html html, Curves curves) {
    html.open("figure", "data-kind", kind, "data-x", x, "data-y", y, "data-mark", "" + mark)
        .open("figcaption")
        .element("h2", title)
        .element("p", explanation, "class", "hint")
        .close("figcaption");
    curves.writeTo(html);
    html.close("figure");
  }
}
