package dev.espalier.core.internal.data;

import dev.espalier.api.BadInputException;
import dev.espalier.core.internal.wiring.TrainOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A corpus divided into what a run learns from, chooses its epoch by, and is scored on. */
public final class Split<E> {
  private static final Logger log = LoggerFactory.getLogger(Split.class);

  private final List<E> train = new ArrayList<>();
  private final List<E> dev = new ArrayList<>();
  private final Map<String, List<E>> tests = new LinkedHashMap<>();
  private final boolean ordered;
  private final long seed;
  private IntFunction<List<E>> epochs = epoch -> train();

  /** Of {@code ordered} examples the last are held out, and of others a random few. */
  Split(Corpus<E> corpus, TrainOptions options, boolean ordered, long seed) {
    this.ordered = ordered;
    this.seed = seed;
    corpus.train.forEach(part -> train.addAll(part.examples()));
    corpus.dev.forEach(part -> dev.addAll(part.examples()));
    if (options.testShare() > 0) {
      holdOutTest(options.testShare());
    }
    addTests(corpus.test);
    corpus.fold.ifPresent(fold -> tests.put(Fold.KEY, fold.takeFrom(train, ordered, seed)));
    if (dev.isEmpty() && options.devShare() > 0) {
      holdOutDev(options.devShare());
    }
  }

  private Split(Split<E> divided) {
    ordered = divided.ordered;
    seed = divided.seed;
    train.addAll(divided.train);
    train.addAll(divided.dev);
  }

  /** The training and dev examples, with none held out. */
  public Split<E> withDevPutBack() {
    return new Split<>(this);
  }

  public List<E> train() {
    return Collections.unmodifiableList(train);
  }

  /** What an epoch learns from: {@link #train}, unless a teacher has changed that. */
  public List<E> epoch(int number) {
    return epochs.apply(number);
  }

  public void learnFrom(IntFunction<List<E>> examplesOfEpoch) {
    epochs = examplesOfEpoch;
  }

  public List<E> dev() {
    return Collections.unmodifiableList(dev);
  }

  /** By the name to report each under. */
  public Map<String, List<E>> tests() {
    return Collections.unmodifiableMap(tests);
  }

  private void holdOutTest(double share) {
    List<E> held = holdOut(share, Corpus.TEST);
    if (held.isEmpty()) {
      throw new BadInputException(
              train.size()
                  + " examples are too few for that train.test-share; give more, or set it to 0")
          .as(BadInputException.Kind.DATA);
    }
    tests.put(Corpus.TEST, held);
  }

  private void addTests(List<Corpus.Part<E>> given) {
    boolean alone = given.size() == 1 && tests.isEmpty();
    for (int i = 0; i < given.size(); i++) {
      String name = alone ? Corpus.TEST : Corpus.TEST + " " + given.get(i).name();
      tests.put(tests.containsKey(name) ? name + " " + (i + 1) : name, given.get(i).examples());
    }
  }

  private void holdOutDev(double share) {
    dev.addAll(holdOut(share, Corpus.DEV));
    if (dev.isEmpty()) {
      log.warn(
          "{} examples are too few to hold any out, so the last epoch will be kept", train.size());
    }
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
      int draw = ordered ? left - 1 : random.nextInt(left);
      (draw < wanted - held.size() ? held : train).add(all.get(i));
    }
    return held;
  }
}
