package dev.espalier.core.internal.engine.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * For code that runs many times a step, where setting up a stream would cost more than its work.
 */
public final class Lists {
  private Lists() {}

  public static <A, B> List<B> map(List<? extends A> items, Function<A, B> function) {
    List<B> mapped = new ArrayList<>(items.size());
    for (int i = 0; i < items.size(); i++) {
      mapped.add(function.apply(items.get(i)));
    }
    return mapped;
  }
}
