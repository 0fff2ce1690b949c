package dev.espalier.syntax.internal.annotate;

import dev.espalier.formats.ConllSentence;
import dev.espalier.formats.Line;
import dev.espalier.formats.Prose;
import dev.espalier.syntax.internal.analysis.Analysis;
import java.util.List;

/** One example of {@code annotate}. */
sealed interface Passage {
  /** Text that is yet to be split. */
  record Raw(Prose prose) implements Passage {}

  /** A sentence in columns, of which some may be empty. */
  record Given(ConllSentence lines) implements Passage {}

  /** A sentence to learn from or to score. */
  record Gold(Analysis analysis) implements Passage {}

  /** As it would be read to predict. */
  default Passage unanswered() {
    return this instanceof Gold gold
        ? new Raw(
            new Prose(
                new Line("the treebank", 1, gold.analysis().written()),
                0,
                true,
                Prose.Layout.RUNNING))
        : this;
  }

  static List<Analysis> gold(List<Passage> labelled) {
    return labelled.stream().map(passage -> ((Gold) passage).analysis()).toList();
  }
}
