package dev.espalier.syntax.internal.tag;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Component;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Parameters;
import dev.espalier.api.task.CountingTask;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.formats.ColumnReader;
import dev.espalier.formats.ConllSentence;
import dev.espalier.syntax.internal.embedding.TokenEmbedder;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Gives each word of a sentence a tag: its part of speech, say, or its place in a name. */
public final class TagTask implements CountingTask<ConllSentence> {
  private final Parameters parameters;
  private final Components components;
  private final TagOptions options;

  @Inject
  TagTask(Parameters parameters, Components components, TagOptions options) {
    this.parameters = parameters;
    this.components = components;
    this.options = options;
  }

  public static Component component() {
    return Component.of("tag", TagTask.class, "Gives each word a tag, or finds spans of words.")
        .withOptions(TagOptions.class)
        .withDefault("stack.bidirectional", "true")
        .withDefault("embedding", "64")
        .withDefault("tag-dropout", "0.2")
        .withDefault("train.rate", "0.005")
        .withDefault("train.schedule", "linear")
        .withDefault("train.batch", "16");
  }

  @Override
  public String defaultModel() {
    return "lstm";
  }

  @Override
  public Stream<ConllSentence> read(Source source, Purpose purpose) {
    return ColumnReader.read(
        source, purpose, options.columns().wordColumn(), options.columns().tagColumn());
  }

  @Override
  public Preparation outline(List<ConllSentence> sample) {
    return new Preparation(TagColumnInference.make(sample, options.columns()).tables());
  }

  @Override
  public Counts count(List<ConllSentence> part, Preparation outline) {
    TagColumns columns = TagColumns.of(outline);
    List<ConllSentence> arranged = part.stream().map(columns::arranged).toList();
    return TagSet.count(arranged, columns, options.scheme())
        .plus(TokenEmbedder.count(arranged, columns.inputs()));
  }

  @Override
  public Preparation prepare(Counts total, Preparation outline) {
    TagColumns columns = TagColumns.of(outline);

    Map<String, List<String>> tables = new HashMap<>(outline.tables());
    tables.putAll(TagSet.learn(total, columns, options.scheme()).tables());
    tables.putAll(TokenEmbedder.prepare(total, options.tokens(), columns.inputs()));
    return new Preparation(tables);
  }

  @Override
  public Preparation extend(Preparation earlier, List<ConllSentence> training) {
    // Little data may suggest other columns than those that the model reads.
    boolean inferred = options.columns().equals(new TagColumnInference.Options("", "", ""));
    Preparation outline =
        inferred && TagColumns.suit(earlier, training.get(0))
            ? new Preparation(TagColumns.of(earlier).tables())
            : outline(training);
    Preparation fresh = prepare(TagSet.withEnough(count(training, outline), earlier), outline);
    return TagSet.extend(
        earlier, TokenEmbedder.extend(earlier, fresh, TagColumns.of(outline).inputs()));
  }

  @Override
  public Set<String> fixedOptions() {
    return Set.of("scheme");
  }

  @Override
  public Network<ConllSentence> build(Preparation preparation) {
    TagColumns columns = TagColumns.of(preparation);
    TagSet tags = TagSet.of(preparation);
    TokenEmbedder tokens =
        new TokenEmbedder(parameters, components, options.tokens(), columns.inputs(), preparation);
    Encoder encoder = tokens.encoder(components, options.hidden());
    if (encoder.structure() != Encoder.Structure.NONE) {
      throw new BadInputException(
          "'"
              + components.model()
              + "' needs a tree over each sentence, and tag has none; choose a model that reads plain sequences");
    }
    return new Tagger(
        columns,
        tags,
        tokens,
        encoder,
        new TagHead(parameters, encoder.width(), tags, options.head()));
  }
}
