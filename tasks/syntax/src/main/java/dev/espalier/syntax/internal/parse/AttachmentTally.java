package dev.espalier.syntax.internal.parse;

import dev.espalier.api.Tree;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.ConllSentence;
import dev.espalier.formats.ConllSentence.Column;
import dev.espalier.formats.WorstErrors;
import dev.espalier.toolkit.scoring.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts right heads and relations, as the scorer of the CoNLL 2018 shared task does. */
final class AttachmentTally implements Tally<ConllSentence, Tree> {
  private static final Logger log = LoggerFactory.getLogger(AttachmentTally.class);
  private static final Pattern UNIVERSAL_TAG =
      Pattern.compile(
          "ADJ|ADP|ADV|AUX|CCONJ|DET|INTJ|NOUN|NUM|PART|PRON|PROPN|PUNCT|SCONJ|SYM|VERB|X");

  /** The Penn Treebank opens a quotation with grave accents. */
  private static final Pattern MARKS = Pattern.compile("[\\p{P}`]+");

  private final boolean scorePunctuation;
  private final WorstErrors worst =
      new WorstErrors(
          "Sentences with the most errors", "Sentence", "Wrong words", "True", "Predicted");
  private long words;
  private long attached;
  private long labelled;
  private long withoutRelations;
  private long roots;

  AttachmentTally(boolean scorePunctuation) {
    this.scorePunctuation = scorePunctuation;
  }

  @Override
  public void add(ConllSentence gold, Tree tree) {
    int[] heads = gold.heads();
    List<String> relations = gold.column(Column.DEPREL);
    boolean hidden = GoldTrees.lacksRelations(gold);
    List<Integer> wrong = new ArrayList<>();
    for (int word = 0; word < heads.length; word++) {
      if (!scorePunctuation && isPunctuation(gold, word)) {
        continue;
      }
      words++;
      withoutRelations += hidden ? 1 : 0;
      roots += heads[word] < 0 ? 1 : 0;
      boolean rightHead = tree.parent(word) == heads[word];
      attached += rightHead ? 1 : 0;
      if (rightHead && type(tree.labels().get(word)).equals(type(relations.get(word)))) {
        labelled++;
      } else {
        wrong.add(word);
      }
    }
    List<String> forms = gold.column(Column.FORM);
    worst.add(
        wrong.size(),
        () ->
            List.of(
                String.join(" ", forms),
                String.valueOf(wrong.size()),
                arcs(wrong, forms, word -> heads[word], relations),
                arcs(wrong, forms, tree::parent, tree.labels())));
  }

  @Override
  public List<Exhibit> exhibits() {
    return List.of(worst.listing());
  }

  /** As {@code relation(head, dependent)}. */
  private static String arcs(
      List<Integer> words, List<String> forms, IntUnaryOperator heads, List<String> relations) {
    StringJoiner arcs = new StringJoiner(" ");
    for (int word : words) {
      int head = heads.applyAsInt(word);
      String governor = head < 0 ? "ROOT" : forms.get(head);
      arcs.add(relations.get(word) + "(" + governor + ", " + forms.get(word) + ")");
    }
    return arcs.toString();
  }

  @Override
  public Scores scores() {
    if (withoutRelations > 0) {
      log.warn(
          "{} of the {} words have only a placeholder for their true relation, so go by uas, not las",
          withoutRelations,
          words);
    }
    if (words > 1 && roots == words) {
      log.warn("every true head is 0, so the answers may be hidden");
    }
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
