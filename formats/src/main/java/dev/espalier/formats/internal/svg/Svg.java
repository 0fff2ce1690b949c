package dev.espalier.formats.internal.svg;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * An SVG document of lines, squares and short texts. Whatever a text holds, it stays text. It keeps
 * to SVG 1.1, since converters ignore later styles that browsers know.
 */
public final class Svg {
  private static final int FONT_SIZE = 14;
  private static final int DESCENT = 2;
  private static final Pattern NOT_IN_XML = Pattern.compile("[\\p{Cntrl}\\p{Cs}\\uFFFE\\uFFFF]");

  private final StringBuilder paths = new StringBuilder();
  private final StringBuilder texts = new StringBuilder();

  /** An upper estimate, since the viewer chooses the font. East Asian letters are square. */
  public static int width(String text) {
    return text.codePoints().map(c -> c < 0x1100 ? FONT_SIZE * 2 / 3 : FONT_SIZE + 1).sum();
  }

  /** Joins points, given as x, y, x, y and so on. */
  public void line(int... points) {
    paths.append("<path d=\"");
    for (int i = 0; i < points.length; i += 2) {
      paths.append(i == 0 ? 'M' : 'L').append(points[i]).append(' ').append(points[i + 1]);
    }
    paths.append("\"/>\n");
  }

  /** A square whose darkness runs from 0 to 1. */
  public void square(int x, int y, int side, double darkness) {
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
  public void upwardText(int x, int y, String text) {
    texts.append("<g transform=\"rotate(-90)\">");
    text("upward", -y, x, text);
    texts.append("</g>\n");
  }

  /** A centred text in colour, which hides the lines behind it. */
  public void label(int x, int y, String text) {
    int width = width(text);
    texts.append(
        String.format(
            Locale.ROOT,
            "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"#fff\"/>\n",
            x - width / 2,
            y + DESCENT - FONT_SIZE,
            width,
            FONT_SIZE));
    text("label", x, y, text);
  }

  /** Centres a text on x, or ends it there if the style is "end", with its baseline at y. */
  public void text(String style, int x, int y, String text) {
    String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    texts.append("<text class=\"").append(style).append("\" x=\"").append(x);
    texts.append("\" y=\"").append(y).append("\">");
    texts.append(NOT_IN_XML.matcher(escaped).replaceAll("\uFFFD")).append("</text>\n");
  }

  public String document(int width, int height) {
    return """
    <svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s">
    <style>
    path { fill: none; stroke: #777 }
    text { font-family: monospace; font-size: %3$spx; text-anchor: middle }
    .label { fill: #1b5e9e }
    .end { text-anchor: end }
    .upward { text-anchor: start }
    .cell { fill: #1b5e9e; stroke: #ddd }
    </style>
    <rect width="100%%" height="100%%" fill="#fff"/>
    %4$s%5$s</svg>
    """
        .formatted(width, height, FONT_SIZE, paths, texts);
  }
}
