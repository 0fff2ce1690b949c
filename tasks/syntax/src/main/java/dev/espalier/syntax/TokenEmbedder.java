package dev.espalier.syntax;

import static dev.espalier.api.Tensors.concat;

import dev.espalier.api.Components;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.CharacterEmbedder;
import dev.espalier.formats.ConllSentence;
import dev.espalier.formats.ConllSentence.Column;
import dev.espalier.formats.WordEmbedder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A parser's input: each word's vector, beside those of its tags and of its spelling. */
final class TokenEmbedder {
  private final WordEmbedder words;
  private final List<TagEmbedder> tags = new ArrayList<>();
  private final Optional<CharacterEmbedder> characters;
  private final double dropout;

  TokenEmbedder(
      Parameters parameters, Components components, ParseOptions options, Preparation preparation) {
    words = new WordEmbedder(parameters.child("embedding"), options.words(), preparation);
    for (TagEmbedder.Kind kind : TagEmbedder.Kind.chosen(options)) {
      TagEmbedder.build(kind, parameters, options.tagWidth(), preparation).ifPresent(tags::add);
    }
    characters =
        options.characters()
            ? Optional.of(new CharacterEmbedder(parameters, components, options, preparation))
            : Optional.empty();
    dropout = options.tagDropout();
  }

  static Map<String, List<String>> prepare(List<ConllSentence> training, ParseOptions options) {
    Map<String, List<String>> tables =
        new HashMap<>(WordEmbedder.prepare(values(training, Column.FORM), options.words()));
    for (TagEmbedder.Kind kind : TagEmbedder.Kind.chosen(options)) {
      tables.putAll(TagEmbedder.prepare(kind, training));
    }
    if (options.characters()) {
      tables.putAll(CharacterEmbedder.prepare(values(training, Column.FORM)));
    }
    return tables;
  }

  /** One column of every word. */
  static Stream<String> values(List<ConllSentence> sentences, Column column) {
    return sentences.stream().flatMap(sentence -> sentence.column(column).stream());
  }

  int width() {
    return words.width()
        + tags.stream().mapToInt(TagEmbedder::width).sum()
        + characters.map(CharacterEmbedder::width).orElse(0);
  }

  /** Every sentence must have words. */
  Sequences embed(List<ConllSentence> batch) {
    Sequences input = words.embed(batch.stream().map(each -> each.column(Column.FORM)).toList());
    List<String> forms = values(batch, Column.FORM).toList();
    List<Tensor> parts = new ArrayList<>(List.of(input.tokens()));
    tags.forEach(tag -> parts.add(tag.embed(batch).dropout(dropout)));
    characters.ifPresent(spelling -> parts.add(spelling.embed(forms).dropout(dropout)));
    return input.withTokens(concat(parts)).withWords(forms);
  }
}
