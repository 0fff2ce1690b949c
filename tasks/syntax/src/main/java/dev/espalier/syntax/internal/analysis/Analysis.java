package dev.espalier.syntax.internal.analysis;

import dev.espalier.api.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** One sentence. Its tokens hold its words in order. */
public record Analysis(List<Token> tokens, List<Word> words, boolean opensParagraph) {
  public List<String> forms() {
    return words.stream().map(Word::form).toList();
  }

  public boolean hasTree() {
    return words.stream().noneMatch(word -> word.head() == Word.NO_HEAD);
  }

  /** Any further roots, which CoNLL-X allows, become modifiers of the first. */
  public Tree tree() {
    return Trees.withOneRoot(
        words.stream().mapToInt(word -> word.head() - 1).toArray(),
        words.stream().map(Word::relation).toList());
  }

  /** As it was written, with the space after it. */
  public String written() {
    return tokens.stream()
        .map(token -> token.form() + token.spaceAfter())
        .collect(Collectors.joining());
  }

  /** The words of each token. */
  public List<List<Word>> wordsByToken() {
    List<List<Word>> groups = new ArrayList<>();
    int first = 0;
    for (Token token : tokens) {
      groups.add(words.subList(first, first + token.words()));
      first += token.words();
    }
    return groups;
  }

  public Analysis withWords(List<Word> others) {
    return new Analysis(tokens, others, opensParagraph);
  }
}
