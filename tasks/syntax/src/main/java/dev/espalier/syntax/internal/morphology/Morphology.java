package dev.espalier.syntax.internal.morphology;

import static dev.espalier.api.Tensors.fused;
import static dev.espalier.api.Tensors.gelu;

import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.ConllSentence;
import dev.espalier.layers.Linear;
import dev.espalier.syntax.internal.analysis.Word;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives encoded words their tags, features and lemmas. A column that was empty in training stays
 * so.
 */
public final class Morphology {
  private static final String PARTS = "-parts";
  private static final List<Column> COLUMNS =
      List.of(
          new Column("upos", Word::upos),
          new Column("xpos", Word::xpos),
          new Column("features", Word::features));

  private record Column(String name, Function<Word, String> value) {}

  private final Linear hidden;
  private final double dropout;
  private final List<TagChoice> tags = new ArrayList<>();
  private final Optional<Lemmatizer> lemmatizer;

  public Morphology(Parameters parameters, Shape shape, double dropout, Preparation preparation) {
    this.dropout = dropout;
    hidden = Linear.of(parameters.child("hidden"), shape.input(), shape.hidden());
    for (Column column : COLUMNS) {
      String name = column.name();
      tags.add(
          new TagChoice(
              parameters.child(name),
              shape.hidden(),
              column.value(),
              preparation.table(name),
              preparation.table(name + PARTS)));
    }
    lemmatizer =
        preparation.table(Lemmatizer.REWRITES).isEmpty()
            ? Optional.empty()
            : Optional.of(new Lemmatizer(parameters.child("lemmas"), shape.hidden(), preparation));
  }

  /** All of its tables are lists that may grow. */
  public static Map<String, List<String>> prepare(List<Word> words) {
    Map<String, List<String>> tables = new HashMap<>(Lemmatizer.prepare(words));
    for (Column column : COLUMNS) {
      List<String> values = words.stream().map(column.value()).distinct().sorted().toList();
      tables.put(column.name(), values);
      tables.put(
          column.name() + PARTS, values.stream().flatMap(TagChoice::partsOf).distinct().toList());
    }
    return tables;
  }

  /** The [1, 1] mean over the words. */
  public Tensor loss(Tensor encoded, List<Word> words) {
    Tensor input = read(encoded);
    return Stream.concat(
            tags.stream().map(column -> column.loss(input, words)),
            lemmatizer.map(lemmas -> lemmas.loss(input, words)).stream())
        .reduce(Tensor::plus)
        .orElseThrow()
        .times(1.0 / words.size());
  }

  /** The words, without heads. Takes their forms in Unicode normal form C. */
  public List<Word> analyse(Tensor encoded, List<String> forms) {
    Tensor input = read(encoded);
    List<String> upos = tags.get(0).best(input);
    List<String> xpos = tags.get(1).best(input);
    List<String> features = tags.get(2).best(input);
    List<String> lemmas =
        lemmatizer
            .map(each -> each.lemmas(input, forms, upos))
            .orElseGet(() -> Collections.nCopies(forms.size(), ConllSentence.NONE));
    return IntStream.range(0, forms.size())
        .mapToObj(
            i ->
                new Word(
                    forms.get(i),
                    lemmas.get(i),
                    upos.get(i),
                    xpos.get(i),
                    features.get(i),
                    Word.NO_HEAD,
                    ConllSentence.NONE))
        .toList();
  }

  private Tensor read(Tensor encoded) {
    return fused(encoded, x -> gelu(hidden.apply(x))).dropout(dropout);
  }
}
