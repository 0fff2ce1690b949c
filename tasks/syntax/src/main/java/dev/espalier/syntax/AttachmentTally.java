package dev.espalier.syntax;

import dev.espalier.api.Tree;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.ConllSentence;
import dev.espalier.formats.ConllSentence.Column;
import java.util.List;
import java.util.regex.Pattern;

/** Counts right heads and relations, as the scorer of the CoNLL 2018 shared task does. */
final class AttachmentTally {
  private static final Pattern UNIVERSAL_TAG =
      Pattern.compile(
          "ADJ|ADP|ADV|AUX|CCONJ|DET|INTJ|NOUN|NUM|PART|PRON|PROPN|PUNCT|SCONJ|SYM|VERB|X");

  /** The Penn Treebank opens a quotation with grave accents. */
  private static final Pattern MARKS = Pattern.compile("[\\p{P}`]+");

  private final boolean scorePunctuation;
  private long words;
  private long attached;
  private long labelled;

  AttachmentTally(boolean scorePunctuation) {
    this.scorePunctuation = scorePunctuation;
  }

  void add(ConllSentence gold, Tree tree) {
    int[] heads = gold.heads();
    List<String> relations = gold.column(Column.DEPREL);
    for (int word = 0; word < heads.length; word++) {
      if (!scorePunctuation && isPunctuation(gold, word)) {
        continue;
      }
      words++;
      if (tree.parent(word) == heads[word]) {
        attached++;
        labelled += type(tree.labels().get(word)).equals(type(relations.get(word))) ? 1 : 0;
      }
    }
  }

  Scores scores() {
    double count = Math.max(1, words);
    return new Scores(
        words,
        List.of(
            new Scores.Metric("las", labelled / count, true),
            new Scores.Metric("uas", attached / count, true)));
  }

  /** By its universal tag if it has one, and else by its characters, as in CoNLL-X. */
  private static boolean isPunctuation(ConllSentence sentence, int word) {
    String tag = sentence.column(Column.UPOS).get(word);
    return UNIVERSAL_TAG.matcher(tag).matches()
        ? tag.equals("PUNCT")
        : MARKS.matcher(sentence.column(Column.FORM).get(word)).matches();
  }

  /** A relation without its subtype: {@code nmod} for {@code nmod:poss}. */
  private static String type(String relation) {
    int colon = relation.indexOf(':');
    return colon < 0 ? relation : relation.substring(0, colon);
  }
}
