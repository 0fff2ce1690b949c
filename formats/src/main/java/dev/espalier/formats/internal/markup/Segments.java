package dev.espalier.formats.internal.markup;

import dev.espalier.formats.Limit;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.internal.text.Unicode;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@code <seg>} elements in which translation campaigns publish their sentences. It is no
 * XML parser, since many of those files are SGML with a bare {@code &} or {@code <} in their text.
 */
public final class Segments {
  private static final int OPENING_LINES = 200;
  private static final Pattern ROOT =
      Pattern.compile(
          "(?i)\\s*+<(\\?xml|!doctype|mteval|(src|ref|tst)set|dataset|doc|seg|tmx)[\\s>]");
  private static final Pattern SEGMENT = Pattern.compile("(?i)<seg[\\s>/]");
  private static final Pattern TAG = Pattern.compile("<!--.*?-->|<(/?\\w++)([^<>]*+)>");
  private static final Pattern CLOSING = Pattern.compile("(?i)</seg\\s*+>");
  private static final Pattern ID = Pattern.compile("(?i)\\sid\\s*+=\\s*+[\"']?([^\\s\"'/]*+)");

  /** What holds one side of the pairs, in WMT's XML and in TMX. */
  private static final Set<String> SIDES = Set.of("src", "ref", "hyp", "tuv");

  private static final Pattern LANGUAGE = Pattern.compile("lang\\s*+=\\s*+\\S{0,3}");

  /** In TMX, some elements hold the formatting codes of the original, and no text. */
  private static final Pattern INLINE =
      Pattern.compile(
          "(?s)<!\\[CDATA\\[(.*?)]]>|&(#\\d{1,7}|#x\\p{XDigit}{1,6}|[a-z]++);"
              + "|<(bpt|ept|ph|it|ut)(?:\\s[^<>]*+)?(?<!/)>.*?</\\3>"
              + "|</?(?!unk>)[A-Za-z][\\w:]*+(?:\\s[^<>=]*+=[^<>]*+|\\s*+/?)>");

  private static final Map<String, String> ENTITIES =
      Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'", "nbsp", "\u00a0");

  /**
   * A sentence, at the line where it starts.
   *
   * @param id "" if it has none
   */
  public record Segment(Line line, String id) {}

  /** Is told of each tag between the segments, whose name is in lower case and keeps its slash. */
  @FunctionalInterface
  interface Listener {
    void tag(String name, String attributes, Line at);
  }

  /** Refuses a file that has both sides. */
  private static final class OneSide implements Listener {
    private String side = "";

    @Override
    public void tag(String name, String attributes, Line at) {
      if (!SIDES.contains(name)) {
        return;
      }
      Matcher language = LANGUAGE.matcher(attributes);
      String found = name + (language.find() ? language.group() : "");
      if (!side.isEmpty() && !side.equals(found)) {
        throw at.error(
            "another language or a reference starts here, in a file of one side's sentences",
            "write each side to a file of its own, a sentence a line, as wmt-unwrap does for WMT's XML");
      }
      side = found;
    }
  }

  private final Lines lines;
  private final Listener listener;
  private @Nullable Line line;
  private int position;

  Segments(Lines lines, Listener listener) {
    this.lines = lines;
    this.listener = listener;
    line = lines.next();
  }

  /** Whether the lines, which stay unread, are such a file. Waits only if they start as one. */
  public static boolean areAhead(Lines lines) {
    boolean rooted =
        lines.peek(1, OPENING_LINES).stream()
            .filter(first -> !first.isBlank())
            .limit(1)
            .anyMatch(first -> ROOT.matcher(first.text()).lookingAt());
    return rooted && (hasSegment(lines, 1) || hasSegment(lines, OPENING_LINES));
  }

  private static boolean hasSegment(Lines lines, int within) {
    return lines.peek(within).stream().anyMatch(each -> SEGMENT.matcher(each.text()).find());
  }

  public static Stream<Segment> read(Lines lines) {
    return Lines.until(new Segments(lines, new OneSide())::next);
  }

  @Nullable Segment next() {
    while (line != null) {
      Matcher tag = TAG.matcher(line.text());
      while (tag.find(position)) {
        position = tag.end();
        String name = tag.group(1) == null ? "" : tag.group(1).toLowerCase(Locale.ROOT);
        if (name.equals("seg")) {
          Matcher id = ID.matcher(tag.group(2));
          Line start = line;
          String text = tag.group(2).endsWith("/") ? "" : plain(content(start));
          return new Segment(
              new Line(start.file(), start.number(), text), id.find() ? id.group(1) : "");
        }
        if (!name.isEmpty()) {
          listener.tag(name, tag.group(2), line);
        }
      }
      advance();
    }
    return null;
  }

  private String content(Line start) {
    StringBuilder text = new StringBuilder();
    while (line != null) {
      Matcher closing = CLOSING.matcher(line.text());
      boolean closes = closing.find(position);
      String part =
          line.text().substring(position, closes ? closing.start() : line.text().length());
      if (SEGMENT.matcher(part).find()) {
        break;
      }
      text.append(text.isEmpty() ? "" : " ").append(part.strip());
      if (closes) {
        position = closing.end();
        return text.toString();
      }
      Limit.LINE.check(text.length(), start);
      advance();
    }
    throw start.error("the <seg> that starts here never closes", "add its </seg>");
  }

  private void advance() {
    line = lines.next();
    position = 0;
  }

  /** Without its tags, and with the characters that its references stand for. */
  private static String plain(String content) {
    String text = INLINE.matcher(content).replaceAll(each -> Matcher.quoteReplacement(meant(each)));
    return Unicode.trim(Unicode.normalize(text));
  }

  private static String meant(MatchResult markup) {
    String entity = markup.group(2);
    if (entity == null) {
      return markup.group(1) == null ? "" : markup.group(1);
    }
    if (!entity.startsWith("#")) {
      return ENTITIES.getOrDefault(entity, markup.group());
    }
    boolean hex = entity.startsWith("#x");
    int code = Integer.parseInt(entity.substring(hex ? 2 : 1), hex ? 16 : 10);
    return code >= ' ' && Character.isValidCodePoint(code) ? Character.toString(code) : " ";
  }
}
