package dev.espalier.syntax.internal.evaluation;

import dev.espalier.syntax.internal.analysis.Analysis;
import dev.espalier.syntax.internal.analysis.Spaces;
import dev.espalier.syntax.internal.analysis.Token;
import dev.espalier.syntax.internal.analysis.Word;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The gold or the system's sentences, laid along their text without its spaces. */
final class Side {
  record Span(int start, int end) {}

  /**
   * @param span that of its token
   * @param shared whether its token has other words
   * @param head its number on this side, or -1 for the root, or less for none
   */
  record Placed(Word word, Span span, boolean shared, int head) {}

  final Set<Span> sentences = new HashSet<>();
  final Set<Span> tokens = new HashSet<>();
  final List<Placed> words = new ArrayList<>();

  Side(List<Analysis> analyses) {
    int end = 0;
    for (Analysis sentence : analyses) {
      int start = end;
      int first = words.size();
      for (Token token : sentence.tokens()) {
        Span span = new Span(end, end + Spaces.removed(token.form()).length());
        tokens.add(span);
        for (int i = 0; i < token.words(); i++) {
          Word word = sentence.words().get(words.size() - first);
          words.add(
              new Placed(
                  word, span, token.words() > 1, word.head() - 1 + (word.head() > 0 ? first : 0)));
        }
        end = span.end();
      }
      sentences.add(new Span(start, end));
    }
  }
}
