package dev.espalier.testkit;

import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.testkit.internal.fixtures.TinyDatasets;
import java.util.HashMap;
import java.util.Map;

/**
 * A task, a model for it, and a few examples that it can learn by heart.
 *
 * @param examples labelled. The same file is given to predict.
 * @param settings as a user would set them. Keep widths small, since some checks run on ND4J.
 */
public record Problem(String task, String model, Source examples, Map<String, String> settings) {
  public Problem {
    settings = Map.copyOf(settings);
  }

  /** With the examples as the text of a file, whose name may suggest its format. */
  public static Problem of(String task, String model, String file, String examples) {
    return new Problem(task, model, Source.ofText(file, examples), Map.of());
  }

  /**
   * The examples that the {@link MatrixSuite} uses: those of a built-in task, or else those of the
   * generator {@code TASK-sample}.
   */
  public static Problem tiny(String task, String model) {
    Source examples =
        TinyDatasets.examples(task)
            .orElseGet(() -> Espalier.generated(TinyDatasets.generator(task)));
    return new Problem(task, model, examples, TinyDatasets.settings(task));
  }

  public Problem with(String key, Object value) {
    Map<String, String> extended = new HashMap<>(settings);
    extended.put(key, value.toString());
    return new Problem(task, model, examples, extended);
  }
}
