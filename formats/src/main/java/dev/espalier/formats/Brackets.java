package dev.espalier.formats;

import dev.espalier.api.Tree;
import dev.espalier.formats.internal.trees.AroundTrees;
import dev.espalier.formats.internal.trees.BracketParser;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Penn brackets. A label touches its bracket, so {@code (NP (DT a) (NN gem))} has labels and {@code
 * ( a gem )} has none. Traces, and the phrases that they leave empty, are dropped.
 */
public final class Brackets {
  private static final Logger log = LoggerFactory.getLogger(Brackets.class);
  private static final Set<String> EXTENSIONS = Set.of("mrg", "ptb", "tree", "trees", "penn");

  /** Prose may be in parentheses too, but does not start like this. */
  private static final Pattern OPENING =
      Pattern.compile("\\s*+\\((?:\\s|[^\\s()]*+\\s*+\\(|\\d \\S++\\s*+$)");

  private static final Pattern SPACE = Pattern.compile("[\\x00-\\x20]");

  private final Lines lines;
  private @Nullable Line line;
  private int position;
  private long skipped;
  private long firstSkipped;

  private Brackets(Lines lines) {
    this.lines = lines;
    advance();
  }

  /**
   * Reads trees, each on any number of lines. Markup, ids and comments between them are skipped.
   */
  public static Stream<Sentence> read(Lines lines) {
    return Lines.until(new Brackets(lines)::next);
  }

  /** Whether the name of a file says that it holds trees. */
  public static boolean isNamedFor(Lines lines) {
    return EXTENSIONS.contains(lines.extension());
  }

  /** Whether a line starts with a bracket that it does not close, and has no text outside it. */
  public static boolean opensTree(Line line) {
    BracketParser parser = new BracketParser(line.internal());
    String text = BracketParser.withPlainSpaces(line.text());
    if (text.matches("\\s*+\\([^\\s()]*+\\s*+(\\(.*)?")) {
      parser.read(text, 0);
      return !parser.closed();
    }
    return false;
  }

  /** The tree that a text is, if it is one from end to end. */
  public static Optional<Sentence> parse(String text, Line origin) {
    BracketParser parser = new BracketParser(origin.internal());
    String spaced = text.indexOf('(') < 0 ? text : BracketParser.withPlainSpaces(text);
    return OPENING.matcher(spaced).lookingAt()
            && parser.read(spaced, 0) == text.length()
            && parser.closed()
        ? sentence(parser, origin)
        : Optional.empty();
  }

  /** Writes a phrase tree on one line, with any bracket in a word as -LRB- or -RRB-. */
  public static String write(List<String> words, Tree tree) {
    StringBuilder text = new StringBuilder();
    Deque<Integer> pending = new ArrayDeque<>(List.of(tree.root()));
    while (!pending.isEmpty()) {
      int item = pending.pop();
      int node = item < 0 ? ~item : item;
      String label = escape(tree.labels().get(node));
      if (item < 0) {
        text.append(label.isEmpty() ? " )" : ")");
        continue;
      }
      text.append(text.isEmpty() ? "" : " ");
      if (node >= tree.words() || !label.isEmpty() || node == tree.root()) {
        text.append('(').append(label).append(node < tree.words() ? " " : "");
        pending.push(~node);
      }
      text.append(node < tree.words() ? escape(words.get(node)) : "");
      int[] children = tree.children(node);
      for (int i = children.length - 1; i >= 0; i--) {
        pending.push(children[i]);
      }
    }
    return text.toString();
  }

  private static String escape(String word) {
    return SPACE.matcher(word).replaceAll("\u00a0").replace("(", "-LRB-").replace(")", "-RRB-");
  }

  private @Nullable Sentence next() {
    Line first = lineWithTree();
    if (first == null) {
      reportSkipped();
      return null;
    }
    char opening = first.text().charAt(position);
    if (opening != '(') {
      throw first.error(
          opening == ')'
              ? "a bracket closes that was never opened"
              : "there is text outside a tree",
          "write each tree as in (S (NP I) (VP agree))");
    }
    BracketParser parser = new BracketParser(first.internal());
    long characters = 0;
    while (!parser.closed()) {
      Line current = lineWithText();
      if (current == null) {
        throw first.error("the tree that starts here never closes", "add the missing bracket");
      }
      int end = parser.read(current.text(), position);
      characters += end - position;
      Limit.LINE.check(characters, first);
      position = end;
    }
    return sentence(parser, first)
        .orElseThrow(() -> first.error("the tree has no words", "give it some, or remove it"));
  }

  /** The tree that has closed, unless it has no words. */
  private static Optional<Sentence> sentence(BracketParser parser, Line origin) {
    return parser.words().isEmpty()
        ? Optional.empty()
        : Optional.of(new Sentence(parser.words(), List.of(parser.tree()), origin));
  }

  /** Moves on to the next character that may start a tree. */
  private @Nullable Line lineWithTree() {
    while (line != null) {
      int text = BracketParser.skipSpace(line.text(), position);
      position = AroundTrees.skip(line.text(), position);
      if (position > text && skipped++ == 0) {
        firstSkipped = line.number();
      }
      if (position < line.text().length()) {
        break;
      }
      advance();
    }
    return line;
  }

  private void reportSkipped() {
    if (skipped > 0) {
      log.warn(
          "{}:{}: skipped markup, an id or a comment outside the trees, here and in {} more places",
          lines.name(),
          firstSkipped,
          skipped - 1);
      skipped = 0;
    }
  }

  /** Moves on to the next character that is not a space. */
  private @Nullable Line lineWithText() {
    while (line != null) {
      position = BracketParser.skipSpace(line.text(), position);
      if (position < line.text().length()) {
        break;
      }
      advance();
    }
    return line;
  }

  private void advance() {
    Line next = lines.next();
    line =
        next == null
            ? null
            : new Line(next.file(), next.number(), BracketParser.withPlainSpaces(next.text()));
    position = 0;
  }
}
