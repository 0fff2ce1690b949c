package dev.espalier.core.internal.transfer;

import com.google.common.primitives.Doubles;
import dev.espalier.api.StartingWeights;
import dev.espalier.api.task.Handover;
import dev.espalier.api.task.Preparation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A list of symbols that has grown: {@code now} begins with {@code before}. */
record Growth(String name, List<String> before, List<String> now) {
  /** The place of what the stored model lacks. */
  static final int NONE = -1;

  /** Another task may have another name for the same list. */
  static List<Growth> between(Preparation earlier, Preparation later) {
    List<Growth> growths = new ArrayList<>();
    later
        .tables()
        .forEach(
            (name, now) ->
                Optional.ofNullable(earlier.tables().get(name))
                    .or(() -> Optional.ofNullable(earlier.tables().get(Handover.WORDS)))
                    .filter(before -> !before.isEmpty() && now.size() > before.size())
                    .filter(before -> now.subList(0, before.size()).equals(before))
                    .filter(before -> new HashSet<>(now).size() == now.size())
                    .ifPresent(before -> growths.add(new Growth(name, before, now))));
    return growths;
  }

  /** The sizes of the lists of names that others of the same size have taken the place of. */
  static Set<Integer> replaced(Preparation earlier, Preparation later) {
    Set<Integer> sizes = new HashSet<>();
    later
        .tables()
        .forEach(
            (name, now) -> {
              List<String> before = earlier.tables().getOrDefault(name, now);
              if (now.size() > 2
                  && before.size() == now.size()
                  && !before.equals(now)
                  && now.stream().allMatch(entry -> Doubles.tryParse(entry) == null)) {
                sizes.add(now.size());
              }
            });
    return sizes;
  }

  /** For each place along a parameter, its place in the stored one, if both are of this list. */
  Optional<int[]> places(StartingWeights.PerSymbol layout, int stored, int wanted) {
    if (stored != length(layout, before) || wanted != length(layout, now)) {
      return Optional.empty();
    }
    int[] places = new int[wanted];
    Arrays.fill(places, NONE);
    int kept = before.size() * layout.each();
    for (int from = 0; from < stored; from++) {
      int blocksBefore = Math.min(Math.max(0, from - layout.before()) / kept, layout.blocks());
      places[from + blocksBefore * (now.size() - before.size()) * layout.each()] = from;
    }
    return Optional.of(places);
  }

  /** Has each new word start as the first stored one that differs from it only in case. */
  void matchCase(int[] places) {
    Map<String, Integer> folded = new HashMap<>();
    for (int i = 0; i < before.size(); i++) {
      folded.putIfAbsent(before.get(i).toLowerCase(Locale.ROOT), i);
    }
    for (int i = before.size(); i < now.size(); i++) {
      places[i] = folded.getOrDefault(now.get(i).toLowerCase(Locale.ROOT), NONE);
    }
  }

  String summary() {
    return String.format(
        Locale.ROOT, "%s: %,d kept, %,d new", name, before.size(), now.size() - before.size());
  }

  private static int length(StartingWeights.PerSymbol layout, List<String> symbols) {
    return layout.before() + layout.blocks() * layout.each() * symbols.size() + layout.after();
  }
}
