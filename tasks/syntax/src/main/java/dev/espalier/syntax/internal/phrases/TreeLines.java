package dev.espalier.syntax.internal.phrases;

import dev.espalier.formats.Brackets;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.Tokenizer;
import dev.espalier.formats.internal.trees.AroundTrees;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells a treebank from a sentence on each line, so that its brackets never become words. */
final class TreeLines {
  private static final Logger log = LoggerFactory.getLogger(TreeLines.class);
  private static final int SAMPLE = 200;

  /** A phrase that starts with a labelled word, as prose hardly does; or a tree after a tab. */
  private static final Pattern PART_OF_TREE =
      Pattern.compile("\\([^\\s()]++ ?\\([^\\s()]++ [^\\s()]++\\)|\t\\( .* \\)\\s*+$");

  private final Tokenizer tokenizer;
  private boolean warned;

  TreeLines(Tokenizer tokenizer) {
    this.tokenizer = tokenizer;
  }

  /** Whether the lines start with a tree, and do not each hold one and nothing else. */
  static boolean areTreebank(Lines lines) {
    boolean markup = lines.peek(1).stream().map(Line::text).anyMatch(AroundTrees::isMarkup);
    List<Line> sample = lines.peek(markup ? SAMPLE : 1, SAMPLE);
    List<Line> bare = sample.stream().map(TreeLines::bare).filter(line -> !line.isBlank()).toList();
    if (bare.isEmpty()) {
      return false;
    }
    boolean plain = bare.equals(sample.stream().filter(line -> !line.isBlank()).toList());
    return Brackets.opensTree(bare.get(0))
        || (bare.stream().limit(1).allMatch(TreeLines::isTree)
            && bare.stream().allMatch(line -> line.text().matches("\\s*+[()].*+"))
            && !(plain && bare.stream().noneMatch(Brackets::opensTree)));
  }

  /** Without any markup or id at its start, or any markup at its end. */
  private static Line bare(Line line) {
    String text = line.text();
    int start = AroundTrees.skip(text, 0);
    int end = text.lastIndexOf(')') + 1;
    String rest = text.substring(text.substring(0, start).isBlank() ? 0 : start);
    boolean closed =
        end > start
            && !text.substring(end).isBlank()
            && AroundTrees.skip(text, end) == text.length();
    return new Line(line.file(), line.number(), closed ? text.substring(start, end) : rest);
  }

  private static boolean isTree(Line line) {
    return tree(line).isPresent();
  }

  private static Optional<Sentence> tree(Line line) {
    return Brackets.parse(line.text(), line);
  }

  /** A line of a file that was only inferred to have a sentence on each. */
  Sentence read(Line line) {
    Optional<Sentence> tree = tree(line);
    if (tree.isPresent()) {
      return tree.get();
    }
    if (PART_OF_TREE.matcher(line.text()).find()) {
      throw line.error(
          "there is text outside a tree, or only part of a tree",
          "mend the line; or give --format brackets for a treebank, or --format lines for words");
    }
    if (!warned && AroundTrees.isMarkup(line.text())) {
      log.warn(
          "{}:{}: this looks like markup, but is read as words; remove any markup",
          line.file(),
          line.number());
      warned = true;
    }
    return Sentence.plain(tokenizer.split(line.text(), line), line);
  }
}
