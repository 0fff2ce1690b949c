package dev.espalier.formats.internal.io;

import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Makes streams of what readers give one at a time. */
public final class Streams {
  private Streams() {}

  /** A lazy stream of what {@code next} returns until it returns null. */
  public static <T> Stream<T> until(Supplier<@Nullable T> next) {
    return StreamSupport.stream(
        new Spliterators.AbstractSpliterator<T>(Long.MAX_VALUE, Spliterator.ORDERED) {
          @Override
          public boolean tryAdvance(Consumer<? super T> action) {
            T item = next.get();
            if (item != null) {
              action.accept(item);
            }
            return item != null;
          }
        },
        false);
  }
}
