package dev.espalier.syntax.internal.annotate;

import static dev.espalier.api.Tensors.concat;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Cell;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Labels;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Parser;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.CharacterEmbedder;
import dev.espalier.layers.RecurrentStack;
import dev.espalier.layers.Vocabulary;
import dev.espalier.syntax.internal.analysis.Analysis;
import dev.espalier.syntax.internal.analysis.Portions;
import dev.espalier.syntax.internal.analysis.Spaces;
import dev.espalier.syntax.internal.analysis.Trees;
import dev.espalier.syntax.internal.analysis.Word;
import dev.espalier.syntax.internal.embedding.WordLayer;
import dev.espalier.syntax.internal.morphology.Morphology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Tags and parses sentences of words. The parser reads what the tagger reads, the encoder's output,
 * and so never depends on tags that are right.
 */
final class WordAnalyser {
  static final String RELATIONS = "relations";

  private static final int PORTION = 1024;

  /** A batch as the encoder took it, and what that made of it. */
  private record Reading(Sequences input, Encoding encoding) {}

  private final Parameters parameters;
  private final double dropout;
  private final WordLayer words;
  private final CharacterEmbedder spelling;
  private final Encoder encoder;
  private final Morphology morphology;
  private final Optional<Parser> parser;
  private final UnaryOperator<Tree> mend;

  WordAnalyser(
      Parameters parameters,
      Components components,
      AnnotateOptions options,
      Preparation preparation) {
    this.parameters = parameters;
    dropout = options.dropout();
    words = WordLayer.of(parameters, components, options.words(), preparation);
    spelling = new CharacterEmbedder(parameters, components, options, preparation);
    String model = components.model();
    boolean encodes =
        components.offers(Encoder.class, model) || !components.offers(Parser.class, model);
    int embedded = words.width() + spelling.width();
    encoder =
        encoder(
            components,
            encodes ? model : options.encoder(),
            new Shape(embedded, options.hidden()),
            options.encoderLayers());
    int width = encoder.width() + (isReadWhole() ? 0 : embedded);
    morphology =
        new Morphology(
            parameters.child("morphology"),
            new Shape(width, 2 * options.hidden()),
            dropout,
            preparation);
    List<String> relations = preparation.table(RELATIONS);
    parser =
        relations.isEmpty()
            ? Optional.empty()
            : Optional.of(
                parser(
                    components.with(Labels.class, new Labels(relations)),
                    encodes ? options.parser() : model,
                    new Shape(width, options.hidden())));
    mend = Trees.rootEnforcer(relations);
  }

  /** All of these tables are lists that may grow. */
  static Map<String, List<String>> prepare(List<Analysis> treebank) {
    Map<String, List<String>> tables = new HashMap<>(Morphology.prepare(wordsOf(treebank)));
    tables.putAll(
        CharacterEmbedder.prepare(Vocabulary.count(wordsOf(treebank).stream().map(Word::form))));
    tables.put(
        RELATIONS,
        wordsOf(treebank.stream().filter(Analysis::hasTree).toList()).stream()
            .map(Word::relation)
            .distinct()
            .sorted()
            .toList());
    return tables;
  }

  Tensor loss(List<Analysis> batch) {
    // Those with trees go first, so that the parser's rows lie together.
    List<Analysis> sentences =
        batch.stream().sorted(Comparator.comparing(sentence -> !sentence.hasTree())).toList();
    Reading reading = read(sentences);
    List<Tree> trees = sentences.stream().filter(Analysis::hasTree).map(Analysis::tree).toList();
    return reading
        .encoding()
        .loss(
            encoding -> {
              Tensor encoded = joined(reading.input(), encoding);
              Tensor loss = morphology.loss(encoded, wordsOf(sentences));
              if (parser.isEmpty() || trees.isEmpty()) {
                return loss;
              }
              Packing packing = Packing.of(trees.stream().mapToInt(Tree::words).toArray());
              Sequences parsed =
                  new Sequences(encoded.rows(0, packing.rows()), packing)
                      .withWords(reading.input().words().subList(0, packing.rows()))
                      .withTrees(trees);
              return loss.plus(parser.get().loss(parsed));
            });
  }

  /** Fills every column of sentences that have words, from their forms alone. */
  List<Analysis> analyse(List<Analysis> sentences) {
    return Portions.map(
        parameters.scope(),
        sentences,
        sentence -> sentence.words().size(),
        PORTION,
        this::analysePortion);
  }

  private List<Analysis> analysePortion(List<Analysis> sentences) {
    Reading reading = read(sentences);
    Sequences encoded = reading.input().withTokens(joined(reading.input(), reading.encoding()));
    Iterator<Word> tagged = morphology.analyse(encoded.tokens(), encoded.words()).iterator();
    Optional<List<Tree>> trees =
        parser.map(each -> each.parse(encoded).stream().map(mend).toList());
    List<Analysis> analyses = new ArrayList<>();
    for (Analysis sentence : sentences) {
      List<Word> found = new ArrayList<>();
      for (String form : sentence.forms()) {
        Word word = tagged.next().spelt(form);
        if (trees.isPresent()) {
          Tree tree = trees.get().get(analyses.size());
          word = word.attached(tree.parent(found.size()) + 1, tree.labels().get(found.size()));
        }
        found.add(word);
      }
      analyses.add(sentence.withWords(found));
    }
    return analyses;
  }

  private Reading read(List<Analysis> sentences) {
    Sequences looked =
        words.embed(
            sentences.stream()
                .map(sentence -> sentence.forms().stream().map(Spaces::normalized).toList())
                .toList());
    Sequences input =
        looked.withTokens(concat(looked.tokens(), spelling.embed(looked.words()).dropout(dropout)));
    return new Reading(input, encoder.encode(input));
  }

  private Tensor joined(Sequences input, Encoding encoding) {
    Tensor encoded = encoding.tokens().dropout(dropout);
    return isReadWhole() ? encoded : concat(encoded, input.tokens());
  }

  /** Whether the model reads the words itself, so that they are encoded from the start. */
  private boolean isReadWhole() {
    return words instanceof WordLayer.Read;
  }

  private static List<Word> wordsOf(List<Analysis> sentences) {
    return sentences.stream().flatMap(sentence -> sentence.words().stream()).toList();
  }

  /** A cell always reads both ways, whatever the parser needs of its own stacks. */
  private Encoder encoder(Components components, String name, Shape shape, int layers) {
    if (components.offers(Cell.class, name)) {
      return new RecurrentStack(
          new RecurrentStack.Options(layers, true, dropout, false, 0, 0),
          shape,
          (path, own) -> components.create(Cell.class, name, "encoder." + path, own));
    }
    Encoder encoder = words.encoder(components, name, shape);
    if (encoder.structure() != Encoder.Structure.NONE) {
      throw new BadInputException(
          "'"
              + name
              + "' needs a tree over each sentence, and raw text has none; choose another model");
    }
    return encoder;
  }

  private static Parser parser(Components components, String name, Shape shape) {
    Parser parser = components.create(Parser.class, name, "parser", shape);
    if (parser.kind() != Tree.Kind.DEPENDENCIES) {
      throw new BadInputException(
          "'" + name + "' finds phrases, not dependencies; choose another parser");
    }
    return parser;
  }
}
