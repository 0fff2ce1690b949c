package dev.espalier.syntax.internal.rewrite;

import static dev.espalier.api.Tensors.crossEntropy;

import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import dev.espalier.layers.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Chooses how to rewrite a string, among the ways seen in training that fit it. It ignores case.
 */
public final class RewriteChoice {
  private static final int WIDTH = 64;
  private static final double IMPOSSIBLE = -1e4;

  private final Vocabulary names;
  private final List<Rewrite> rewrites;
  private final Map<String, List<Integer>> byOldEnd = new HashMap<>();
  private final int longestEnd;
  private final Linear query;
  private final Tensor keys;

  /** Takes one {@link #name} or more. */
  public RewriteChoice(Parameters parameters, int input, List<String> known) {
    names = Vocabulary.of(known);
    rewrites = known.stream().map(Rewrite::parse).toList();
    for (int id = 0; id < rewrites.size(); id++) {
      byOldEnd.computeIfAbsent(rewrites.get(id).oldEnd(), end -> new ArrayList<>()).add(id);
    }
    longestEnd = byOldEnd.keySet().stream().mapToInt(String::length).max().orElse(0);
    query = Linear.of(parameters.child("query"), input, WIDTH);
    keys = parameters.create("keys", known.size(), WIDTH, Initializer.uniform(0.05));
  }

  /** What a table calls the way from one string to another. */
  public static String name(String from, String to) {
    return Rewrite.between(lower(from), lower(to)).name();
  }

  /** Letter by letter, so that every letter keeps its place. */
  public static String lower(String text) {
    StringBuilder lower = new StringBuilder(text.length());
    text.codePoints().forEach(c -> lower.appendCodePoint(Character.toLowerCase(c)));
    return lower.toString();
  }

  /** The [1, 1] sum over the rows. One whose way is not known adds nothing. */
  public Tensor loss(Tensor input, List<String> from, List<String> to) {
    List<List<Integer>> choices = new ArrayList<>();
    int[] right = new int[from.size()];
    for (int row = 0; row < right.length; row++) {
      List<Integer> fitting = fitting(lower(from.get(row)));
      int place = fitting.indexOf(names.id(name(from.get(row), to.get(row))));
      choices.add(place < 0 ? List.of(0) : fitting);
      right[row] = Math.max(0, place);
    }
    int most = choices.stream().mapToInt(List::size).max().orElse(1);
    double[] mask = new double[right.length * most];
    for (int row = 0; row < right.length; row++) {
      Arrays.fill(mask, row * most + choices.get(row).size(), (row + 1) * most, IMPOSSIBLE);
    }
    Tensor scores = scores(input, choices, most).reshape(right.length, most);
    return crossEntropy(scores.plus(input.scope().constant(right.length, most, mask)), right).sum();
  }

  /** Each string rewritten, in lower case. One that no way fits is otherwise unchanged. */
  public List<String> apply(Tensor input, List<String> from) {
    List<String> texts = from.stream().map(RewriteChoice::lower).toList();
    List<List<Integer>> choices = texts.stream().map(this::fitting).toList();
    double[] scores = scores(input, choices, 1).values();
    List<String> results = new ArrayList<>();
    for (int row = 0, first = 0; row < texts.size(); row++) {
      List<Integer> ids = choices.get(row);
      int best = 0;
      for (int i = 1; i < ids.size(); i++) {
        best = scores[first + i] > scores[first + best] ? i : best;
      }
      results.add(
          ids.isEmpty() ? texts.get(row) : rewrites.get(ids.get(best)).apply(texts.get(row)));
      first += Math.max(1, ids.size());
    }
    return results;
  }

  private List<Integer> fitting(String text) {
    List<Integer> ids = new ArrayList<>();
    for (int length = 0; length <= Math.min(longestEnd, text.length()); length++) {
      for (Integer id : byOldEnd.getOrDefault(text.substring(text.length() - length), List.of())) {
        if (rewrites.get(id).fits(text)) {
          ids.add(id);
        }
      }
    }
    return ids;
  }

  /** Returns [choices, 1], with each row's padded to at least so many. */
  private Tensor scores(Tensor input, List<List<Integer>> choices, int least) {
    int total = choices.stream().mapToInt(ids -> Math.max(least, ids.size())).sum();
    int[] rows = new int[total];
    int[] ways = new int[total];
    for (int row = 0, link = 0; row < choices.size(); row++) {
      List<Integer> ids = choices.get(row);
      for (int i = 0; i < Math.max(least, ids.size()); i++, link++) {
        rows[link] = row;
        ways[link] = i < ids.size() ? ids.get(i) : 0;
      }
    }
    return query.apply(input).dots(keys, Links.pairs(rows, ways, choices.size()), 1);
  }
}
