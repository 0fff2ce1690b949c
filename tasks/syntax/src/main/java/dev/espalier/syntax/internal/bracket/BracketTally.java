package dev.espalier.syntax.internal.bracket;

import dev.espalier.api.Encoder;
import dev.espalier.api.Tree;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.Brackets;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.WorstErrors;
import dev.espalier.toolkit.scoring.MatchCounts;
import dev.espalier.toolkit.scoring.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Unlabelled F1 over all the spans of a data set, beside what right-branching trees would score.
 * Single words and whole sentences do not count, since every parser gets those.
 */
final class BracketTally implements Tally<Sentence, Tree> {
  private static final Logger log = LoggerFactory.getLogger(BracketTally.class);
  private static final Set<String> PUNCTUATION_TAGS =
      Set.of(",", ".", ":", "``", "''", "-LRB-", "-RRB-");
  private static final Pattern PUNCTUATION = Pattern.compile("[\\p{P}`&&[^%&#@]]+");

  private final boolean scorePunctuation;
  private final MatchCounts found = new MatchCounts();
  private final MatchCounts rightBranching = new MatchCounts();
  private final WorstErrors worst =
      new WorstErrors("Sentences with the most missed phrases", "Missed", "True", "Predicted");
  private long sentences;

  private record Span(int from, int to) {}

  BracketTally(boolean scorePunctuation) {
    this.scorePunctuation = scorePunctuation;
  }

  @Override
  public void add(Sentence sentence, Tree answer) {
    Tree tree = sentence.tree(Encoder.Structure.ANY);
    int[] counted = new int[tree.words() + 1];
    for (int word = 0; word < tree.words(); word++) {
      boolean counts =
          scorePunctuation || !isPunctuation(sentence.words().get(word), tree.labels().get(word));
      counted[word + 1] = counted[word] + (counts ? 1 : 0);
    }
    int length = counted[tree.words()];
    Set<Span> right = spans(tree, counted);
    Set<Span> given = spans(answer, counted);
    found.add(right, given);
    long missed = right.stream().filter(span -> !given.contains(span)).count();
    worst.add(
        (double) missed,
        () ->
            List.of(
                String.valueOf(missed),
                Brackets.write(sentence.words(), tree),
                Brackets.write(sentence.words(), answer)));
    rightBranching.add(
        right,
        IntStream.range(1, length - 1)
            .mapToObj(from -> new Span(from, length))
            .collect(Collectors.toSet()));
    sentences++;
  }

  @Override
  public List<Exhibit> exhibits() {
    return List.of(worst.listing());
  }

  @Override
  public Scores scores() {
    if (found.actual() == 0) {
      log.warn(
          "no true tree has a phrase within it, so F1 means nothing; the answers may be hidden");
    }
    List<Scores.Metric> metrics = new ArrayList<>(found.metrics());
    metrics.add(new Scores.Metric("right_branching_f1", rightBranching.f1(), true));
    return new Scores(sentences, metrics);
  }

  /** Penn's possessive tag keeps a lone apostrophe a word. */
  private static boolean isPunctuation(String word, String tag) {
    return PUNCTUATION_TAGS.contains(tag)
        || (!tag.equals("POS") && PUNCTUATION.matcher(word).matches());
  }

  /** Takes how many words that count lie before each place in the sentence. */
  private static Set<Span> spans(Tree tree, int[] counted) {
    Span[] spans = new Span[tree.size()];
    for (int node = 0; node < spans.length; node++) {
      int[] children = tree.children(node);
      spans[node] =
          node < tree.words()
              ? new Span(counted[node], counted[node + 1])
              : new Span(spans[children[0]].from(), spans[children[children.length - 1]].to());
    }
    return Arrays.stream(spans)
        .filter(span -> span.to() - span.from() > 1 && !span.equals(spans[tree.root()]))
        .collect(Collectors.toSet());
  }
}
