package dev.espalier.architecture;

import static dev.espalier.architecture.Sample.declaring;
import static dev.espalier.architecture.Sample.using;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClasses;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ViolationsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("violations")
  void catches(Rule rule, Sample sample) {
    JavaClasses code = sample.compile(folder);
    assertThatThrownBy(() -> rule.check(code))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("was violated")
        .hasMessageContaining("Bad");
  }

  @Test
  void allowsWhatOnlyLooksLikeAViolation() {
    JavaClasses code =
        declaring(
                "core.Good",
                "static final List<String> SAID = List.of(\"cannot classify a grumble\");")
            .and("dev.espalier.cells.one.Good", "dev.espalier.cells.one.internal.Part part;")
            .and("dev.espalier.cells.one.internal.Part", "dev.espalier.layers.LstmEquations cell;")
            .and("dev.espalier.cli.Good", "void run() { System.out.println(); }")
            .and("dev.espalier.cuda.Good", "com.sun.jna.Library library;")
            .and("com.sun.jna.Library", "")
            .compile(folder);
    assertThat(Rule.values()).allSatisfy(rule -> rule.check(code));
  }

  static Stream<Arguments> violations() {
    return Stream.of(Rule.values())
        .flatMap(rule -> samples(rule).stream().map(sample -> Arguments.of(rule, sample)));
  }

  /** The switch has no default, so a rule without a violation does not compile. */
  private static List<Sample> samples(Rule rule) {
    return switch (rule) {
      case EVERY_CLASS_IS_IN_A_KNOWN_PART ->
          List.of(declaring("stray.Bad", ""), declaring("cells.Bad", ""));
      case API_SEES_ONLY_ANNOTATIONS ->
          List.of(
              using("api.Bad", "dev.espalier.layers.Some"),
              using("api.task.Bad", "com.google.inject.Some"));
      case LAYERS_SEE_ONLY_THE_API ->
          List.of(
              using("layers.Bad", "dev.espalier.core.Some"), using("layers.Bad", "org.slf4j.Some"));
      case PRETRAINED_NETWORKS_SEE_ONLY_THE_API_AND_LAYERS ->
          List.of(using("pretrained.Bad", "dev.espalier.parsers.one.Some"));
      case PAPERS_SEE_ONLY_WHAT_MODELS_SHARE ->
          List.of(
              using("cells.one.Bad", "dev.espalier.core.Some"),
              using("trees.one.Bad", "dev.espalier.simd.Some"),
              using("parsers.one.Bad", "dev.espalier.formats.Some"));
      case PAPERS_DO_NOT_SEE_EACH_OTHER ->
          List.of(
              using("cells.one.Bad", "dev.espalier.cells.two.Some"),
              using("parsers.one.internal.Bad", "dev.espalier.trees.one.Some"));
      case FORMATS_KNOW_NO_TASK -> List.of(using("formats.Bad", "dev.espalier.toolkit.Some"));
      case TASKS_SEE_NO_ENGINE_OR_BRIDGE ->
          List.of(
              using("text.Bad", "dev.espalier.core.Some"),
              using("toolkit.Bad", "dev.espalier.spark.Some"));
      case TASKS_KNOW_NO_MODEL ->
          List.of(
              using("series.Bad", "dev.espalier.cells.one.Some"),
              declaring("text.Bad", "dev.espalier.layers.LstmEquations cell;"));
      case RUNTIMES_KNOW_NO_MODEL_OR_TASK ->
          List.of(
              using("simd.Bad", "dev.espalier.cells.one.Some"),
              using("cuda.Bad", "dev.espalier.text.Some"),
              declaring("nd4j.Bad", "dev.espalier.api.Cell cell;"),
              declaring("simd.Bad", "dev.espalier.api.task.Task<?> task;"));
      case CORE_KNOWS_NO_MODEL_OR_TASK ->
          List.of(
              using("core.Bad", "dev.espalier.trees.one.Some"),
              using("core.engine.Bad", "dev.espalier.text.Some"),
              declaring("core.Bad", "dev.espalier.layers.GruEquations cell;"));
      case CORE_AND_RUNTIMES_NAME_NO_MODEL_OR_TASK ->
          List.of(
              declaring("core.BadLstmPlanner", ""),
              declaring("core.Bad", "static final String FAST = \"sru\";"),
              declaring("simd.Bad", "boolean fast(String name) { return name.equals(\"gru\"); }"),
              declaring(
                  "core.Bad", "String hint(int n) { return n + \" is too wide for an LSTM\"; }"),
              declaring("core.Bad", "String task() { return \"classify\"; }"),
              declaring("core.Bad", "String hint() { return \"try --task language-model\"; }"),
              declaring(
                  "core.Bad",
                  "record O(@dev.espalier.api.Option(value = \"lrn\", help = \"\") String m) {}"));
      case LIBRARIES_STAY_IN_THEIR_MODULES ->
          List.of(
              using("core.Bad", "org.nd4j.linalg.Some"),
              declaring("nd4j.Bad", "jdk.incubator.vector.FloatVector vector;"),
              using("simd.Bad", "com.sun.jna.Some"),
              using("text.Bad", "org.apache.spark.sql.Some"),
              using("core.Bad", "picocli.Some"));
      case PACKAGES_USE_ONLY_LOWER_TIERS ->
          List.of(
              using("core.internal.engine.graph.Bad", "dev.espalier.core.internal.engine.run.Some"),
              using(
                  "core.internal.engine.trace.Bad",
                  "dev.espalier.core.internal.engine.memory.Some"),
              using("core.internal.training.Bad", "dev.espalier.core.Some"),
              using("text.internal.pair.Bad", "dev.espalier.text.internal.classify.Some"),
              declaring("core.internal.stray.Bad", ""));
      case NO_CYCLES ->
          List.of(
              declaring("core.Bad", "dev.espalier.core.internal.io.Some there;")
                  .and("dev.espalier.core.internal.io.Some", "dev.espalier.core.Bad back;"));
      case EVERY_OPTION_IS_READ ->
          List.of(
              declaring(
                  "cells.one.Bad",
                  "record O(@dev.espalier.api.Option(value = \"1\", help = \"\") int unread) {}"));
      case NO_MUTABLE_STATIC_STATE ->
          List.of(
              declaring("core.Bad", "private static int count;"),
              declaring("core.Bad", "static final int[] TABLE = {1};"),
              declaring("core.Bad", "static final Map<String, String> CACHE = new HashMap<>();"),
              declaring("core.Bad", "static final Random RANDOM = new Random(1);"),
              declaring(
                  "core.Bad", "static final java.util.concurrent.atomic.LongAdder SUM = null;"));
      case NO_JAVA_SERIALISATION ->
          List.of(
              declaring("core.Bad", "java.io.ObjectInputStream in;"),
              declaring("spark.Bad", "java.io.ObjectOutputStream out;"));
      case ONLY_THE_COMMAND_LINE_PRINTS ->
          List.of(
              declaring("core.Bad", "void run() { System.out.println(); }"),
              declaring("text.Bad", "void run() { System.err.println(); }"),
              declaring("text.Bad", "Object out = java.io.FileDescriptor.out;"),
              declaring("text.Bad", "Object err = java.io.FileDescriptor.err;"),
              declaring("text.Bad", "Object console = System.console();"),
              declaring("simd.Bad", "void run(RuntimeException e) { e.printStackTrace(); }"));
    };
  }
}
