package dev.espalier.translation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntFunction;

/** The search for one sentence. Each translation that ends takes its place in the beam with it. */
final class Beam {
  /** A word after the live hypothesis in a row of the batch. */
  private record Candidate(Hypothesis before, int row, int word, double logProbability) {}

  private static final Comparator<Candidate> WORST_FIRST =
      Comparator.comparingDouble(Candidate::logProbability)
          .thenComparing(
              Comparator.comparingInt(Candidate::row).thenComparingInt(Candidate::word).reversed());

  private final int width;
  private final int mostWords;
  private final List<Hypothesis> ended = new ArrayList<>();
  private List<Hypothesis> live = List.of(Hypothesis.empty());

  Beam(int width, int mostWords) {
    this.width = width;
    this.mostWords = mostWords;
  }

  List<Hypothesis> live() {
    return live;
  }

  /**
   * Keeps the likeliest continuations, and returns the row that each live one continues.
   *
   * @param firstRow that of the first live hypothesis
   * @param logProbabilities [rows, vocabulary], row by row
   * @param attention by row
   */
  List<Integer> advance(
      int firstRow,
      double[] logProbabilities,
      int vocabulary,
      IntFunction<List<Double>> attention) {
    int room = width - ended.size();
    PriorityQueue<Candidate> best = new PriorityQueue<>(WORST_FIRST);
    for (int i = 0; i < live.size(); i++) {
      Hypothesis before = live.get(i);
      int row = firstRow + i;
      // The end is the first word of the vocabulary.
      int choices = before.length < mostWords ? vocabulary : TargetWords.END + 1;
      for (int word = 0; word < choices; word++) {
        double total = before.logProbability + logProbabilities[row * vocabulary + word];
        if (best.size() < room || total > best.element().logProbability) {
          best.add(new Candidate(before, row, word, total));
          if (best.size() > room) {
            best.remove();
          }
        }
      }
    }
    live = new ArrayList<>();
    List<Integer> rows = new ArrayList<>();
    for (Candidate each : best.stream().sorted(WORST_FIRST.reversed()).toList()) {
      Hypothesis longer =
          new Hypothesis(each.before, each.word, each.logProbability, attention.apply(each.row));
      if (each.word == TargetWords.END) {
        ended.add(longer);
      } else {
        live.add(longer);
        rows.add(each.row);
      }
    }
    return rows;
  }

  /** The translation with the highest log-probability over a power of its length, end included. */
  Hypothesis best(double power) {
    return Collections.max(
        ended,
        Comparator.comparingDouble(each -> each.logProbability / Math.pow(each.length, power)));
  }
}
