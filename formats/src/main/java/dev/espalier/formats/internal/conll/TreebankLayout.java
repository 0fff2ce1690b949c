package dev.espalier.formats.internal.conll;

import dev.espalier.formats.internal.io.TextLine;
import java.util.List;
import java.util.Optional;

/**
 * The columns of a treebank: CoNLL-U's, those that CoNLL-U Plus declares, or CoNLL-2009's.
 *
 * @param names in the order of the file
 */
public record TreebankLayout(List<String> names) {
  public static final TreebankLayout USUAL = new TreebankLayout(ColumnNames.CONLLU);

  /** Parsers' files often stop after the relations. */
  public static final TreebankLayout OF_2009 =
      new TreebankLayout(ColumnNames.CONLL_2009.subList(0, 12));

  private static final List<String> NEEDED = List.of("ID", "FORM", "HEAD", "DEPREL");
  private static final List<String> TRUE_2009 =
      List.of("ID", "FORM", "LEMMA", "POS", "POS", "FEAT", "HEAD", "DEPREL");
  private static final List<String> PREDICTED_2009 =
      List.of("ID", "FORM", "PLEMMA", "PPOS", "PPOS", "PFEAT", "HEAD", "DEPREL");

  /** The layout that a comment declares, if it does. */
  public static Optional<TreebankLayout> declaredBy(TextLine comment) {
    Optional<List<String>> declared = ColumnNames.declaredBy(comment.text());
    for (String name : NEEDED) {
      if (declared.filter(names -> !names.contains(name)).isPresent()) {
        throw comment.error(
            "the file has no column " + name, "add it here and to each word, with _ for no value");
      }
    }
    return declared.map(TreebankLayout::new);
  }

  /** The layout of a file that declares none, by its first word. */
  public static TreebankLayout of(TextLine row) {
    return ConllSniffer.isConll2009(cells(row)) ? OF_2009 : USUAL;
  }

  /**
   * Where a sentence with this first word has the columns from ID to DEPREL, or -1 for one that it
   * lacks. CoNLL-2009's test files have only predicted lemmas, tags and features.
   */
  public int[] places(TextLine firstWord) {
    List<String> wanted = ColumnNames.CONLLU.subList(0, TRUE_2009.size());
    if (equals(OF_2009)) {
      wanted = cells(firstWord).get(names.indexOf("POS")).equals("_") ? PREDICTED_2009 : TRUE_2009;
    }
    return wanted.stream().mapToInt(names::indexOf).toArray();
  }

  /** Checks a line of columns, which is a word, a multiword range or an empty node. */
  public boolean isWord(TextLine line, int expected) {
    List<String> cells = cells(line);
    // CoNLL-X files often leave off the last two.
    if (!equals(USUAL) || cells.size() != 8) {
      ConllLines.requireColumns(line, cells.size(), names);
    }
    String id = cells.get(names.indexOf("ID")).strip();
    if (id.equals(Integer.toString(expected))) {
      return true;
    }
    if (ConllLines.isRangeOrEmptyNode(id)) {
      return false;
    }
    throw line.error(
        "the ID is '" + id + "' where word " + expected + " should come",
        "number each sentence's words from 1, and end it with a blank line");
  }

  private static List<String> cells(TextLine line) {
    return List.of(line.text().stripTrailing().split("\t", -1));
  }
}
