package dev.espalier.text;

import dev.espalier.api.Tensor;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import java.util.List;

/** The last layer of a network, which turns a vector for each document into its answer. */
interface Head {
  /** The [1, 1] mean loss. */
  Tensor loss(Tensor vectors, List<String> answers);

  List<Prediction> predict(Tensor vectors);

  Tally tally();

  /** Compares predictions with the right answers. */
  interface Tally {
    void add(Document document, Prediction prediction);

    Scores scores();

    List<Exhibit> exhibits();
  }
}
