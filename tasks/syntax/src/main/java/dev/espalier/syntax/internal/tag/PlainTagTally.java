package dev.espalier.syntax.internal.tag;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.LabelTally;
import dev.espalier.formats.WorstErrors;
import dev.espalier.layers.Vocabulary;
import dev.espalier.toolkit.internal.heads.Placeholders;
import dev.espalier.toolkit.scoring.Tally;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Scores tags that each stand for themselves. */
final class PlainTagTally implements Tally<TaggedWords, List<String>> {
  private static final Logger log = LoggerFactory.getLogger(PlainTagTally.class);

  private final LabelTally tags;
  private final Set<String> seen = new HashSet<>();
  private final WorstErrors worst =
      new WorstErrors("Sentences with the most errors", "Sentence", "True", "Predicted");

  PlainTagTally(Vocabulary known) {
    tags = new LabelTally(known);
  }

  @Override
  public void add(TaggedWords sentence, List<String> predicted) {
    List<String> words = sentence.words();
    List<String> gold = sentence.tags();
    seen.addAll(gold);
    List<Integer> wrong = new ArrayList<>();
    for (int word = 0; word < words.size(); word++) {
      tags.add(gold.get(word), predicted.get(word));
      if (!gold.get(word).equals(predicted.get(word))) {
        wrong.add(word);
      }
    }
    worst.add(
        wrong.size(),
        () ->
            List.of(
                String.join(" ", words),
                shown(wrong, words, gold),
                shown(wrong, words, predicted)));
  }

  private static String shown(List<Integer> places, List<String> words, List<String> tags) {
    return places.stream()
        .map(i -> words.get(i) + "/" + tags.get(i))
        .collect(Collectors.joining(" "));
  }

  @Override
  public Scores scores() {
    tags.warnOfUnseen();
    if (Placeholders.fill(seen)) {
      log.warn("the only true tag is {}, so the answers may be hidden", seen);
    }
    Scores all = tags.scores();
    return new Scores(all.count(), List.of(all.main()));
  }

  @Override
  public List<Exhibit> exhibits() {
    return List.of(tags.confusion("Confusion matrix"), worst.listing());
  }
}
