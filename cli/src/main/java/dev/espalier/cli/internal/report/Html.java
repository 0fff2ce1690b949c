package dev.espalier.cli.internal.report;

import java.util.Map;
import java.util.TreeMap;

/** Builds markup. Tags and attribute names are ours; every other string stays text. */
public final class Html {
  private final StringBuilder markup = new StringBuilder();

  Html open(String tag, Map<String, String> attributes) {
    markup.append('<').append(tag);
    new TreeMap<>(attributes)
        .forEach(
            (name, value) -> {
              markup.append(' ').append(name).append("=\"");
              text(value).markup.append('"');
            });
    markup.append('>');
    return this;
  }

  Html close(String tag) {
    markup.append("</").append(tag).append('>');
    return this;
  }

  Html element(String tag, String content) {
    return open(tag, Map.of()).text(content).close(tag);
  }

  Html text(String content) {
    markup.append(
        content
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replace("\"", "&quot;"));
    return this;
  }

  @Override
  public String toString() {
    return markup.toString();
  }
}
