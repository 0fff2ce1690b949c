package dev.espalier.text.internal.languagemodel;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.WorstErrors;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Scores passages as one running text: by perplexity, and by bits for each character. */
final class PerplexityScorer implements Scorer<Passage> {
  private final Lexicon lexicon;
  private final TextLikelihood likelihood;
  private final WorstErrors worst =
      new WorstErrors("The most surprising lines", "Line", "Bits", "Tokens");
  private long characters;

  PerplexityScorer(Lexicon lexicon, LanguageModelLayers layers) {
    this.lexicon = lexicon;
    likelihood = new TextLikelihood(lexicon, layers);
  }

  @Override
  public void add(List<Passage> batch) {
    List<int[]> lines = batch.stream().map(line -> lexicon.ids(List.of(line))).toList();
    double[] nats = likelihood.read(lines.stream().flatMapToInt(Arrays::stream).toArray());
    int from = 0;
    for (int i = 0; i < batch.size(); i++) {
      String text = batch.get(i).text();
      int tokens = lines.get(i).length;
      double bits = Arrays.stream(nats, from, from + tokens).sum() / Math.log(2);
      worst.add(
          bits,
          () -> List.of(text, String.format(Locale.ROOT, "%.1f", bits), String.valueOf(tokens)));
      from += tokens;
    }
    characters += batch.stream().mapToLong(Passage::characters).sum();
  }

  @Override
  public Scores scores() {
    double bitsPerCharacter = likelihood.nats() / Math.log(2) / Math.max(1, characters);
    return new Scores(
        likelihood.tokens(),
        List.of(
            new Scores.Metric("perplexity", likelihood.perplexity(), false),
            new Scores.Metric("bpc", bitsPerCharacter, false)));
  }

  @Override
  public List<Exhibit> exhibits() {
    return List.of(worst.listing());
  }
}
