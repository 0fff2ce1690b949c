package dev.espalier.core.internal.data;

import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.random.RandomGenerator;

/** Batches examples of similar length together, so that a batch takes few steps. */
public record LengthBuckets(int size, RandomGenerator random, Map<String, double[]> carried)
    implements Batching {
  /** Sorting within pools of this many batches leaves each epoch's batches different. */
  private static final int POOL = 16;

  public LengthBuckets(int size, RandomGenerator random) {
    this(size, random, new HashMap<>());
  }

  @Override
  public <E> List<Batch> shuffled(
      List<E> examples, ToIntFunction<E> length, Function<List<E>, Tensor> loss) {
    List<Batch> batches = new ArrayList<>();
    for (List<E> pool : cut(shuffle(examples), (long) POOL * size)) {
      for (List<E> batch :
          cut(pool.stream().sorted(Comparator.comparingInt(length)).toList(), size)) {
        batches.add(new Batch(batch.size(), () -> loss.apply(batch)));
      }
    }
    return shuffle(batches);
  }

  private <T> List<T> shuffle(List<T> items) {
    List<T> shuffled = new ArrayList<>(items);
    for (int i = shuffled.size() - 1; i > 0; i--) {
      Collections.swap(shuffled, i, random.nextInt(i + 1));
    }
    return shuffled;
  }

  private static <T> List<List<T>> cut(List<T> items, long size) {
    List<List<T>> parts = new ArrayList<>();
    for (long from = 0; from < items.size(); from += size) {
      parts.add(items.subList((int) from, (int) Math.min(items.size(), from + size)));
    }
    return parts;
  }
}
