package dev.espalier.formats.internal.markup;

import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.internal.markup.Segments.Segment;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a translation memory, in which each {@code <tu>} has a sentence in several languages. */
public final class Tmx {
  private static final int OPENING_LINES = 20;
  private static final Pattern ROOT = Pattern.compile("(?i)<tmx(\\s|>|$)");
  private static final Pattern LANGUAGE = attribute("(?:xml:)?lang");
  private static final Pattern SOURCE_LANGUAGE = attribute("srclang");

  /**
   * The sentences of one unit, by their languages in lower case, such as "en-gb".
   *
   * @param sourceLanguage what the header calls the source's, or ""
   */
  record Unit(Map<String, Line> sentences, String sourceLanguage) {}

  private final Segments segments;
  private String sourceLanguage = "";
  private String language = "";
  private boolean unitEnded;
  private @Nullable Segment ahead;

  private Tmx(Lines lines) {
    segments = new Segments(lines, (name, attributes, at) -> note(name, attributes));
    ahead = segments.next();
  }

  /** Whether the lines, which stay unread, are such a file. Waits only if they start with a tag. */
  public static boolean isAhead(Lines lines) {
    return lines.extension().equals("tmx")
        || (lines.peek(1).stream()
                .anyMatch(line -> line.text().matches("(?is)\\s*+<(\\?xml|!doctype|tmx).*"))
            && lines.peek(OPENING_LINES).stream()
                .anyMatch(line -> ROOT.matcher(line.text()).find()));
  }

  static Stream<Unit> read(Lines lines) {
    return Lines.until(new Tmx(lines)::next);
  }

  private @Nullable Unit next() {
    Map<String, Line> sentences = new LinkedHashMap<>();
    unitEnded = false;
    while (ahead != null && !unitEnded) {
      if (language.isEmpty()) {
        throw ahead
            .line()
            .error(
                "the segment has no language",
                "put it in a <tuv xml:lang=\"...\">, with that tag on one line");
      }
      sentences.putIfAbsent(language, ahead.line());
      language = "";
      ahead = segments.next();
    }
    return sentences.isEmpty() ? null : new Unit(sentences, sourceLanguage);
  }

  private void note(String tag, String attributes) {
    switch (tag) {
      case "header" -> sourceLanguage = value(SOURCE_LANGUAGE, attributes).orElse("");
      case "tuv" -> language = value(LANGUAGE, attributes).orElse("");
      default -> unitEnded |= tag.equals("/tu");
    }
  }

  private static Pattern attribute(String name) {
    return Pattern.compile("(?iU)\\s" + name + "\\s*+=\\s*+[\"']([^\"']*+)");
  }

  private static Optional<String> value(Pattern attribute, String attributes) {
    return attribute
        .matcher(attributes)
        .results()
        .map(found -> found.group(1).toLowerCase(Locale.ROOT).replace('_', '-'))
        .findFirst();
  }
}
