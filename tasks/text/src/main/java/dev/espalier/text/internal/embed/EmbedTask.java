package dev.espalier.text.internal.embed;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Component;
import dev.espalier.api.Components;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.TextReader;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.layers.Pooling;
import dev.espalier.toolkit.internal.documents.Document;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.Stream;

/** Gives the vectors of a model that was trained elsewhere. It reads what {@code classify} does. */
public final class EmbedTask implements Task<List<String>> {
  record Options(
      @Option(value = "mean", help = "How to make one vector of a text.") Pooling.Kind pooling,
      @Option(value = "false", help = "Scale each text's vector to a length of 1.")
          boolean normalize) {
    Options {
      if (pooling == Pooling.Kind.ATTENTION) {
        throw new IllegalArgumentException("attention must be trained; pool by mean, max or last");
      }
    }
  }

  private static final Shape UNSIZED = new Shape(0, 0);

  private final Parameters parameters;
  private final Components components;
  private final Options options;
  private final Task<?> classify;

  @Inject
  EmbedTask(Parameters parameters, Components components, Options options) {
    this.parameters = parameters;
    this.components = components;
    this.options = options;
    classify = components.create(Task.class, "classify", "", UNSIZED);
  }

  public static Component component() {
    return Component.of("embed", EmbedTask.class, "Gives a pretrained model's vector of each text.")
        .withOptions(Options.class);
  }

  static BadInputException nothingToLearn() {
    return new BadInputException(
        "embed has no answers to learn or score; give a checkpoint's folder straight to 'espalier"
            + " embed' or 'espalier import'");
  }

  @Override
  public String defaultModel() {
    return "bert";
  }

  @Override
  public Stream<List<String>> read(Source source, Purpose purpose) {
    if (purpose == Purpose.LABELLED) {
      throw nothingToLearn();
    }
    return classify
        .read(source, purpose)
        .map(
            example -> {
              if (example instanceof Document document) {
                return document.words().toList();
              }
              throw BadInputException.in(source.name(), "it holds images", "give texts");
            });
  }

  @Override
  public Preparation prepare(List<List<String>> training) {
    throw nothingToLearn();
  }

  @Override
  public Network<List<String>> build(Preparation preparation) {
    TextReader reader = components.create(TextReader.class, components.model(), "encoder", UNSIZED);
    Pooling pooling = Pooling.of(options.pooling(), parameters, reader.width());
    return new EmbedNetwork(reader, pooling, options.normalize());
  }
}
