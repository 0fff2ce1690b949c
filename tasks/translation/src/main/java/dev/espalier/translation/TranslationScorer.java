package dev.espalier.translation;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.Tokenizer;
import dev.espalier.formats.WorstErrors;
import dev.espalier.layers.Vocabulary;
import java.util.Iterator;
import java.util.List;

/**
 * Scores translations against their references, word by word as the model's tokeniser cuts them. A
 * pair without a reference does not count.
 */
final class TranslationScorer implements Scorer<Example> {
  private final Translator translator;
  private final Tokenizer tokenizer;
  private final Subwords subwords;
  private final Bleu bleu = new Bleu();
  private final WorstErrors worst =
      new WorstErrors("The furthest from their references", "Source", "Reference", "Translation");
  private long sentences;
  private long words;
  private double nats;

  TranslationScorer(Translator translator) {
    this.translator = translator;
    tokenizer = translator.targets().scoring();
    subwords = translator.targets().subwords();
  }

  @Override
  public void add(List<Example> examples) {
    List<Example> batch = examples.stream().filter(each -> !each.target().isBlank()).toList();
    Iterator<Translation> translations = translator.translate(batch).iterator();
    for (Example example : batch) {
      Translation translation = translations.next();
      String text = translation.text(subwords);
      String reference = subwords.joined(example.target());
      worst.add(
          bleu.add(words(text), words(reference)),
          () -> List.of(String.join(" ", translation.source()), reference, text));
      sentences++;
    }
    List<Example> forced = translator.withinTrainLength(batch);
    if (!forced.isEmpty()) {
      nats += translator.loss(forced).value();
      words +=
          forced.stream().mapToInt(each -> translator.targets().ids(each.target()).length).sum();
    }
  }

  /** The unknown word is one word, though a tokeniser may cut at its brackets. */
  private List<String> words(String text) {
    return tokenizer.split(text.replace(Vocabulary.UNKNOWN, "UNKNOWNWORD"));
  }

  @Override
  public Scores scores() {
    return new Scores(
        sentences,
        List.of(
            new Scores.Metric("bleu", bleu.score(), true),
            new Scores.Metric("length_ratio", bleu.lengthRatio(), true),
            new Scores.Metric("perplexity", Math.exp(nats / words), false)));
  }

  @Override
  public List<Exhibit> exhibits() {
    return List.of(worst.listing());
  }
}
