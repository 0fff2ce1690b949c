package dev.espalier.translation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BeamSearchTest {
  private static final int[] LIMITS = {4, 2, 3};

  /** With large weights, so that the next word depends much on the last. */
  private static Harness<Toy> harness(String model, int seed) {
    Harness<Toy> harness = Harness.simd(Toy.of(model, "gru", true)).randomise(seed);
    for (String path : List.of("words.table", "readout.weight")) {
      harness.set(path, Plain.scale(4, harness.vector(path)));
    }
    return harness;
  }

  private static List<Hypothesis> search(Toy toy, List<Integer> sentences, int beam, double power) {
    return new BeamSearch(toy.decoder(), new BeamSearch.Options(beam, power, 0))
        .run(toy.annotations(sentences), sentences.stream().mapToInt(i -> LIMITS[i]).toArray());
  }

  private static List<Integer> words(Hypothesis found) {
    return found.steps().stream().map(step -> step.word).toList();
  }

  private static int[] then(List<Integer> words, int next) {
    return Stream.concat(words.stream(), Stream.of(next)).mapToInt(word -> word).toArray();
  }

  private static List<Integer> greedy(Toy toy, int sentence) {
    List<Integer> words = new ArrayList<>();
    while (words.size() < LIMITS[sentence]) {
      int best =
          Collections.max(
              IntStream.range(0, Toy.VOCABULARY).boxed().toList(),
              Comparator.comparingDouble(word -> toy.logProbability(sentence, then(words, word))));
      if (best == TargetWords.END) {
        break;
      }
      words.add(best);
    }
    return words;
  }

  private static List<Integer> exhaustive(Toy toy, int sentence, double power) {
    List<List<Integer>> all = new ArrayList<>(List.of(List.of()));
    for (int i = 0; all.get(i).size() < LIMITS[sentence]; i++) {
      for (int word = 1; word < Toy.VOCABULARY; word++) {
        all.add(Arrays.stream(then(all.get(i), word)).boxed().toList());
      }
    }
    Map<List<Integer>, Double> scores = new HashMap<>();
    for (List<Integer> words : all) {
      double total = toy.logProbability(sentence, then(words, TargetWords.END));
      scores.put(words, total / Math.pow(words.size() + 1, power));
    }
    return Collections.max(scores.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gru", "syntax-nmt"})
  void aBeamOfOneIsGreedyAndAWideOneExhaustive(String model) {
    Set<String> differences = new HashSet<>();
    for (int seed = 1; seed <= 8; seed++) {
      try (Harness<Toy> harness = harness(model, seed)) {
        for (int i : Toy.ALL) {
          List<Integer> greedy = harness.infer((toy, scope) -> greedy(toy, i));
          List<Integer> likeliest = harness.infer((toy, scope) -> exhaustive(toy, i, 0));
          List<Integer> normalised = harness.infer((toy, scope) -> exhaustive(toy, i, 1));
          assertThat(found(harness, i, 1, 1)).isEqualTo(greedy);
          assertThat(found(harness, i, 200, 0)).isEqualTo(likeliest);
          assertThat(found(harness, i, 200, 1)).isEqualTo(normalised);
          differences.add(greedy.equals(normalised) ? "" : "the beam");
          differences.add(likeliest.equals(normalised) ? "" : "the length");
        }
      }
    }
    assertThat(differences)
        .as("what these cases can tell apart")
        .contains("the beam", "the length");
  }

  @Test
  void aTranslationThatEndsTakesItsPlaceWithIt() {
    Beam beam = new Beam(2, 9);
    double[] endFirst = {-1, -2, -3};
    double[] endLast = {-3, -2, -1};
    assertThat(beam.advance(0, endFirst, 3, row -> List.of())).hasSize(1);
    assertThat(beam.advance(0, endLast, 3, row -> List.of())).hasSize(1);
    assertThat(words(beam.live().get(0))).containsExactly(1, 2);
  }

  private static List<Integer> found(Harness<Toy> harness, int sentence, int beam, double power) {
    return harness.infer((toy, scope) -> words(search(toy, Toy.ALL, beam, power).get(sentence)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gru", "syntax-nmt"})
  void batchingChangesNoTranslationNorItsProbability(String model) {
    try (Harness<Toy> harness = harness(model, 2)) {
      List<Hypothesis> together = harness.infer((toy, scope) -> search(toy, Toy.ALL, 3, 1));
      for (int i : Toy.ALL) {
        List<Integer> words = words(together.get(i));
        List<Integer> alone =
            harness.infer((toy, scope) -> words(search(toy, List.of(i), 3, 1).get(0)));
        double forced =
            harness.infer((toy, scope) -> toy.logProbability(i, then(words, TargetWords.END)));
        assertThat(words).isEqualTo(alone);
        assertThat(together.get(i).logProbability).isCloseTo(forced, within(1e-4));
      }
    }
  }
}
