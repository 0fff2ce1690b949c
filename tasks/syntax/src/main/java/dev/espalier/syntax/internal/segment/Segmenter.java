package dev.espalier.syntax.internal.segment;

import static dev.espalier.api.Tensors.binaryCrossEntropy;
import static dev.espalier.api.Tensors.crossEntropy;

import dev.espalier.api.Components;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.Prose;
import dev.espalier.layers.Linear;
import dev.espalier.syntax.internal.analysis.Analysis;
import dev.espalier.syntax.internal.analysis.Portions;
import dev.espalier.syntax.internal.analysis.Spaces;
import dev.espalier.syntax.internal.analysis.Token;
import dev.espalier.syntax.internal.analysis.Word;
import dev.espalier.syntax.internal.segment.GlyphEncoder.Stretch;
import dev.espalier.syntax.internal.segment.Marks.Found;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Says of each character whether a token or a sentence ends there, and finds each token's words.
 */
public final class Segmenter {
  static final String PATH = "segmenter";

  /** Not empty if a token of the treebank has a space in it. */
  private static final String SPACED_TOKENS = "spaced-tokens";

  /** A text is read in stretches of so many glyphs, each with a margin of context on both sides. */
  private static final int STRETCH = 192;

  private static final int MARGIN = 24;
  private static final int PORTION = 8192;

  private record Piece(Marks marks, int from, int to) {
    Stretch withMargins() {
      return new Stretch(
          marks.glyphs(), Math.max(0, from - MARGIN), Math.min(marks.glyphs().size(), to + MARGIN));
    }
  }

  private final Parameters parameters;
  private final GlyphEncoder encoder;
  private final Linear output;
  private final Optional<Expander> expander;
  private final boolean spacedTokens;

  public Segmenter(
      Parameters task, Components components, SegmentOptions options, Preparation preparation) {
    parameters = task.child(PATH);
    encoder = new GlyphEncoder(parameters, components, options, preparation);
    output = Linear.of(parameters.child("output"), encoder.width(), Marks.SCORES);
    expander =
        preparation.table(Expander.REWRITES).isEmpty()
            ? Optional.empty()
            : Optional.of(new Expander(parameters.child("expander"), encoder, preparation));
    spacedTokens = !preparation.table(SPACED_TOKENS).isEmpty();
  }

  /** All of its tables are lists that may grow. */
  public static Map<String, List<String>> prepare(List<Analysis> treebank) {
    return Map.of(
        GlyphEncoder.CLUES,
        GlyphEncoder.prepare(Lesson.all(treebank).map(lesson -> lesson.glyphs)),
        Expander.REWRITES,
        Expander.prepare(treebank),
        SPACED_TOKENS,
        treebank.stream()
            .flatMap(sentence -> sentence.tokens().stream())
            .map(Token::form)
            .filter(form -> form.chars().anyMatch(Spaces::is))
            .limit(1)
            .toList());
  }

  /** The [1, 1] loss for each token. */
  public Tensor loss(List<Lesson> lessons) {
    List<Stretch> stretches = new ArrayList<>();
    IntStream.Builder boundaries = IntStream.builder();
    IntStream.Builder tokenEnds = IntStream.builder();
    DoubleStream.Builder sentenceEnds = DoubleStream.builder();
    int row = 0;
    for (Lesson lesson : lessons) {
      int size = lesson.glyphs.size();
      int parts = (size + STRETCH - 1) / STRETCH;
      for (int part = 0; part < parts; part++) {
        stretches.add(new Stretch(lesson.glyphs, size * part / parts, size * (part + 1) / parts));
      }
      for (int glyph = 0; glyph < size; glyph++, row++) {
        boundaries.add(Marks.BOUNDARIES.indexOf(lesson.boundaries[glyph]));
        if (lesson.boundaries[glyph] != Boundary.NOTHING) {
          tokenEnds.add(row);
          sentenceEnds.add(lesson.sentenceEnds[glyph] ? 1 : 0);
        }
      }
    }
    Tensor scores = output.apply(encoder.encode(stretches).tokens());
    Tensor odds =
        scores.columns(Marks.SCORES - 1, Marks.SCORES).gather(tokenEnds.build().toArray());
    Tensor loss =
        crossEntropy(scores.columns(0, Marks.SCORES - 1), boundaries.build().toArray())
            .sum()
            .plus(
                binaryCrossEntropy(
                        odds, odds.scope().constant(odds.rows(), 1, sentenceEnds.build().toArray()))
                    .sum())
            .times(1.0 / odds.rows());
    return expander
        .flatMap(each -> each.loss(lessons.stream().flatMap(lesson -> lesson.sentences.stream())))
        .map(loss::plus)
        .orElse(loss);
  }

