package dev.espalier.testkit;

import dev.espalier.api.task.Source;
import java.util.Map;
import java.util.Optional;

/** For each built-in task, the least data that any model can learn something from. */
final class TinyProblems {
  private static final String TREEBANK =
      """
      1\tcats\t_\tNOUN\t_\t_\t2\tnsubj\t_\t_
      2\tchase\t_\tVERB\t_\t_\t0\troot\t_\t_
      3\tmice\t_\tNOUN\t_\t_\t2\tobj\t_\t_

      1\tsee\t_\tVERB\t_\t_\t0\troot\t_\t_
      2\tcats\t_\tNOUN\t_\t_\t1\tobj\t_\t_
      """;

  private static final String TREES =
      """
      (yes (no very) (yes (yes good) (no film)))
      (no (no (no dull) (no old)) (no film))
      """;

  private static final String SERIES = "x,y\n1,1\n4,5\n0,2\n-2,0\n5,-3\n3,9\n";

  private static final Map<String, Source> EXAMPLES =
      Map.of(
          "classify",
              Source.ofText(
                  "tiny.csv", "text,label\n( very ( good film ) ),yes\n( dull film ),no\n"),
          "pair",
              Source.ofText(
                  "tiny.csv",
                  "premise,hypothesis,label\n( a cat ),( a pet ),yes\n( one dog ),( two birds ),no\n"),
          "language-model", Source.ofText("tiny.txt", "a b c\n"),
          "tag", Source.ofText("tiny.conllu", TREEBANK),
          "parse", Source.ofText("tiny.conllu", TREEBANK),
          "tree-label", Source.ofText("tiny.trees", TREES),
          "bracket", Source.ofText("tiny.trees", TREES),
          "translate", Source.ofText("tiny.tsv", "source\ttarget\n( a b )\tx y\n( c d )\tz\n"),
          "regress", Source.ofText("tiny.csv", SERIES),
          "anomaly", Source.ofText("tiny.csv", SERIES));

  private static final Map<String, Map<String, String>> SETTINGS =
      Map.of(
          "regress", Map.of("regress.window", "3"),
          "anomaly", Map.of("anomaly.window", "2"),
          "bracket", Map.of("bracket.min-count", "1"),
          "translate",
              Map.of(
                  "translate.min-count",
                  "1",
                  "translate.beam",
                  "2",
                  "translate.replace-unknown",
                  "false"));

  private TinyProblems() {}

  static Optional<Problem> of(String task, String model) {
    return Optional.ofNullable(EXAMPLES.get(task))
        .map(examples -> new Problem(task, model, examples, SETTINGS.getOrDefault(task, Map.of())));
  }
}
