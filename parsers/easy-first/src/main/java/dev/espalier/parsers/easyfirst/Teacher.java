package dev.espalier.parsers.easyfirst;

import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Steers a batch in training, and keeps the steps that missed the margin (section 5). */
final class Teacher implements Search.Policy {
  private static final double MARGIN = 1;

  private final List<Oracle> oracles;
  private final EasyFirst.Options options;
  private final Scope scope;

  /** For each such step, the best right action and then the best wrong one. */
  private final List<Action> rivals = new ArrayList<>();

  Teacher(List<Oracle> oracles, EasyFirst.Options options, Scope scope) {
    this.oracles = oracles;
    this.options = options;
    this.scope = scope;
  }

  @Override
  public Action choose(int sentence, Agenda agenda) {
    Oracle oracle = oracles.get(sentence);
    Action right = null;
    Action wrong = null;
    for (Action action : agenda.actions()) {
      OptionalInt relation = oracle.relation(action.head(), action.modifier());
      if (!oracle.permits(agenda.pending(), action.head(), action.modifier())) {
        wrong = action.orBetter(wrong);
      } else if (relation.isEmpty()) {
        right = action.orBetter(right);
      } else {
        right = action.as(relation.getAsInt()).orBetter(right);
        int other = action.window().bestRelation(action.side(), relation.getAsInt());
        wrong = other < 0 ? wrong : action.as(other).orBetter(wrong);
      }
    }
    Action chosen = judge(Objects.requireNonNull(right, "the oracle permits nothing"), wrong);
    oracle.attached(chosen.modifier());
    return chosen;
  }

  private Action judge(Action right, @Nullable Action wrong) {
    if (wrong == null || right.score() >= wrong.score() + MARGIN) {
      return right;
    }
    rivals.add(right);
    rivals.add(wrong);
    return options.explore() && (wrong.score() > right.score() || provoked()) ? wrong : right;
  }

  private boolean provoked() {
    return scope.training() && scope.random().nextDouble() < options.aggression();
  }

  /**
   * The sum of the hinge losses. Their windows are scored once more, all together, so that no
   * gradient has to pass through the far larger number that the search looked at.
   */
  Tensor loss(Subtrees subtrees, WindowScorer scorer) {
    if (rivals.isEmpty()) {
      return scope.filled(1, 1, 0);
    }
    Map<Window, Integer> rows = new LinkedHashMap<>();
    int[] cells = new int[rivals.size()];
    int width = 2 * scorer.relations();
    for (int i = 0; i < cells.length; i++) {
      Action action = rivals.get(i);
      rows.putIfAbsent(action.window(), rows.size());
      int row = Objects.requireNonNull(rows.get(action.window()));
      cells[i] = row * width + action.window().column(action.side(), action.relation());
    }
    List<Tensor> places =
        IntStream.range(0, scorer.places())
            .mapToObj(place -> rows.keySet().stream().map(window -> window.subtree(place)).toList())
            .map(subtrees::vectors)
            .toList();
    Tensor scores = scorer.scoreSubtrees(places).reshape(rows.size() * width, 1);
    Tensor pairs = scores.gather(cells).reshape(cells.length / 2, 2);
    return pairs.columns(1, 2).minus(pairs.columns(0, 1)).plus(MARGIN).sum();
  }
}
