package dev.espalier.toolkit.internal.documents;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Omissions;
import dev.espalier.toolkit.internal.heads.Labelled;
import dev.espalier.toolkit.internal.heads.Placeholders;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What one task checks of a source's examples as a whole. Threads may share it. */
public final class Screening {
  private final TextOptions options;
  private volatile boolean built;

  public Screening(TextOptions options) {
    this.options = options;
  }

  /** From now on the model's head tells its labels from placeholders, as it scores. */
  public void modelIsBuilt() {
    built = true;
  }

  /** Leaves out what is too long, and warns of poor texts. Every input to predict is kept. */
  public <E extends Labelled> Stream<E> apply(
      Stream<E> examples, Source source, Task.Purpose purpose) {
    if (purpose == Task.Purpose.UNLABELLED) {
      return examples;
    }
    return Omissions.without(
        TextFaults.watching(built ? examples : refusingHidden(examples, source), source.name()),
        example ->
            options.maxTokens() > 0
                && example instanceof Document document
                && document.length() > options.maxTokens(),
        source.name(),
        "longer than max-tokens");
  }

  /** A test set whose answers are hidden would otherwise be refused only after training. */
  private <E extends Labelled> Stream<E> refusingHidden(Stream<E> examples, Source source) {
    Predicate<String> real = Placeholders.surelyReal(options.keepLabels());
    Set<String> labels = new HashSet<>();
    Stream<E> noted =
        examples.map(
            example -> {
              if (labels.size() < 2) {
                labels.add(example.label());
              }
              return example;
            });
    Stream<E> end =
        Lines.until(
            () -> {
              if (labels.size() == 1 && labels.stream().noneMatch(real)) {
                String label = labels.iterator().next();
                throw BadInputException.in(
                    source.name(),
                    "every example has '"
                        + label
                        + "' for its answer, as when the answers are hidden",
                    "give such a file only to predict or, if that is a real answer, set keep-labels="
                        + label);
              }
              return null;
            });
    return Stream.concat(noted, end);
  }
}
