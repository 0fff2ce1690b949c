package dev.espalier.core.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Gathers streaming examples into batches. */
public final class Batcher<E> {
  private final int size;
  private final Consumer<List<E>> consumer;
  private final List<E> pending = new ArrayList<>();

  public Batcher(int size, Consumer<List<E>> consumer) {
    this.size = size;
    this.consumer = consumer;
  }

  public void add(E example) {
    pending.add(example);
    if (pending.size() == size) {
      flush();
    }
  }

  public void flush() {
    if (!pending.isEmpty()) {
      List<E> batch = List.copyOf(pending);
      pending.clear();
      consumer.accept(batch);
    }
  }
}
