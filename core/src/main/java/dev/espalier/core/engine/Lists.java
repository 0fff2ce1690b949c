package dev.espalier.core.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/**
 * For code that runs many times a step, where setting up a stream would cost more than its work.
 */
final class Lists {
  private Lists() {}

  static <A, B> List<B> map(Collection<A> items, Function<A, B> function) {
    List<B> mapped = new ArrayList<>(items.size());
    for (A item : items) {
      mapped.add(function.apply(item));
    }
    return mapped;
  }
}
