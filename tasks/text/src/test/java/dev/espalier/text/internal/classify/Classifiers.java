package dev.espalier.text.internal.classify;

import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.text.Samples;
import dev.espalier.toolkit.internal.documents.Document;
import dev.espalier.toolkit.internal.heads.Labelled;
import java.util.List;
import java.util.Map;

/** The task {@code classify} without a model, which is enough to read with. */
public final class Classifiers {
  private Classifiers() {}

  static Task<Labelled> unbuilt(Map<String, Object> options) {
    return new ClassifyTask(null, null, Samples.options(ClassifyOptions.class, options));
  }

  /** Reads labelled texts with the default options. */
  public static List<Document> read(Source source) {
    return Samples.documents(unbuilt(Map.of()), source, Task.Purpose.LABELLED);
  }
}
