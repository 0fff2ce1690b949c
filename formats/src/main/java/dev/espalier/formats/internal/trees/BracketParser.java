package dev.espalier.formats.internal.trees;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Tree;
import dev.espalier.formats.internal.io.Bound;
import dev.espalier.formats.internal.io.TextLine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Builds trees from bracketed text, which may come a line at a time. */
public final class BracketParser {
  private static final String TRACE = "-NONE-";

  private static final String WIDE = "[\\p{Zs}&&[^ ]]";
  private static final Pattern WIDE_SPACE = Pattern.compile(WIDE);

  /** Where no word can be: after a label or a bracket, or in an indent. */
  private static final Pattern WIDE_SPACE_OUTSIDE_WORDS =
      Pattern.compile("(?m)(?:\\([^\\s\\p{Zs}()]*+|\\)|^\\s*+)" + WIDE + "++");

  /** A bracket that is still open. Its only word waits, since the label may be that word's tag. */
  private static final class Open {
    final String label;
    int children;
    @Nullable String waiting;

    Open(String label) {
      this.label = label;
    }
  }

  private final Deque<Open> open = new ArrayDeque<>();
  private final List<String> words = new ArrayList<>();
  private final Tree.Builder tree = new Tree.Builder();
  private final TextLine origin;
  private final long mostWords = Bound.TOKENS.value();
  private boolean closed;

  /** For the tree that starts at this line. */
  public BracketParser(TextLine origin) {
    this.origin = origin;
  }

  /**
   * A line of the same length, with a plain space for each no-break one that is no part of a word.
   * None is, if the line has brackets and no other spaces, as one from a web page may.
   */
  public static String withPlainSpaces(String line) {
    if (line.chars().noneMatch(c -> c > '~' && Character.isSpaceChar(c))) {
      return line;
    }
    return line.contains("(") && line.strip().chars().allMatch(c -> c > ' ')
        ? WIDE_SPACE.matcher(line).replaceAll(" ")
        : WIDE_SPACE_OUTSIDE_WORDS
            .matcher(line)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(WIDE_SPACE.matcher(found.group()).replaceAll(" ")));
  }

  /** Only ASCII white space divides words: a no-break space is part of one. */
  public static int skipSpace(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    return at;
  }

  /**
   * Reads until the tree or the text ends, and returns where that was. The first text must start
   * with a bracket.
   */
  public int read(String text, int from) {
    int at = skipSpace(text, from);
    while (at < text.length() && !closed) {
      char first = text.charAt(at);
      int end = first == ')' ? at + 1 : endOfWord(text, at + 1);
      if (first == ')') {
        close();
      } else if (first == '(') {
        release();
        open.push(new Open(text.substring(at + 1, end)));
      } else {
        release();
        open.element().waiting =
            text.substring(at, end).replace("-LRB-", "(").replace("-RRB-", ")");
      }
      // A tree may be as deep as it has words, and as much again for phrases with one child.
      if (words.size() > mostWords || open.size() / 2 > mostWords) {
        throw origin
            .error(Bound.TOKENS.cause(), Bound.TOKENS.remedy())
            .as(BadInputException.Kind.LIMIT);
      }
      at = skipSpace(text, end);
    }
    return at;
  }

  public boolean closed() {
    return closed;
  }

  /** The words so far, without traces. */
  public List<String> words() {
    return words;
  }

  /** The tree that has closed, which must have words. */
  public Tree tree() {
    return tree.build();
  }

  private static int endOfWord(String text, int from) {
    int at = from;
    while (at < text.length()
        && text.charAt(at) > ' '
        && text.charAt(at) != '('
        && text.charAt(at) != ')') {
      at++;
    }
    return at;
  }

  /** Makes a word that has waited an untagged child, now that it has a sibling. */
  private void release() {
    Open phrase = open.peek();
    if (phrase != null && phrase.waiting != null) {
      shift(phrase.waiting, "");
      phrase.waiting = null;
      phrase.children++;
    }
  }

  private void close() {
    Open phrase = open.element();
    boolean kept;
    if (phrase.children == 0 && phrase.waiting != null) {
      kept = !phrase.label.equals(TRACE) && !isId(phrase.label, phrase.waiting);
      if (kept) {
        shift(phrase.waiting, phrase.label);
      }
    } else {
      release();
      kept = phrase.children > 0;
      if (phrase.children > 1 || (kept && !phrase.label.isEmpty())) {
        tree.reduce(phrase.children, phrase.label);
      }
    }
    open.pop();
    closed = open.isEmpty();
    if (kept && !closed) {
      open.element().children++;
    }
  }

  /** The Penn historical corpora put (ID name,1.2) after a tree, in brackets around both. */
  private boolean isId(String label, String word) {
    Open outermost = open.getLast();
    return label.equals("ID")
        && open.size() == 2
        && outermost.label.isEmpty()
        && outermost.children > 0
        && word.chars().anyMatch(Character::isDigit);
  }

  private void shift(String word, String label) {
    words.add(word);
    tree.shift(label);
  }
}
