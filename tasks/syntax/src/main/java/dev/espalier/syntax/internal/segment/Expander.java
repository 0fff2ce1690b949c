package dev.espalier.syntax.internal.segment;

import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Preparation;
import dev.espalier.syntax.internal.analysis.Analysis;
import dev.espalier.syntax.internal.analysis.Spaces;
import dev.espalier.syntax.internal.analysis.Token;
import dev.espalier.syntax.internal.analysis.Word;
import dev.espalier.syntax.internal.rewrite.Casing;
import dev.espalier.syntax.internal.rewrite.RewriteChoice;
import dev.espalier.syntax.internal.segment.GlyphEncoder.Stretch;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the words of a token that holds several, by rewriting it with breaks between them. */
final class Expander {
  static final String REWRITES = "expansions";

  private static final String BREAK = "\n";

  private record Compound(String token, String words) {}

  private final GlyphEncoder encoder;
  private final RewriteChoice rewrites;

  Expander(Parameters parameters, GlyphEncoder encoder, Preparation preparation) {
    this.encoder = encoder;
    rewrites = new RewriteChoice(parameters, encoder.width(), preparation.table(REWRITES));
  }

  /** Empty if the treebank has no such tokens. */
  static List<String> prepare(List<Analysis> treebank) {
    return compounds(treebank.stream()).stream()
        .map(each -> RewriteChoice.name(each.token(), each.words()))
        .distinct()
        .sorted()
        .toList();
  }

  /** The [1, 1] mean, if the sentences have such tokens. */
  Optional<Tensor> loss(Stream<Analysis> sentences) {
    List<Compound> compounds = compounds(sentences);
    if (compounds.isEmpty()) {
      return Optional.empty();
    }
    List<String> tokens = compounds.stream().map(Compound::token).toList();
    return Optional.of(
        rewrites
            .loss(read(tokens), tokens, compounds.stream().map(Compound::words).toList())
            .times(1.0 / tokens.size()));
  }

  /** The words of each token: just itself, if no way to expand it is known. */
  List<List<String>> expand(List<String> written) {
    List<String> tokens = written.stream().map(Spaces::normalized).toList();
    List<String> rewritten = rewrites.apply(read(tokens), tokens);
    return IntStream.range(0, tokens.size())
        .mapToObj(i -> words(written.get(i), tokens.get(i), rewritten.get(i)))
        .toList();
  }

  private static List<String> words(String written, String token, String rewritten) {
    List<String> words =
        new ArrayList<>(Stream.of(rewritten.split(BREAK, -1)).map(String::strip).toList());
    if (words.size() < 2 || words.contains("")) {
      return List.of(written);
    }
    if (String.join("", words).equals(RewriteChoice.lower(token))) {
      for (int i = 0, start = 0; i < words.size(); start += words.get(i++).length()) {
        words.set(i, token.substring(start, start + words.get(i).length()));
      }
    } else if (Character.isUpperCase(token.codePointAt(0))) {
      words.set(0, Casing.FIRST.apply(words.get(0), token));
    }
    return words;
  }

  private Tensor read(List<String> tokens) {
    return encoder
        .encode(
            tokens.stream()
                .map(Glyphs::new)
                .map(glyphs -> new Stretch(glyphs, 0, glyphs.size()))
                .toList())
        .summary();
  }

  private static List<Compound> compounds(Stream<Analysis> sentences) {
    List<Compound> compounds = new ArrayList<>();
    sentences.forEachOrdered(
        sentence -> {
          Iterator<Token> tokens = sentence.tokens().iterator();
          for (List<Word> words : sentence.wordsByToken()) {
            Token token = tokens.next();
            if (words.size() > 1) {
              compounds.add(
                  new Compound(
                      token.form(),
                      words.stream().map(Word::form).collect(Collectors.joining(BREAK))));
            }
          }
        });
    return compounds;
  }
}
