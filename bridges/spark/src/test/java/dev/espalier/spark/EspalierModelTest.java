package dev.espalier.spark;

import static dev.espalier.spark.Loopback.column;
import static dev.espalier.spark.Loopback.spark;
import static dev.espalier.spark.Loopback.texts;
import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.struct;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EspalierModelTest {
  @TempDir static Path folder;
  private static Path classifier;
  private static Path parser;

  @BeforeAll
  static void train() {
    classifier = Samples.trained(folder, "classify", "gru", Samples.table(Samples.reviews(200, 1)));
    parser = Samples.trained(folder, "parse", "easy-first", Samples.file(Samples.treebank(20, 1)));
  }

  private static EspalierModel stage(Path file) {
    return EspalierModel.fromFile(spark(), file.toString());
  }

  private static List<String> local(Path file, Source inputs) {
    return Samples.predictLocally(file, inputs).stream().map(Prediction::text).toList();
  }

  private static List<String> localFields(Path file, Source inputs) {
    return Samples.predictLocally(file, inputs).stream().map(a -> Json.write(a.fields())).toList();
  }

  private static Source lines(List<String> texts) {
    return Source.ofText("texts", String.join("\n", texts) + "\n");
  }

  @Test
  void givesTheLocalAnswersAndKeepsTheOtherColumns() {
    List<String> texts = Samples.texts(Samples.reviews(1300, 2));
    Dataset<Row> input =
        texts(texts).select(col("text").as("a.b"), struct(lit(7).as("n")).as("kept"));

    Dataset<Row> output =
        stage(classifier).setInputCol("a.b").setFieldsCol("json").transform(input);

    assertThat(output.columns()).containsExactly("a.b", "kept", "prediction", "json");
    assertThat(output.drop("prediction", "json").collectAsList()).isEqualTo(input.collectAsList());
    assertThat(column(output, "prediction")).isEqualTo(local(classifier, lines(texts)));
    assertThat(column(output, "json")).isEqualTo(localFields(classifier, lines(texts)));
  }

  @Test
  void aTextIsOneTextWhateverItLooksLike() {
    List<String> cells = List.of("text,label", "", "very\r\ngood", "{\"text\": 1}", "bad\n");
    List<String> flat = List.of("text,label", "", "very good", "{\"text\": 1}", "bad");

    assertThat(column(stage(classifier).setFieldsCol("json").transform(texts(cells)), "json"))
        .isEqualTo(localFields(classifier, lines(flat).withFormat("lines")));
  }

  @Test
  void aBadRowGetsAnErrorAndItsNeighboursTheirAnswers() {
    Dataset<Row> input = texts(Arrays.asList("good", "a\0b", null, "bad")).coalesce(1);
    List<String> fine = local(classifier, lines(List.of("good", "bad")));

    Dataset<Row> output = stage(classifier).setErrorCol("error").transform(input);

    assertThat(column(output, "prediction")).containsExactly(fine.get(0), null, null, fine.get(1));
    assertThat(column(output, "error"))
        .satisfiesExactly(
            none -> assertThat(none).isNull(),
            nul -> assertThat(nul).startsWith("text 'a b':1: a NUL character"),
            absent -> assertThat(absent).contains("the cell is null"),
            none -> assertThat(none).isNull());
  }

  @Test
  void aRowThatTheModelRefusesCostsItsBatchNothing() {
    List<String> sentences = Samples.treebank(2, 2);
    Dataset<Row> input =
        texts(List.of(sentences.get(0), "1\tuntagged" + "\t_".repeat(8), sentences.get(1)))
            .coalesce(1);
    List<String> fine = local(parser, Samples.file(sentences));

    Dataset<Row> output = stage(parser).setErrorCol("error").transform(input);

    assertThat(column(output, "prediction")).containsExactly(fine.get(0), null, fine.get(1));
    assertThat(column(output, "error").get(1)).contains(":1: the sentence has no UPOS");
  }

  @Test
  void withoutAnErrorColumnABadRowFailsTheJob() {
    Dataset<Row> output = stage(classifier).transform(texts(List.of("good", "a\0b")));

    assertThatThrownBy(output::collectAsList)
        .hasRootCauseInstanceOf(BadInputException.class)
        .hasMessageContainingAll("text 'a b':1: a NUL character", "set errorCol");
  }

  @Test
  void tagsWordsAndColumns() {
    Path tagger = Samples.trained(folder, "tag", "gru", Samples.file(Samples.treebank(20, 1)));
    String sentence = Samples.treebank(1, 2).get(0);

    assertThat(column(stage(tagger).transform(texts(List.of("the cat", sentence))), "prediction"))
        .containsExactly(
            local(tagger, lines(List.of("the cat")).withFormat("text")).get(0),
            local(tagger, Samples.file(List.of(sentence))).get(0));
  }

  @Test
  void aCellOfSeveralInputsGetsALineForEach() {
    List<String> series =
        IntStream.range(1, 3)
            .mapToObj(
                step ->
                    IntStream.range(0, 60)
                        .mapToObj(t -> Math.sin(t * step) + "\n")
                        .collect(joining("", "value\n", "")))
            .toList();
    Path model = Samples.trained(folder, "regress", "gru", Source.ofText("s.csv", series.get(0)));

    assertThat(column(stage(model).transform(texts(series)), "prediction"))
        .doesNotHaveDuplicates()
        .isEqualTo(
            series.stream()
                .map(cell -> String.join("\n", local(model, Source.ofText("s.csv", cell))))
                .toList());
  }

  @Test
  void translatesAndScoresLines() {
    List<String> texts = Samples.texts(Samples.reviews(8, 3));
    String pairs = texts.stream().map(text -> text + "\t" + text + "\n").collect(joining());
    for (Path model :
        List.of(
            Samples.trained(folder, "language-model", "gru", lines(texts)),
            Samples.trained(
                folder, "translate", "gru", Source.ofText("p.tsv", "source\ttarget\n" + pairs)))) {
      assertThat(column(stage(model).transform(texts(texts)), "prediction"))
          .isEqualTo(local(model, lines(texts)));
    }
  }

  @Test
  void savesAndLoadsInsideAPipeline() throws IOException {
    Dataset<Row> input = texts(Arrays.asList("very good", null, "dull"));
    EspalierModel stage = stage(classifier).setErrorCol("why").setSettings("train.batch=2");
    PipelineModel fitted = new Pipeline().setStages(new PipelineStage[] {stage}).fit(input);
    String path = folder.resolve("pipeline").toString();

    fitted.save(path);
    fitted.write().overwrite().save(path);
    PipelineModel loaded = PipelineModel.load(path);

    EspalierModel again = (EspalierModel) loaded.stages()[0];
    assertThat(again.modelFile()).isEqualTo(Files.readAllBytes(classifier));
    assertThat(again.getOrDefault(again.settings())).containsExactly("train.batch=2");
    assertThat(loaded.transform(input).collectAsList())
        .isEqualTo(stage.transform(input).collectAsList());
  }

  /** Release 0.1 saved it, so it must never be saved again. */
  @Test
  void aPipelineOfFormatOneLoads() {
    Dataset<Row> input = texts(Arrays.asList("a fine film", null, "so very dull")).toDF("review");

    Dataset<Row> output =
        PipelineModel.load("src/test/resources/format-1/pipeline").transform(input);

    assertThat(output.columns()).containsExactly("review", "verdict", "why");
    assertThat(column(output, "verdict")).containsExactly("good", null, "bad");
  }

  @Test
  void refusesFaultsBeforeAnyJob() throws IOException {
    Dataset<Row> input = texts(List.of("good")).withColumn("n", lit(1));
    Path cut =
        Files.write(folder.resolve("cut"), Arrays.copyOf(Files.readAllBytes(classifier), 99));

    assertThatThrownBy(() -> stage(folder.resolve("absent"))).hasMessageContaining("no such file");
    assertThatThrownBy(() -> stage(cut)).hasMessageContainingAll(cut.toString(), "truncated");
    assertThatThrownBy(() -> stage(classifier).setInputCol("txt").transform(input))
        .hasMessage("there is no column 'txt'; set inputCol to one of [text, n]");
    assertThatThrownBy(() -> stage(classifier).setInputCol("n").transform(input))
        .hasMessageStartingWith("the column 'n' holds int");
    assertThatThrownBy(() -> stage(classifier).setErrorCol("n").transform(input))
        .hasMessage("there is already a column 'n'; set errorCol to another name");
    assertThatThrownBy(() -> stage(classifier).setSettings("hidden").transform(input))
        .hasMessageContaining("give key=value");
    assertThatThrownBy(() -> stage(classifier).setSettings("hiden=3").transform(input))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("hiden");
  }
}
