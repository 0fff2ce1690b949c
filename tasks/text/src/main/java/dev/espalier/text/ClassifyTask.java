package dev.espalier.text;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.Lines;
import dev.espalier.formats.WordEmbedder;
import dev.espalier.layers.Vocabulary;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives each text one label. */
final class ClassifyTask implements Task<Document> {
  private static final Logger log = LoggerFactory.getLogger(ClassifyTask.class);
  private static final String LABELS = "labels";

  private final Parameters parameters;
  private final Components components;
  private final ClassifyOptions options;

  @Inject
  ClassifyTask(Parameters parameters, Components components, ClassifyOptions options) {
    this.parameters = parameters;
    this.components = components;
    this.options = options;
  }

  @Override
  public Stream<Document> read(Source source, Purpose purpose) {
    return Lines.read(
        source, lines -> new DocumentReader(lines, options, purpose).read(source.format()));
  }

  @Override
  public Preparation prepare(List<Document> training) {
    List<String> labels = training.stream().map(Document::label).distinct().sorted().toList();
    if (labels.size() < 2) {
      throw new BadInputException(
          "the training data has only the labels "
              + labels
              + "; give examples of at least two, or set label-column to another column");
    }
    lookalikes(labels)
        .forEach(
            group ->
                log.warn("the labels {} differ only by case or spaces, but are kept apart", group));
    long empty = training.stream().filter(document -> document.words().isEmpty()).count();
    if (empty == training.size()) {
      throw new BadInputException(
          "every training text is empty; set text-column to another column");
    }
    if (empty > 0) {
      log.warn("{} of the {} training texts are empty", empty, training.size());
    }
    Stream<String> words = training.stream().flatMap(document -> document.words().stream());
    Map<String, List<String>> tables = new HashMap<>(WordEmbedder.prepare(words, options));
    tables.put(LABELS, labels);
    return new Preparation(tables);
  }

  static List<List<String>> lookalikes(List<String> labels) {
    Map<String, List<String>> groups = new TreeMap<>();
    for (String label : labels) {
      String key = label.toLowerCase(Locale.ROOT).replaceAll("[\\s\\p{Z}]", "");
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(label);
    }
    return groups.values().stream().filter(group -> group.size() > 1).toList();
  }

  @Override
  public Network<Document> build(Preparation preparation) {
    WordEmbedder words = new WordEmbedder(parameters.child("embedding"), options, preparation);
    Shape shape = new Shape(words.width(), options.hidden());
    Encoder encoder = components.create(Encoder.class, components.model(), "encoder", shape);
    return new Classifier(
        parameters, options, words, encoder, Vocabulary.of(preparation.table(LABELS)));
  }
}
