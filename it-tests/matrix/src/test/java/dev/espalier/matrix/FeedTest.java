package dev.espalier.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Feed;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A model that is fed gives the answers that it gives to the whole sequence so far. */
class FeedTest {
  private static final String TEXTS = "text,label\na b c,x\nc b,y\nb a,x\n";
  private static final String SERIES = "u,v\n1,1\n4,5\n0,2\n,0\n5,-3\n3,9\n2,2\n";
  private static final double[][] READINGS = {
    {1, 1}, {4, 5}, {0, 2}, {Double.NaN, 0}, {5, -3}, {3, 9}, {2, 2}
  };

  private final Espalier espalier = Espalier.builder().runtime("simd").threads(1).build();

  @ParameterizedTest
  @CsvSource({
    "lstm, last",
    "sru, mean",
    "gru, max",
    "lrn, attention",
    "trellis, last",
    "variational-bilstm, mean",
    "lowrank-highway, max",
    "palm, last"
  })
  void aClassifierAnswersForEachPrefix(String name, String pooling) {
    Training training = training("classify", name, TEXTS).set("pooling", pooling);
    if (!Set.of("trellis", "variational-bilstm", "lowrank-highway").contains(name)) {
      training.set("bidirectional", false);
    }
    try (Model model = training.run()) {
      Feed<String> feed = model.feed(String.class);
      String text = "";
      for (String word : List.of("a", "C", "new", "b", "a")) {
        text += " " + word;
        Prediction whole = model.predict(text).get(0);
        Prediction fed = feed.next(word);
        assertThat(fed.text()).isEqualTo(whole.text());
        assertThat(fed.number("probability")).isCloseTo(whole.number("probability"), within(1e-5));
      }
    }
  }

  @Test
  void aLanguageModelScoresEachTokenAndNamesTheNext() {
    try (Model model =
        training("language-model", "gru", "a b c\n".repeat(20))
            .set("epochs", 30)
            .set("rate", 0.02)
            .run()) {
      Feed<String> feed = model.feed(String.class);
      List<Prediction> answers = Stream.of("a", "b", "c", "\n").map(feed::next).toList();
      assertThat(answers).extracting(Prediction::text).containsExactly("b", "c", "\n", "a");
      assertThat(answers.stream().mapToDouble(answer -> answer.number("log_probability")).sum())
          .isCloseTo(model.predict("a b c").get(0).number("log_probability"), within(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "regress, gru, forecast, true, next",
    "anomaly, svdd, cell, gru, score",
    "anomaly, forecast-error, cell, lstm, score"
  })
  void aSeriesModelAnswersForEachWindow(
      String task, String name, String key, String value, String field) {
    try (Model model = training(task, name, SERIES).set("window", 3).set(key, value).run()) {
      List<Prediction> whole = model.predict(SERIES);
      Feed<double[]> feed = model.feed(double[].class);
      for (int i = 0; i < READINGS.length; i++) {
        assertThatThrownBy(() -> feed.next(new double[] {1}))
            .hasMessageContaining("each of [u, v]");
        assertThat(feed.next(READINGS[i]).number(field))
            .isCloseTo(whole.get(i).number(field), within(1e-4));
      }
    }
  }

  @Test
  void aModelOfWholeSequencesCarriesItsState() {
    String sequences = "id,x,y\na,1,3\na,2,3\nb,5,1\nb,0,1\nb,7,1\n";
    try (Model model = training("regress", "lstm", sequences).set("id-column", "id").run()) {
      Feed<double[]> feed = model.feed(double[].class);
      feed.next(new double[] {5});
      feed.next(new double[] {0});
      assertThat(feed.next(new double[] {7}).number("value"))
          .isCloseTo(model.predict(sequences).get(1).number("value"), within(1e-4));
    }
  }

  @Test
  void whatCannotBeFedSaysWhy() {
    try (Model both = training("classify", "gru", TEXTS).run();
        Model tagger = training("tag", "gru", "a X\nb Y\n").run()) {
      assertThatThrownBy(() -> both.feed(String.class))
          .hasMessageContaining("stack.bidirectional=false");
      assertThatThrownBy(() -> both.feed(double[].class)).hasMessageContaining("ask for String");
      assertThatThrownBy(() -> tagger.feed(String.class))
          .hasMessageContaining("needs each input whole");
    }
  }

  private Training training(String task, String model, String examples) {
    return espalier
        .train(task, model)
        .on(Source.ofText("data", examples))
        .set("hidden", 8)
        .set("epochs", 2)
        .set("dev-share", 0);
  }
}
