package dev.espalier.syntax.internal.annotate;

import dev.espalier.api.task.Prediction;
import dev.espalier.formats.ConllSentence;
import dev.espalier.formats.ConllSentence.Column;
import dev.espalier.formats.Prose;
import dev.espalier.formats.TreeDrawing;
import dev.espalier.syntax.internal.analysis.Analysis;
import dev.espalier.syntax.internal.analysis.Spaces;
import dev.espalier.syntax.internal.analysis.Token;
import dev.espalier.syntax.internal.analysis.Treebank;
import dev.espalier.syntax.internal.analysis.Word;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A passage's analysis as CoNLL-U, as fields and as a picture. */
final class Answers {
  private Answers() {}

  static Prediction of(Prose prose, List<Analysis> sentences) {
    String before = prose.text().substring(0, Spaces.skip(prose.text(), 0));
    long offset = prose.offset() + before.length();
    List<String> blocks = new ArrayList<>();
    List<Map<String, Object>> fields = new ArrayList<>();
    for (Analysis sentence : sentences) {
      blocks.add(
          Conllu.of(
              sentence, Conllu.id(prose.line().number(), offset), blocks.isEmpty() ? before : ""));
      fields.add(fields(sentence, offset));
      offset += length(sentence.written());
    }
    return drawn(new Prediction(String.join("\n", blocks), Map.of("sentences", fields)), sentences);
  }

  /** Every line stays, and the offsets count from the sentence's start. */
  static Prediction of(ConllSentence lines, Analysis found) {
    Analysis sentence = GivenColumns.keep(Treebank.of(lines), found);
    Map<Column, Function<Word, String>> columns =
        Map.of(
            Column.LEMMA,
            Word::lemma,
            Column.UPOS,
            Word::upos,
            Column.XPOS,
            Word::xpos,
            Column.FEATS,
            Word::features,
            Column.HEAD,
            Conllu::head,
            Column.DEPREL,
            Word::relation);
    Map<Column, List<String>> cells = new EnumMap<>(Column.class);
    columns.forEach(
        (column, value) -> cells.put(column, sentence.words().stream().map(value).toList()));
    String id =
        lines.format() == ConllSentence.Format.TEXT ? Conllu.id(lines.line(0).number(), 0) : "";
    cells.entrySet().removeIf(column -> column.getValue().equals(lines.column(column.getKey())));
    return drawn(
        new Prediction(id + lines.write(cells), Map.of("sentences", List.of(fields(sentence, 0)))),
        List.of(sentence));
  }

  static Prediction ofComments(ConllSentence lines) {
    return new Prediction(lines.write(Map.of()), Map.of("sentences", List.of()));
  }

  private static Prediction drawn(Prediction answer, List<Analysis> sentences) {
    if (sentences.isEmpty() || !sentences.stream().allMatch(Analysis::hasTree)) {
      return answer;
    }
    return answer.drawnBy(
        () ->
            TreeDrawing.svg(
                sentences.stream()
                    .map(
                        each ->
                            new TreeDrawing.Tagged(
                                each.forms(),
                                each.words().stream().map(Word::upos).toList(),
                                each.tree()))
                    .toList()));
  }

  private static Map<String, Object> fields(Analysis sentence, long offset) {
    List<Map<String, Object>> words = new ArrayList<>();
    Iterator<List<Word>> groups = sentence.wordsByToken().iterator();
    long start = offset;
    for (Token token : sentence.tokens()) {
      List<Word> group = groups.next();
      long end = start + length(token.form());
      // Words that do not spell their token all have its offsets.
      boolean spelt =
          group.size() > 1
              && group.stream().map(Word::form).collect(Collectors.joining()).equals(token.form());
      for (Word word : group) {
        long wordEnd = spelt ? start + length(word.form()) : end;
        words.add(fields(word, List.of(start, wordEnd)));
        start = spelt ? wordEnd : start;
      }
      start = end + token.spaceAfter().length();
    }
    String text = Conllu.text(sentence);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("text", text);
    fields.put("offsets", List.of(offset, offset + length(text)));
    fields.put("words", words);
    return fields;
  }

  private static Map<String, Object> fields(Word word, List<Long> offsets) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("form", word.form());
    fields.put("offsets", offsets);
    fields.put("lemma", word.lemma());
    fields.put("upos", word.upos());
    fields.put("xpos", word.xpos());
    fields.put("features", word.features());
    fields.put("head", word.head());
    fields.put("relation", word.relation());
    return fields;
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }
}
