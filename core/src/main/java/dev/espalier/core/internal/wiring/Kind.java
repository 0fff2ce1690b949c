package dev.espalier.core.internal.wiring;

import dev.espalier.api.Cell;
import dev.espalier.api.Composer;
import dev.espalier.api.Encoder;
import dev.espalier.api.FeatureModel;
import dev.espalier.api.Optimizer;
import dev.espalier.api.Parser;
import dev.espalier.api.TextReader;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.task.Generator;
import dev.espalier.api.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a component is, which follows from the SPIs that it implements. */
public enum Kind {
  TASK(Task.class),
  CELL(Cell.class),
  COMPOSER(Composer.class),
  ENCODER(Encoder.class),
  TEXT_READER(TextReader.class),
  PARSER(Parser.class),
  FEATURE_MODEL(FeatureModel.class),
  OPTIMIZER(Optimizer.class),
  RUNTIME(TensorRuntime.class),
  GENERATOR(Generator.class);

  private final Class<?> spi;

  Kind(Class<?> spi) {
    this.spi = spi;
  }

  /** The names of a type's kinds. One whose SPI belongs to a plug-in is simply a model. */
  public static List<String> names(Class<?> type) {
    List<String> names = of(type).map(kind -> Names.kebab(kind.name())).toList();
    return names.isEmpty() ? List.of("model") : names;
  }

  /** Whether a type can be what {@code --model} names. */
  public static boolean isModel(Class<?> type) {
    return of(type).noneMatch(Set.of(TASK, OPTIMIZER, RUNTIME, GENERATOR)::contains);
  }

  /** Such as "an encoder and a parser". */
  static String describe(Class<?> type) {
    if (of(type).findAny().isEmpty()) {
      return "made for one task";
    }
    if (of(type).allMatch(TEXT_READER::equals)) {
      return "a reader of whole texts, with tokens of its own";
    }
    return names(type).stream().map(Names::withArticle).collect(Collectors.joining(" and "));
  }

  /** The name of one SPI, which need not be among these. */
  static String name(Class<?> spi) {
    return of(spi).findAny().isPresent() ? names(spi).get(0) : Names.kebab(spi.getSimpleName());
  }

  private static Stream<Kind> of(Class<?> type) {
    return Arrays.stream(values()).filter(kind -> kind.spi.isAssignableFrom(type));
  }
}
