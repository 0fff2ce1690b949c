package dev.espalier.core;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A run's examples, read and divided. All are read first, so that a bad file costs no training. */
final class Dataset<E> {
  static final String TRAIN = "train";
  static final String DEV = "dev";
  static final String TEST = "test";
  private static final Logger log = LoggerFactory.getLogger(Dataset.class);

  final List<E> train = new ArrayList<>();
  final List<E> dev = new ArrayList<>();

  /** By the name to report each under. */
  final Map<String, List<E>> tests = new LinkedHashMap<>();

  /** The name and checksum of each source, by its role. */
  final Map<String, String> origins = new LinkedHashMap<>();

  private final Assembly<E> assembly;
  private final long seed;

  Dataset(Training training, Assembly<E> assembly) {
    this.assembly = assembly;
    seed = training.seed;
    read(TRAIN, training.train).forEach(train::addAll);
    read(DEV, training.dev).forEach(dev::addAll);
    double testShare = assembly.options().testShare();
    if (testShare > 0) {
      List<E> held = holdOut(testShare, TEST);
      if (held.isEmpty()) {
        throw new BadInputException(
            train.size()
                + " examples are too few for that train.test-share; give more, or set it to 0");
      }
      tests.put(TEST, held);
    }
    List<List<E>> given = read(TEST, training.test);
    for (int i = 0; i < given.size(); i++) {
      boolean alone = given.size() == 1 && tests.isEmpty();
      String name = alone ? TEST : TEST + " " + training.test.get(i).name();
      tests.put(tests.containsKey(name) ? name + " " + (i + 1) : name, given.get(i));
    }
    if (dev.isEmpty() && assembly.options().devShare() > 0) {
      dev.addAll(holdOut(assembly.options().devShare(), DEV));
      if (dev.isEmpty()) {
        log.warn(
            "{} examples are too few to hold any out, so the last epoch will be kept",
            train.size());
      }
    }
  }

  static BadInputException empty(Source source) {
    return BadInputException.in(source.name(), "there are no examples", "name another file");
  }

  private List<List<E>> read(String role, List<Source> sources) {
    List<List<E>> sets = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      Source source =
          Generated.resolve(sources.get(i), assembly.assembler(), Seeds.random(seed, role, i));
      Checksum checksum = new Checksum();
      try (Stream<E> examples =
          assembly.task().read(checksum.watching(source), Task.Purpose.LABELLED)) {
        sets.add(examples.toList());
      }
      if (sets.get(i).isEmpty()) {
        throw empty(source);
      }
      origins.put(
          role + " data" + (sources.size() > 1 ? " " + (i + 1) : ""),
          source.name().replaceAll("[^,]*[/\\\\](?=.)", "") + " " + checksum.finish());
    }
    return sets;
  }

  /** Takes a share out of the training examples. Both parts keep their order. */
  private List<E> holdOut(double share, String role) {
    List<E> all = List.copyOf(train);
    long wanted = Math.min(Math.round(share * all.size()), all.size() - 1);
    RandomGenerator random = Seeds.random(seed, role + " share", 0);
    List<E> held = new ArrayList<>();
    train.clear();
    for (int i = 0; i < all.size(); i++) {
      int left = all.size() - i;
      int draw = assembly.task().ordered() ? left - 1 : random.nextInt(left);
      (draw < wanted - held.size() ? held : train).add(all.get(i));
    }
    return held;
  }
}
