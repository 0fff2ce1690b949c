package dev.espalier.core.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * For code that runs many times a step, where setting up a stream would cost more than its work.
 */
final class Lists {
  private Lists() {}

  static <A, B> List<B> map(List<A> items, Function<A, B> function) {
    List<B> mapped = new ArrayList<>(items.size());
    for (int i = 0; i < items.size(); i++) {
      mapped.add(function.apply(items.get(i)));
    }
    return mapped;
  }
}
