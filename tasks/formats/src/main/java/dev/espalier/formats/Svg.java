package dev.espalier.formats;

import java.util.Locale;
import java.util.regex.Pattern;

/** An SVG document of lines, squares and short texts. Whatever a text holds, it stays text. */
final class Svg {
  private static final int FONT_SIZE = 14;
  private static final Pattern NOT_IN_XML = Pattern.compile("[\\p{Cntrl}\\p{Cs}\\uFFFE\\uFFFF]");

  private final StringBuilder paths = new StringBuilder();
  private final StringBuilder texts = new StringBuilder();

  /** An upper estimate, since the viewer chooses the font. East Asian letters are square. */
  static int width(String text) {
    return text.codePoints().map(c -> c < 0x1100 ? FONT_SIZE * 2 / 3 : FONT_SIZE + 1).sum();
  }

  /** Joins points, given as x, y, x, y and so on. */
  void line(int... points) {
    paths.append("<path d=\"");
    for (int i = 0; i < points.length; i += 2) {
      paths.append(i == 0 ? 'M' : 'L').append(points[i]).append(' ').append(points[i + 1]);
    }
    paths.append("\"/>\n");
  }

  /** A square whose darkness runs from 0 to 1. */
  void square(int x, int y, int side, double darkness) {
    paths.append(
        String.format(
            Locale.ROOT,
            "<rect class=\"cell\" x=\"%d\" y=\"%d\" width=\"%3$d\" height=\"%3$d\" fill-opacity=\"%4$.3f\"/>\n",
            x,
            y,
            side,
            darkness));
  }

  /** A text that starts at the point and is read upwards. */
  void upwardText(int x, int y, String text) {
    text("upward", -y, x, text);
  }

  /** Centres a text on x, or ends it there if the style is "end", with its baseline at y. */
  void text(String style, int x, int y, String text) {
    String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    texts.append("<text class=\"").append(style).append("\" x=\"").append(x);
    texts.append("\" y=\"").append(y).append("\">");
    texts.append(NOT_IN_XML.matcher(escaped).replaceAll("\uFFFD")).append("</text>\n");
  }

  String document(int width, int height) {
    return """
    <svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s">
    <style>
    path { fill: none; stroke: #777 }
    text { font-family: monospace; font-size: %3$spx; text-anchor: middle }
    .label { fill: #1b5e9e; stroke: #fff; stroke-width: 4px; paint-order: stroke }
    .end { text-anchor: end }
    .upward { text-anchor: start; transform: rotate(-90deg) }
    .cell { fill: #1b5e9e; stroke: #ddd }
    </style>
    <rect width="100%%" height="100%%" fill="#fff"/>
    %4$s%5$s</svg>
    """
        .formatted(width, height, FONT_SIZE, paths, texts);
  }
}
