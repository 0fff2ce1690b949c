package dev.espalier.text;

import dev.espalier.api.Option;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.core.Espalier;
import dev.espalier.core.Training;
import dev.espalier.testkit.SharedData;
import dev.espalier.toolkit.internal.documents.Document;
import dev.espalier.toolkit.internal.heads.Labelled;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Options and sources for tests. */
public final class Samples {
  private Samples() {}

  /** An option record with its defaults, except for the components that are named. */
  public static <R extends Record> R options(Class<R> type, Map<String, Object> changes) {
    Object[] values =
        Stream.of(type.getRecordComponents())
            .map(
                part ->
                    part.getType().isRecord()
                        ? options(part.getType().asSubclass(Record.class), changes)
                        : changes.getOrDefault(part.getName(), standard(part)))
            .toArray();
    try {
      Constructor<?> canonical = type.getDeclaredConstructors()[0];
      canonical.setAccessible(true);
      return type.cast(canonical.newInstance(values));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type.getName(), e);
    }
  }

  private static Object standard(RecordComponent part) {
    String text = part.getAnnotation(Option.class).value();
    return switch (part.getType().getSimpleName()) {
      case "String" -> text;
      case "boolean" -> Boolean.valueOf(text);
      case "int" -> Integer.valueOf(text);
      case "long" -> Long.valueOf(text);
      case "double" -> Double.valueOf(text);
      default ->
          Stream.of(part.getType().getEnumConstants())
              .filter(constant -> ((Enum<?>) constant).name().equalsIgnoreCase(text))
              .findFirst()
              .orElseThrow();
    };
  }

  public static Source shared(String file) {
    return Source.of(SharedData.path("data/" + file));
  }

  /** A run that learns toy data quickly. */
  public static Training small(String task, String model) {
    Training training = Espalier.builder().threads(1).build().train(task, model);
    Map.of(
            "embedding",
            12,
            "hidden",
            16,
            "input-dropout",
            0,
            "output-dropout",
            0,
            "train.rate",
            0.02,
            "train.epochs",
            15)
        .forEach(training::set);
    return training;
  }

  /** As in "label: first text | second text". */
  public static String show(Document document) {
    return document.texts().stream()
        .map(text -> String.join(" ", text.words()))
        .collect(Collectors.joining(" | ", document.label() + ": ", ""));
  }

  public static List<Document> documents(Task<Labelled> task, Source source, Task.Purpose purpose) {
    return read(task, source, purpose).stream().map(Document.class::cast).toList();
  }

  public static <E> List<E> read(Task<E> task, Source source, Task.Purpose purpose) {
    try (Stream<E> examples = task.read(source, purpose)) {
      return examples.toList();
    }
  }

  /** Writes files, each given as its path, an equals sign and its text, and names their folder. */
  public static Source folder(Path folder, String... files) {
    try {
      for (String file : files) {
        String[] parts = file.split("=", 2);
        Path path = folder.resolve(parts[0]);
        Files.createDirectories(path.getParent());
        Files.writeString(path, parts[1]);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Source.of(folder);
  }
}
