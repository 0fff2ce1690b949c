package dev.espalier.toolkit;

import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scorer;
import dev.espalier.formats.Sentence;
import dev.espalier.layers.Vocabulary;
import dev.espalier.toolkit.internal.documents.Document;
import dev.espalier.toolkit.internal.heads.LabelHead;
import dev.espalier.toolkit.internal.heads.Labelled;
import dev.espalier.toolkit.scoring.TallyScorer;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Chooses one label for each vector, with the loss, answers and scores of {@code classify}. */
public final class LabelChoice {
  private final LabelHead head;

  public LabelChoice(Parameters parameters, int width, Preparation preparation) {
    head = new LabelHead(parameters, width, preparation);
  }

  /** Returns the tables that the constructor needs. Every label counts, even one such as "?". */
  public static Map<String, List<String>> prepare(List<String> training) {
    Map<String, Long> counts = Vocabulary.count(training.stream());
    return LabelHead.prepare(counts, String.join(",", counts.keySet()));
  }

  /** The [1, 1] mean loss. */
  public Tensor loss(Tensor vectors, List<String> labels) {
    return head.loss(vectors, labels);
  }

  public List<Prediction> predict(Tensor vectors) {
    return head.predict(vectors);
  }

  /** Scores a network whose answers come from {@link #predict}. */
  public <E> Scorer<E> scorer(
      Function<E, Sentence> text,
      Function<E, String> label,
      Function<List<E>, List<Prediction>> network) {
    return new TallyScorer<E, Labelled, Prediction>(
        example -> new Document(List.of(text.apply(example)), label.apply(example)),
        network,
        head.tally());
  }
}