  /** The sentences of each passage, whose words have only forms. */
  public List<List<Analysis>> split(List<Prose> passages) {
    List<Marks> marks =
        passages.stream().map(passage -> new Marks(new Glyphs(passage.text()))).toList();
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i < marks.size(); i++) {
      int size = passages.get(i).layout() == Prose.Layout.WORDS ? 0 : marks.get(i).glyphs().size();
      for (int from = 0; from < size; from += STRETCH) {
        pieces.add(new Piece(marks.get(i), from, Math.min(size, from + STRETCH)));
      }
    }
    Iterator<double[]> scores =
        Portions.map(
                parameters.scope(),
                pieces,
                piece -> piece.withMargins().size(),
                PORTION,
                this::scores)
            .iterator();
    pieces.forEach(piece -> piece.marks().set(piece.from(), scores.next()));
    List<List<List<Found>>> found =
        IntStream.range(0, marks.size())
            .mapToObj(i -> marks.get(i).sentences(passages.get(i).layout(), spacedTokens))
            .toList();
    Map<String, List<String>> expansions =
        expansions(found.stream().flatMap(List::stream).flatMap(List::stream));
    List<List<Analysis>> split = new ArrayList<>();
    for (int i = 0; i < found.size(); i++) {
      List<Analysis> sentences = new ArrayList<>();
      for (List<Found> tokens : found.get(i)) {
        sentences.add(
            sentence(tokens, expansions, sentences.isEmpty() && passages.get(i).opensParagraph()));
      }
      split.add(sentences);
    }
    return split;
  }

  private List<double[]> scores(List<Piece> pieces) {
    double[] all =
        output
            .apply(encoder.encode(pieces.stream().map(Piece::withMargins).toList()).tokens())
            .values();
    List<double[]> scores = new ArrayList<>();
    int row = 0;
    for (Piece piece : pieces) {
      int start = row - piece.withMargins().from();
      scores.add(
          Arrays.copyOfRange(
              all, (start + piece.from()) * Marks.SCORES, (start + piece.to()) * Marks.SCORES));
      row += piece.withMargins().size();
    }
    return scores;
  }

  private Map<String, List<String>> expansions(Stream<Found> tokens) {
    Map<String, List<String>> expansions = new HashMap<>();
    if (expander.isPresent()) {
      List<String> forms =
          tokens.filter(Found::compound).map(found -> found.token().form()).distinct().toList();
      Iterator<List<String>> words =
          Portions.map(parameters.scope(), forms, String::length, PORTION, expander.get()::expand)
              .iterator();
      forms.forEach(form -> expansions.put(form, words.next()));
    }
    return expansions;
  }

  private static Analysis sentence(
      List<Found> found, Map<String, List<String>> expansions, boolean opensParagraph) {
    List<Token> tokens = new ArrayList<>();
    List<Word> words = new ArrayList<>();
    for (Found each : found) {
      List<String> whole = List.of(each.token().form());
      List<String> forms =
          each.compound() ? expansions.getOrDefault(each.token().form(), whole) : whole;
      tokens.add(new Token(each.token().form(), forms.size(), each.token().spaceAfter()));
      forms.forEach(form -> words.add(Word.of(form)));
    }
    return new Analysis(tokens, words, opensParagraph);
  }
}
