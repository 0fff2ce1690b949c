package dev.espalier.core;

import dev.espalier.api.task.Source;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Gathers streaming examples into batches. */
final class Batcher<E> {
  private final int size;
  private final Consumer<List<E>> consumer;
  private final List<E> pending = new ArrayList<>();

  Batcher(int size, Consumer<List<E>> consumer) {
    this.size = size;
    this.consumer = consumer;
  }

  void add(E example) {
    pending.add(example);
    if (pending.size() == size) {
      flush();
    }
  }

  void flush() {
    if (!pending.isEmpty()) {
      List<E> batch = List.copyOf(pending);
      pending.clear();
      consumer.accept(batch);
    }
  }

  /** The same bytes, but a short batch goes out whenever reading would wait, as at a terminal. */
  Source flushingBeforeWaits(Source source) {
    return source.through(Watched::new);
  }

  private final class Watched extends FilterInputStream {
    Watched(InputStream in) {
      super(in);
    }

    @Override
    public int read() throws IOException {
      flushIfIdle();
      return in.read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      flushIfIdle();
      return in.read(bytes, offset, length);
    }

    @Override
    public int available() {
      try {
        return in.available();
      } catch (IOException namedPipesCannotTell) {
        return 0;
      }
    }

    private void flushIfIdle() {
      if (!pending.isEmpty() && available() == 0) {
        flush();
      }
    }
  }
}
