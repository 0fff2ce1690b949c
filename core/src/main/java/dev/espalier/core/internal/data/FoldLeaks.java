package dev.espalier.core.internal.data;

import dev.espalier.api.BadInputException;
import dev.espalier.core.ModelInfo;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Keeps a fold from being scored with the help of a model that has learned its answers. */
public final class FoldLeaks {
  private FoldLeaks() {}

  /**
   * Refuses a fold if an earlier model for the task was trained on any of the same files.
   *
   * @param role what the earlier model is to the run
   * @param origins the run's sources, as a provenance gives them
   */
  public static void refuse(
      ModelInfo earlier, String role, String task, Map<String, String> origins) {
    if (origins.containsKey(Fold.KEY)
        && earlier.task().equals(task)
        && !Collections.disjoint(checksums(earlier.provenance()), checksums(origins))) {
      throw new BadInputException(
          role
              + " was trained on the same data, and so knows the answers of every fold;"
              + " use --seeds with a --test file, in place of --folds");
    }
  }

  private static List<String> checksums(Map<String, String> provenance) {
    return provenance.entrySet().stream()
        .filter(fact -> fact.getKey().startsWith(Corpus.TRAIN + " data"))
        .map(fact -> fact.getValue().substring(fact.getValue().lastIndexOf(' ') + 1))
        .toList();
  }
}
