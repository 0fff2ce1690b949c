package dev.espalier.syntax.internal.annotate;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.formats.Prose;
import dev.espalier.formats.WorstErrors;
import dev.espalier.syntax.internal.analysis.Analysis;
import dev.espalier.syntax.internal.analysis.Word;
import dev.espalier.syntax.internal.evaluation.SharedTaskTally;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes gold sentences out as the running text they were, and scores the analysis of that. */
final class RawTextScorer implements Scorer<Passage> {
  /**
   * Text is held until a paragraph starts after so many sentences, or in any case ten times as
   * many.
   */
  private static final int SENTENCES = 500;

  /** These would crowd each epoch's line, and {@code score} gives them. */
  private static final Set<String> FINER = Set.of("tokens", "all_tags", "clas", "mlas", "blex");

  private final Function<List<Prose>, List<List<Analysis>>> annotator;
  private final SharedTaskTally tally = new SharedTaskTally();
  private final List<Analysis> held = new ArrayList<>();
  private final WorstErrors worst =
      new WorstErrors(
          "Sentences with the most wrong heads", "Sentence", "Wrong heads", "True", "Predicted");

  RawTextScorer(Function<List<Prose>, List<List<Analysis>>> annotator) {
    this.annotator = annotator;
  }

  @Override
  public void add(List<Passage> batch) {
    for (Analysis sentence : Passage.gold(batch)) {
      if (held.size() >= SENTENCES * (sentence.opensParagraph() ? 1 : 10)) {
        scoreHeld();
      }
      held.add(sentence);
    }
  }

  @Override
  public Scores scores() {
    scoreHeld();
    Scores all = tally.scores();
    return new Scores(
        all.count(),
        all.metrics().stream().filter(metric -> !FINER.contains(metric.name())).toList());
  }

  @Override
  public List<Exhibit> exhibits() {
    return List.of(worst.listing());
  }

  private void scoreHeld() {
    String text =
        held.stream()
            .map(sentence -> (sentence.opensParagraph() ? "\n\n" : "") + sentence.written())
            .collect(Collectors.joining());
    // The opening break keeps a first character from passing for a file's signature.
    Source source =
        Source.ofText("the text", "\n" + text)
            .withFormat("prose")
            .withEncoding(StandardCharsets.UTF_8);
    try (Stream<Optional<Prose>> passages =
        Prose.read(source, Optional::of, columns -> Optional.empty())) {
      List<Analysis> found =
          annotator.apply(passages.flatMap(Optional::stream).toList()).stream()
              .flatMap(List::stream)
              .toList();
      tally.add(held, found);
      noteErrors(found);
    }
    held.clear();
  }

  /** Of the sentences that were split rightly. */
  private void noteErrors(List<Analysis> found) {
    Map<List<String>, Analysis> byForms = new HashMap<>();
    found.forEach(sentence -> byForms.put(sentence.forms(), sentence));
    for (Analysis gold : held) {
      Analysis answer = byForms.get(gold.forms());
      if (answer != null && answer.hasTree() && gold.hasTree()) {
        int[] wrong =
            IntStream.range(0, gold.words().size())
                .filter(i -> gold.words().get(i).head() != answer.words().get(i).head())
                .toArray();
        worst.add(
            wrong.length,
            () ->
                List.of(
                    gold.written().strip(),
                    String.valueOf(wrong.length),
                    arcs(gold, wrong),
                    arcs(answer, wrong)));
      }
    }
  }

  private static String arcs(Analysis sentence, int[] words) {
    List<Word> all = sentence.words();
    return Arrays.stream(words)
        .mapToObj(all::get)
        .map(
            word ->
                "%s(%s, %s)"
                    .formatted(
                        word.relation(),
                        word.head() == 0 ? "ROOT" : all.get(word.head() - 1).form(),
                        word.form()))
        .collect(Collectors.joining(" "));
  }
}
