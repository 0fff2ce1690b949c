package dev.espalier.formats.internal.table;

import static java.util.Objects.requireNonNull;

import dev.espalier.formats.internal.io.Bound;
import dev.espalier.formats.internal.io.LineReader;
import dev.espalier.formats.internal.io.Streams;
import dev.espalier.formats.internal.io.TextLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the objects of JSON that is not one to a line: the items of an array, which may be under a
 * key, or objects that are spread over lines. It holds one at a time, and gives its text with the
 * line where it starts.
 */
public final class JsonObjects {
  private static final Pattern OPENING = Pattern.compile("\\s*+\\[?\\s*+\\{\\s*+\"[^\"]*+\"\\s*+:");
  private static final Pattern BEFORE_FIRST_KEY = Pattern.compile("\\s*+\\[?\\s*+\\{?\\s*+");
  private static final int OPENING_LINES = 20;
  private static final int SAMPLE_OBJECTS = 1000;
  private static final int SAMPLE_CHARACTERS = 1 << 20;
  private static final int SAMPLE_LINES = 100_000;
  private static final int END = -1;

  private final Supplier<@Nullable TextLine> input;
  private @Nullable TextLine line;
  private int position;

  /** Where the array that is being read opens. */
  private @Nullable TextLine array;

  /** Whether the array is under a key, in an object that is the whole file. */
  private final boolean wrapped;

  private final Nesting wrapper = new Nesting();

  private JsonObjects(Supplier<@Nullable TextLine> input, boolean wrapped) {
    this.input = input;
    this.wrapped = wrapped;
    line = input.get();
    if (wrapped) {
      array = nextList();
    }
  }

  /**
   * Whether the lines start with an object or an array of them. Waits only while in doubt, as it is
   * after a blank line.
   */
  public static boolean areAhead(LineReader lines) {
    return OPENING.matcher(opening(lines)).lookingAt();
  }

  /** The text of the first objects, which stay unread. */
  public static List<TextLine> sample(LineReader lines, int lookahead) {
    boolean wrapped = isWrapped(lines);
    if (!wrapped && areOneToALine(lines)) {
      return lines.peek(lookahead).stream().filter(each -> !each.isBlank()).toList();
    }
    List<TextLine> taken = new ArrayList<>();
    JsonObjects objects =
        new JsonObjects(
            () -> {
              TextLine next = lines.next();
              Optional.ofNullable(next).ifPresent(taken::add);
              return next;
            },
            wrapped);
    List<TextLine> sample = new ArrayList<>();
    long characters = 0;
    while (sample.size() < SAMPLE_OBJECTS && characters < SAMPLE_CHARACTERS) {
      TextLine object = objects.next();
      if (object == null) {
        break;
      }
      sample.add(object);
      characters += object.text().length();
    }
    lines.unread(taken);
    return sample;
  }

  /** The text of every object. */
  public static Stream<TextLine> all(LineReader lines) {
    boolean wrapped = isWrapped(lines);
    return !wrapped && areOneToALine(lines)
        ? lines.stream().filter(each -> !each.isBlank())
        : Streams.until(new JsonObjects(lines::next, wrapped)::next);
  }

  /** An object on one line waits for no more lines, unless it would be a wrapper by itself. */
  private static boolean isWrapped(LineReader lines) {
    String opening = opening(lines);
    return opening.stripLeading().startsWith("{")
        && (!areOneToALine(lines) || JsonWrapper.opens(opening))
        && JsonWrapper.opens(joined(lines.peek(SAMPLE_LINES)));
  }

  private static String joined(List<TextLine> lines) {
    return lines.stream().map(TextLine::text).collect(Collectors.joining("\n"));
  }

  /** In JSON Lines a broken object ends with its line, and cannot swallow those after it. */
  private static boolean areOneToALine(LineReader lines) {
    String first = opening(lines).strip().split("\n", 2)[0].strip();
    return !first.startsWith("[") && !(first.startsWith("{") && first.matches("(?s).*[{\\[,]"));
  }

