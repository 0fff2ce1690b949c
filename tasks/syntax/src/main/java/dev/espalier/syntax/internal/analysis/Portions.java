package dev.espalier.syntax.internal.analysis;

import dev.espalier.api.Scope;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Works through any amount in portions, each of which gives its memory back. */
public final class Portions {
  private Portions() {}

  /**
   * The results in the order of the items. Those of a like size go together, up to a total of
   * {@code most}.
   */
  public static <T, R> List<R> map(
      Scope scope,
      List<T> items,
      ToIntFunction<T> size,
      int most,
      Function<List<T>, List<R>> work) {
    List<Integer> order =
        IntStream.range(0, items.size())
            .boxed()
            .sorted(Comparator.comparingInt(i -> size.applyAsInt(items.get(i))))
            .toList();
    Map<Integer, R> results = new TreeMap<>();
    for (int from = 0, to = 0; from < order.size(); from = to) {
      int total = 0;
      do {
        total += size.applyAsInt(items.get(order.get(to++)));
      } while (to < order.size() && total + size.applyAsInt(items.get(order.get(to))) <= most);
      List<Integer> portion = order.subList(from, to);
      Iterator<R> done =
          scope.apart(own -> work.apply(portion.stream().map(items::get).toList())).iterator();
      portion.forEach(item -> results.put(item, done.next()));
    }
    return List.copyOf(results.values());
  }
}
