package dev.espalier.spark;

import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Small data that a small model learns in a moment. */
final class Samples {
  private static final List<String> NOUNS = List.of("cat", "dog", "bird", "Zoë", "horse", "child");
  private static final List<String> VERBS = List.of("sees", "likes", "finds", "hears");

  /** A text and its label. */
  record Labelled(String text, String label) {}

  private Samples() {}

  static Espalier espalier() {
    return Espalier.builder().threads(1).build();
  }

  /** Sorted by label, which is the worst order for partitions. */
  static List<Labelled> reviews(int count, long seed) {
    Random random = new Random(seed);
    List<Labelled> reviews = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      boolean kind = i < count / 2;
      String text =
          "the %s %s is %s%s"
              .formatted(
                  pick(NOUNS, random),
                  "w" + random.nextInt(200),
                  "very ".repeat(random.nextInt(4)),
                  pick(kind ? List.of("good", "Great") : List.of("bad", "dull"), random));
      reviews.add(new Labelled(text, kind ? "thumbs up" : "thumbs down"));
    }
    return reviews;
  }

  static List<String> texts(List<Labelled> examples) {
    return examples.stream().map(Labelled::text).toList();
  }

  static Dataset<Row> frame(SparkSession spark, List<Labelled> examples) {
    return spark.createDataFrame(
        examples.stream().map(each -> RowFactory.create(each.text(), each.label())).toList(),
        StructType.fromDDL("text string, label string"));
  }

  static Source table(List<Labelled> examples) {
    return Source.ofText(
        "examples.jsonl", examples.stream().map(Json::write).collect(Collectors.joining("\n")));
  }

  /** Sentences of CoNLL-U. */
  static List<String> treebank(int count, long seed) {
    Random random = new Random(seed);
    List<String> sentences = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int verb = 2 + random.nextInt(2);
      StringBuilder lines = new StringBuilder("# sent_id = " + i + "\n");
      if (verb == 3) {
        lines.append(word(1, "the", "DET", 2, "det"));
      }
      lines.append(word(verb - 1, pick(NOUNS, random), "NOUN", verb, "nsubj"));
      lines.append(word(verb, pick(VERBS, random), "VERB", 0, "root"));
      lines.append(word(verb + 1, pick(NOUNS, random) + random.nextInt(9), "NOUN", verb, "obj"));
      sentences.add(lines.toString());
    }
    return sentences;
  }

  /** Sentences of a word, a part of speech and a chunk on each line. */
  static List<String> chunks(int count, long seed) {
    Random random = new Random(seed);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                "the X B-NP\n%s N I-NP\n%s X O\nw%d N B-NP\n"
                    .formatted(pick(NOUNS, random), pick(VERBS, random), i))
        .toList();
  }

  static Source file(List<String> sentences) {
    return Source.ofText("sentences", String.join("\n", sentences));
  }

  /** Trains a small model on one machine, and returns its file. */
  static Path trained(Path folder, String task, String model, Source data) {
    Path file = folder.resolve(task + "-" + model + ".safetensors");
    Training training = espalier().train(task, model).on(data).saveTo(file);
    training.set("hidden", 8).set("train.epochs", 1).set("train.dev-share", 0).run().close();
    return file;
  }

  static List<Prediction> predictLocally(Path file, Source inputs) {
    try (Model model = espalier().load(file)) {
      List<Prediction> answers = new ArrayList<>();
      model.predict(inputs, answers::add);
      return answers;
    }
  }

  private static String word(int id, String form, String tag, int head, String relation) {
    return "%d\t%s\t_\t%s\t_\t_\t%d\t%s\t_\t_\n".formatted(id, form, tag, head, relation);
  }

  private static String pick(List<String> words, Random random) {
    return words.get(random.nextInt(words.size()));
  }
}
