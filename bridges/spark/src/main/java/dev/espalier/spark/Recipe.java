package dev.espalier.spark;

import com.google.common.collect.Lists;
import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.core.Rounds;
import dev.espalier.core.Training;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/** What is to be trained, and what an executor does towards that with its partition. */
record Recipe(String task, String model, long seed, int roundsPerEpoch, Setup setup, Cells cells)
    implements Serializable {
  /** The most cells in one source, which is held as one array. */
  private static final int JOINED = 10_000;

  Rounds rounds() {
    Training training = setup.espalier().train(task, model).seed(seed);
    setup.settings().forEach(training::set);
    return training.inRounds(roundsPerEpoch);
  }

  Preparation outline(Iterator<String> partition) {
    return firstReading(partition, rounds()::outline);
  }

  Counts count(Iterator<String> partition, Preparation outline) {
    Rounds rounds = rounds();
    return firstReading(partition, sources -> rounds.count(sources, outline));
  }

  /** The rounds of an epoch take the partition's rows in turn. */
  byte[] train(Iterator<String> partition, int index, byte[] file, int round) {
    List<String> share = new ArrayList<>();
    for (long row = 0; partition.hasNext(); row++) {
      String cell = partition.next();
      if (row % roundsPerEpoch == round % roundsPerEpoch) {
        share.add(cell);
      }
    }
    return rounds().train(file, sources(share), index);
  }

  /** After a fault among joined cells, they are read one by one so that the message names one. */
  private <T> T firstReading(Iterator<String> partition, Function<List<Source>, T> work) {
    List<String> rows = Lists.newArrayList(partition);
    try {
      return work.apply(sources(rows));
    } catch (BadInputException e) {
      if (cells.joinable()) {
        T unused = work.apply(Lists.transform(rows, cells::alone));
      }
      throw e;
    }
  }

  private List<Source> sources(List<String> rows) {
    return cells.joinable()
        ? Lists.transform(Lists.partition(rows, JOINED), cells::joined)
        : Lists.transform(rows, cells::alone);
  }
}
