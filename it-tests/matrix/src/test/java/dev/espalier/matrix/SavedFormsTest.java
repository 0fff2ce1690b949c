package dev.espalier.matrix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** However a file was saved, and wherever the JVM thinks it is, it trains the same model. */
class SavedFormsTest {
  private final Espalier espalier = Espalier.builder().runtime("simd").threads(1).build();

  @ParameterizedTest
  @EnumSource
  void everyFormGivesTheResultOfTheCleanFile(Sample sample) throws IOException {
    String text = sample.text;
    Map<String, byte[]> forms = new LinkedHashMap<>();
    forms.put("byte-order mark", ("\uFEFF" + text).getBytes(UTF_8));
    forms.put("UTF-16", text.getBytes(StandardCharsets.UTF_16));
    forms.put("UTF-16 without a mark", text.getBytes(StandardCharsets.UTF_16LE));
    forms.put("Latin-1", text.getBytes(StandardCharsets.ISO_8859_1));
    forms.put("CRLF", text.replace("\n", "\r\n").getBytes(UTF_8));
    forms.put("CR", text.replace('\n', '\r').getBytes(UTF_8));
    forms.put("no final line break", text.stripTrailing().getBytes(UTF_8));
    forms.put("NFD", Normalizer.normalize(text, Normalizer.Form.NFD).getBytes(UTF_8));
    forms.put("gzip", gzip(sample.bytes()));
    if (sample != Sample.TEXT) {
      forms.put("blank rows", ("\n" + text + "\n \n").getBytes(UTF_8));
    }
    List<Object> clean = result(sample, sample.bytes());
    forms.forEach((form, bytes) -> assertThat(result(sample, bytes)).as(form).isEqualTo(clean));
  }

  @ParameterizedTest
  @EnumSource
  void theLocaleAndTimeZoneMakeNoDifference(Sample sample) {
    List<Object> usual = result(sample, sample.bytes());
    Locale locale = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Chatham"));
      for (String tag : List.of("tr-TR", "ar-EG", "th-TH-u-ca-buddhist-nu-thai")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(result(sample, sample.bytes())).as(tag).isEqualTo(usual);
      }
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(zone);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "CSV, bad, accuracy",
    "PAIRS, no, accuracy",
    "COLUMNS, LOC, f1",
    "CONLLU, root, las",
    "TREES, 1, accuracy"
  })
  void aLabelThatTrainingNeverSawCountsAsWrong(Sample sample, String label, String metric) {
    try (Model model =
        sample.training(espalier, sample.bytes()).set("epochs", 60).set("rate", 0.03).run()) {
      Scores known = model.evaluate(sample.source(sample.bytes()));
      Scores unseen =
          model.evaluate(sample.source(sample.text.replace(label, "NEW").getBytes(UTF_8)));
      assertThat(unseen.count()).isEqualTo(known.count());
      assertThat(unseen.get(metric)).isLessThan(known.get(metric));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "FASTTEXT, hidden, 4",
    "TEXT, hidden, 4",
    "TREEBANK, hidden, 4",
    "PARALLEL, hidden, 4",
    "COLUMNS, feature-columns, none",
    "CONLLU, upos, false"
  })
  void anEmptyLineGetsItsOwnAnswer(Sample sample, String key, String value) {
    try (Model model = sample.training(espalier, sample.bytes()).set(key, value).run()) {
      assertThat(model.predict("a café\n\nthe plot is dull\n")).hasSize(3);
    }
  }

  @Test
  void anIdIsNeverWrittenAsAFormula() {
    try (Model model = Sample.SEQUENCES.training(espalier, Sample.SEQUENCES.bytes()).run()) {
      assertThat(model.predict("id,time,größe\n=1+1,-1,0\n@a,1,0\n\"b\tc\",1,0\n"))
          .extracting(answer -> answer.text().replaceFirst("(\t[^\t]*){2}$", ""))
          .containsExactly("'=1+1\t-1", "'@a\t1", "b c\t1");
    }
  }

  /** What a model that learned from the bytes makes of them, and of the clean file. */
  private List<Object> result(Sample sample, byte[] bytes) {
    try (Model model = sample.training(espalier, bytes).run()) {
      List<Prediction> answers = model.predict(sample.source(sample.bytes()));
      return List.of(
          model.evaluate(sample.source(bytes)),
          answers.stream().map(Prediction::text).toList(),
          answers.stream().map(Prediction::fields).toList());
    }
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
