package dev.espalier.toolkit.internal.encoding;

import dev.espalier.api.task.Handover;
import dev.espalier.api.task.Preparation;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the tasks that read series keep of an earlier model, their own or another's. */
public final class SeriesInputs {
  private static final String FEATURES = "features";
  private static final String SCALING = "input scaling";

  private SeriesInputs() {}

  /** The options that choose the columns, which a stored model has settled. */
  public static Set<String> fixedOptions(String... others) {
    return Stream.concat(Stream.of("features", "time-column", "id-column"), Stream.of(others))
        .collect(Collectors.toUnmodifiableSet());
  }

  public static Handover handOver(Preparation own) {
    return new Handover(new Preparation(Map.of()).keeping(own, FEATURES, SCALING), Map.of());
  }

  /** Keeps the scale that the weights have learned the same columns in. */
  public static Preparation extend(Preparation earlier, Preparation fresh) {
    return fresh.table(FEATURES).equals(earlier.tables().get(FEATURES))
        ? fresh.keeping(earlier, SCALING)
        : fresh;
  }
}