  /** The first lines, as far as one with more than the brackets that come before a key. */
  private static String opening(LineReader lines) {
    if (lines.extension().equals("json")) {
      // Programs write a whole array on one line, so the limit holds for each object instead.
      lines.cutLongLines();
    }
    String text = "";
    for (int count = 1; count <= OPENING_LINES; count++) {
      List<TextLine> ahead = lines.peek(count);
      text = joined(ahead);
      if (ahead.size() < count || !BEFORE_FIRST_KEY.matcher(text).matches()) {
        break;
      }
    }
    return text;
  }

  private @Nullable TextLine next() {
    for (int mark = skipSpace(); mark != END; mark = skipSpace()) {
      if (mark == '{') {
        return object();
      }
      if (mark == '[' && array == null) {
        array = line;
      } else if (mark == ']' && array != null) {
        array = null;
        if (wrapped) {
          finishWrapper();
          return null;
        }
      } else if (mark != ',') {
        throw requireNonNull(line)
            .error(
                "there is something here that is not a JSON object",
                "write one for each example, as in [{\"text\": \"...\"}, {\"text\": \"...\"}]");
      }
      position++;
    }
    if (array != null) {
      throw array.error(
          "the array that starts here never closes", "add its ], or copy the whole file again");
    }
    return null;
  }

  /** Moves into the wrapper's next list of objects, and returns its line; or else past its end. */
  private @Nullable TextLine nextList() {
    TextLine start = requireNonNull(line);
    for (int mark = skipSpace(); mark != END; mark = skipSpace()) {
      TextLine at = requireNonNull(line);
      position++;
      if (wrapper.closesWith((char) mark, at)) {
        return null;
      }
      if (mark == '[' && !wrapper.inString && wrapper.depth == 2 && skipSpace() == '{') {
        return at;
      }
    }
    throw start.error(
        "the object around the examples never closes", "add its }, or copy the whole file again");
  }

  private void finishWrapper() {
    if (nextList() != null || skipSpace() != END) {
      throw requireNonNull(line)
          .error("more objects follow the list of examples", "give each list a file of its own");
    }
  }

  /** Moves to the next character that is not a space, and returns it. */
  private int skipSpace() {
    while (line != null) {
      for (String text = line.text(); position < text.length(); position++) {
        if (!Character.isWhitespace(text.charAt(position))) {
          return text.charAt(position);
        }
      }
      advance();
    }
    return END;
  }

  private TextLine object() {
    TextLine first = requireNonNull(line);
    StringBuilder object = new StringBuilder();
    Nesting nesting = new Nesting();
    while (line != null) {
      TextLine part = line;
      int start = position;
      position = nesting.follow(part, start);
      object.append(part.text(), start, position);
      Bound.LINE.check(object.length(), first);
      if (nesting.depth == 0) {
        return new TextLine(first.file(), first.number(), object.toString());
      }
      advance();
      // The pieces of a long line share its number.
      if (line == null || line.number() != part.number()) {
        if (nesting.inString) {
          throw part.error(
              "a string is still open at the end of the line",
              "close it, and write \\\" for a quote and \\n for a line break inside it");
        }
        object.append('\n');
      }
    }
    throw first.error(
        "the object that starts here never closes", "add its }, or copy the whole file again");
  }

  private void advance() {
    line = input.get();
    position = 0;
  }

  /** How deep within an object the text so far has come. */
  private static final class Nesting {
    int depth;
    boolean inString;
    private boolean escaped;

    /** Returns the position after the object's end, or else that of the line's end. */
    int follow(TextLine line, int from) {
      String text = line.text();
      for (int i = from; i < text.length(); i++) {
        if (closesWith(text.charAt(i), line)) {
          return i + 1;
        }
      }
      return text.length();
    }

    /** Takes the next character, and tells whether it ends the object. */
    boolean closesWith(char c, TextLine line) {
      if (inString) {
        inString = escaped || c != '"';
        escaped = !escaped && c == '\\';
      } else if (c == '"') {
        inString = true;
      } else if (c == '{' || c == '[') {
        Bound.NESTING.check(++depth, line);
      } else if (c == '}' || c == ']') {
        return --depth == 0;
      }
      return false;
    }
  }
}
