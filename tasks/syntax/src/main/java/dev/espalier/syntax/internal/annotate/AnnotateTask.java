package dev.espalier.syntax.internal.annotate;

import dev.espalier.api.Component;
import dev.espalier.api.Components;
import dev.espalier.api.Parameters;
import dev.espalier.api.task.Handover;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.ConllReader;
import dev.espalier.formats.Prose;
import dev.espalier.formats.WordEmbedder;
import dev.espalier.syntax.internal.analysis.Analysis;
import dev.espalier.syntax.internal.analysis.Treebank;
import dev.espalier.syntax.internal.segment.Segmenter;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Learns from a treebank to turn running text into sentences of tagged, lemmatised and parsed
 * words.
 */
public final class AnnotateTask implements Task<Passage> {
  private final Parameters parameters;
  private final Components components;
  private final AnnotateOptions options;

  @Inject
  AnnotateTask(Parameters parameters, Components components, AnnotateOptions options) {
    this.parameters = parameters;
    this.components = components;
    this.options = options;
  }

  public static Component component() {
    return Component.of(
            "annotate", AnnotateTask.class, "Splits, tags, lemmatises and parses running text.")
        .withOptions(AnnotateOptions.class)
        .withDefault("embedding", "64")
        .withDefault("word-dropout", "0.1")
        .withDefault("rare-word-dropout", "1")
        .withDefault("stack.bidirectional", "true")
        .withDefault("stack.layers", "2")
        .withDefault("stack.layer-dropout", "0.3")
        .withDefault("adam.beta2", "0.98")
        .withDefault("train.rate", "0.004")
        .withDefault("train.schedule", "linear")
        .withDefault("train.warmup", "50")
        .withDefault("train.batch", "16")
        .withDefault("train.dev-share", "0.05")
        .withDefault("train.epochs", "40");
  }

  @Override
  public String defaultModel() {
    return "biaffine";
  }

  @Override
  public Stream<Passage> read(Source source, Purpose purpose) {
    return purpose == Purpose.LABELLED
        ? ConllReader.read(source, purpose).map(Treebank::checked).map(Passage.Gold::new)
        : Prose.read(source, Passage.Raw::new, Passage.Given::new);
  }

  @Override
  public Preparation prepare(List<Passage> training) {
    List<Analysis> treebank = Passage.gold(training);
    Map<String, List<String>> tables = new HashMap<>(lists(treebank));
    tables.putAll(
        WordEmbedder.prepare(
            treebank.stream().flatMap(sentence -> sentence.forms().stream()), options.words()));
    return new Preparation(tables);
  }

  @Override
  public Preparation extend(Preparation earlier, List<Passage> training) {
    return prepare(training)
        .growing(earlier, Handover.WORDS)
        .growing(earlier, lists(List.of()).keySet().toArray(String[]::new));
  }

  @Override
  public Network<Passage> build(Preparation preparation) {
    return new Annotator(
        new Segmenter(parameters, components, options.segments(), preparation),
        new WordAnalyser(parameters, components, options, preparation),
        options.epochWords());
  }

  private static Map<String, List<String>> lists(List<Analysis> treebank) {
    Map<String, List<String>> tables = new HashMap<>(Segmenter.prepare(treebank));
    tables.putAll(WordAnalyser.prepare(treebank));
    return tables;
  }
}
