package dev.espalier.syntax.internal.embedding;

import dev.espalier.formats.ConllSentence;
import dev.espalier.formats.ConllSentence.Column;
import java.util.List;
import java.util.stream.Stream;

/**
 * The columns that a model reads.
 *
 * @param word the place of the words, from 0, in input that has anything else
 */
public record InputColumns(int word, List<FeatureColumn> features) {
  List<String> words(ConllSentence sentence) {
    return sentence.format() == ConllSentence.Format.TEXT
        ? sentence.column(Column.FORM)
        : sentence.column(sentence.width() == 1 ? 0 : word);
  }

  Stream<String> words(List<ConllSentence> sentences) {
    return sentences.stream().flatMap(sentence -> words(sentence).stream());
  }
}
