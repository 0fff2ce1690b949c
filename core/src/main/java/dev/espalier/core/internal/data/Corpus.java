package dev.espalier.core.internal.data;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.core.internal.io.Checksum;
import dev.espalier.core.internal.wiring.Assembler;
import dev.espalier.core.internal.wiring.TrainOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A run's examples, as their sources give them. All are read first, so that a bad file costs no
 * training.
 */
public final class Corpus<E> {
  public static final String TRAIN = "train";
  public static final String DEV = "dev";
  public static final String TEST = "test";

  /** The examples of one source. */
  record Part<E>(String name, List<E> examples) {}

  private final Task<E> task;
  private final Assembler assembler;
  private final long seed;
  private final Map<String, String> origins = new LinkedHashMap<>();

  final List<Part<E>> train;
  final List<Part<E>> dev;
  final List<Part<E>> test;
  final Optional<Fold> fold;

  /** Reads the sources with a task. The assembler builds any generator among them. */
  public Corpus(DataSpec data, Task<E> task, Assembler assembler) {
    this.task = task;
    this.assembler = assembler;
    seed = data.seed();
    train =
        read(
            TRAIN,
            data.train().stream()
                .map(source -> TrainingFolder.withoutHeldOut(source, data))
                .toList());
    dev = read(DEV, data.dev());
    test = read(TEST, data.test());
    fold = data.fold();
    fold.ifPresent(held -> origins.put(Fold.KEY, held.toString()));
  }

  public static BadInputException empty(Source source) {
    return BadInputException.in(source.name(), "there are no examples", "name another file");
  }

  /** What a provenance says of a source that has been read. */
  public static String origin(Source source, Checksum checksum) {
    return source.name().replaceAll("[^,]*[/\\\\](?=.)", "") + " " + checksum.finish();
  }

  /** The name and checksum of each source, by its role. */
  public Map<String, String> origins() {
    return Collections.unmodifiableMap(origins);
  }

  /** Holds out the shares that the options ask for. */
  public Split<E> split(TrainOptions options) {
    return new Split<>(this, options, task.ordered(), seed);
  }

  private List<Part<E>> read(String role, List<Source> sources) {
    List<Part<E>> parts = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      Source source = Generated.resolve(sources.get(i), assembler, Seeds.random(seed, role, i));
      Checksum checksum = new Checksum();
      try (Stream<E> examples = task.read(checksum.watching(source), Task.Purpose.LABELLED)) {
        parts.add(new Part<>(source.name(), examples.toList()));
      }
      if (parts.get(i).examples().isEmpty()) {
        throw empty(source);
      }
      origins.put(
          role + " data" + (sources.size() > 1 ? " " + (i + 1) : ""), origin(source, checksum));
    }
    return parts;
  }
}
