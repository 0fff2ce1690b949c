package dev.espalier.syntax.internal.tag;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.task.Scores;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class SpanTallyTest {
  private static Scores score(TagScheme expected, String... goldThenPredicted) {
    SpanTally tally = new SpanTally(expected);
    for (int i = 0; i < goldThenPredicted.length; i += 2) {
      List<String> gold = List.of(goldThenPredicted[i].split(" ", -1));
      tally.add(new TaggedWords(gold, gold), List.of(goldThenPredicted[i + 1].split(" ", -1)));
    }
    return tally.scores();
  }

  @Test
  void aSpanNeedsBothEndsAndItsTypeAndAllSentencesArePooled() {
    Scores scores = score(TagScheme.IOB2, "B-a I-a O B-b B-c", "B-a B-a O B-a B-c", "B-a", "B-a");

    assertThat(scores.count()).isEqualTo(6);
    assertThat(scores.main().name()).isEqualTo("f1");
    assertThat(scores.get("precision")).isEqualTo(2.0 / 5);
    assertThat(scores.get("recall")).isEqualTo(2.0 / 4);
    assertThat(scores.get("f1")).isEqualTo(4.0 / 9);
    assertThat(scores.get("accuracy")).isEqualTo(4.0 / 6);
  }

  @Test
  void noSpansScoreZero() {
    assertThat(score(TagScheme.IOB2, "O", "O").get("f1")).isZero();
  }

  @Test
  void accuracyIsInTheSchemeOfTheScoredFile() {
    assertThat(score(TagScheme.IOB2, "I-a I-a O I-b", "B-a I-a O B-b").get("accuracy"))
        .isEqualTo(1);
    assertThat(score(TagScheme.IOB2, "B-a E-a O", "B-a I-a I-a").get("accuracy"))
        .isEqualTo(1.0 / 3);
  }

  @Test
  void agreesWithTheOnePassOfConllevalOnAnyTags() {
    List<String> known = List.of("O", "B-a", "I-a", "E-a", "S-a", "B-b", "I-b");
    RandomGenerator random = new SplittableRandom(1);
    List<String> gold = new ArrayList<>(List.of("O"));
    List<String> guessed = new ArrayList<>(List.of("O"));
    for (int i = 1; i < 5000; i++) {
      gold.add(known.get(random.nextInt(known.size())));
      guessed.add(random.nextInt(4) > 0 ? gold.get(i) : known.get(random.nextInt(known.size())));
    }
    gold.add("O");
    guessed.add("O");

    double actual = 0;
    double found = 0;
    double right = 0;
    boolean matching = false;
    for (int i = 1; i < gold.size(); i++) {
      if (matching && (ends(gold, i) || ends(guessed, i))) {
        right += ends(gold, i) && ends(guessed, i) ? 1 : 0;
        matching = false;
      }
      matching |= starts(gold, i) && starts(guessed, i) && type(gold, i).equals(type(guessed, i));
      actual += starts(gold, i) ? 1 : 0;
      found += starts(guessed, i) ? 1 : 0;
    }

    Scores scores = score(TagScheme.BIOES, String.join(" ", gold), String.join(" ", guessed));
    assertThat(scores.get("precision")).isEqualTo(right / found);
    assertThat(scores.get("recall")).isEqualTo(right / actual);
  }

  /** The pairs of prefixes between which conlleval starts a chunk, whatever their types. */
  private static boolean starts(List<String> tags, int i) {
    return prefixes(tags, i).matches(".[BS]|[ESO][IE]")
        || (!tags.get(i).equals("O") && !type(tags, i - 1).equals(type(tags, i)));
  }

  /** Those between which it ends one. */
  private static boolean ends(List<String> tags, int i) {
    return prefixes(tags, i).matches("[ES].|[BI][BSO]")
        || (!tags.get(i - 1).equals("O") && !type(tags, i - 1).equals(type(tags, i)));
  }

  private static String prefixes(List<String> tags, int i) {
    return tags.get(i - 1).substring(0, 1) + tags.get(i).charAt(0);
  }

  private static String type(List<String> tags, int i) {
    return tags.get(i).substring(1);
  }
}
