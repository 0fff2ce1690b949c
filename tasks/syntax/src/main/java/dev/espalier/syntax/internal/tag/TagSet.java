package dev.espalier.syntax.internal.tag;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.ConllSentence;
import dev.espalier.formats.LabelTally;
import dev.espalier.layers.Vocabulary;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The tags that a tagger chooses from.
 *
 * @param trained their scheme
 * @param written the scheme of the training data, in which answers are given
 */
record TagSet(Vocabulary tags, TagScheme trained, TagScheme written) {
  private static final Logger log = LoggerFactory.getLogger(TagSet.class);
  private static final String TAGS = "tags";
  private static final String SCHEMES = "schemes";
  private static final String REWRITTEN = "rewritten tags";
  private static final String MISFITS = "misfits";
  private static final String FILES = "files";
  private static final String STRAYS = "stray tags";

  /** Only all the parts together tell whether the tags are of spans, so each is counted as if. */
  static Counts count(List<ConllSentence> part, TagColumns columns, TagScheme wanted) {
    List<List<String>> gold = part.stream().map(columns::gold).toList();
    Counts plain =
        Counts.of(TAGS, gold.stream().flatMap(List::stream))
            .plus(Counts.of(FILES, part.stream().limit(1).map(each -> each.line(0).file())));
    Optional<BadInputException> stray =
        part.stream().flatMap(each -> stray(each, columns).stream()).findFirst();
    if (stray.isPresent()) {
      return plain.plus(Counts.of(STRAYS, stray.map(Throwable::getMessage).stream()));
    }
    Map<String, Long> misfits =
        TagScheme.OF_SPANS.stream()
            .collect(
                Collectors.toMap(
                    TagScheme::name, scheme -> gold.stream().mapToLong(scheme::misfits).sum()));
    return plain
        .plus(Counts.of(REWRITTEN, gold.stream().flatMap(tags -> wanted.rewrite(tags).stream())))
        .plus(new Counts(Map.of(MISFITS, misfits)));
  }

  static TagSet learn(Counts total, TagColumns columns, TagScheme wanted) {
    Set<String> values = total.table(TAGS).keySet();
    if (values.size() < 2) {
      throw BadInputException.in(
          Collections.min(total.table(FILES).keySet()),
          columns.name(columns.tag()) + " holds only '" + values.iterator().next() + "'",
          "give at least two tags, or set tag-column to another column");
    }
    LabelTally.warnOfLookalikes(values);
    if (wanted == TagScheme.PLAIN || !SpanTag.prevailIn(values)) {
      log.info("{} plain tags", values.size());
      return new TagSet(Vocabulary.of(new TreeSet<>(values)), TagScheme.PLAIN, TagScheme.PLAIN);
    }
    if (!total.table(STRAYS).isEmpty()) {
      throw new BadInputException(Collections.min(total.table(STRAYS).keySet()));
    }
    // With O, a sentence of any length has a legal sequence.
    Set<String> tags = new TreeSet<>(Set.of(SpanTag.OUTSIDE.text()));
    tags.addAll(total.table(REWRITTEN).keySet());
    TagScheme written = schemeOf(total);
    log.info("spans in {}, learned as {} tags of {}", written, tags.size(), wanted);
    return new TagSet(Vocabulary.of(tags), wanted, written);
  }

  private static TagScheme schemeOf(Counts total) {
    Map<TagScheme, Long> misfits = new EnumMap<>(TagScheme.class);
    for (TagScheme scheme : TagScheme.OF_SPANS) {
      misfits.put(scheme, total.get(MISFITS, scheme.name()));
    }
    Map.Entry<TagScheme, Long> best =
        Collections.min(misfits.entrySet(), Map.Entry.comparingByValue());
    if (best.getValue() > 0) {
      log.warn(
          "{} training tags break the rules of {}, and are read as conlleval reads them",
          best.getValue(),
          best.getKey());
    }
    return best.getKey();
  }

  /** The fault to report if the tags are of spans, and one of this sentence's is not. */
  private static Optional<BadInputException> stray(ConllSentence sentence, TagColumns columns) {
    List<String> tags = columns.gold(sentence);
    return IntStream.range(0, tags.size())
        .filter(word -> !SpanTag.matches(tags.get(word)))
        .mapToObj(
            word ->
                sentence
                    .line(word)
                    .error(
                        "'" + tags.get(word) + "' is not the tag of a span",
                        "give O, or B-, I-, E- or S- and a type; or train with scheme=plain"))
        .findFirst();
  }

  static TagSet of(Preparation preparation) {
    List<TagScheme> schemes = preparation.table(SCHEMES).stream().map(TagScheme::valueOf).toList();
    return new TagSet(Vocabulary.of(preparation.table(TAGS)), schemes.get(0), schemes.get(1));
  }

  Map<String, List<String>> tables() {
    return Map.of(TAGS, tags.symbols(), SCHEMES, List.of(trained.name(), written.name()));
  }

  boolean hasSpans() {
    return trained != TagScheme.PLAIN;
  }

  /** A sentence's true tags, as its file has them. */
  List<String> gold(ConllSentence sentence, TagColumns columns) {
    Optional<BadInputException> stray = hasSpans() ? stray(sentence, columns) : Optional.empty();
    if (stray.isPresent()) {
      throw stray.get();
    }
    return columns.gold(sentence);
  }

  int[] encode(List<String> gold) {
    return tags.ids(trained.rewrite(gold));
  }

  List<String> decode(int[] ids) {
    return written.rewrite(Arrays.stream(ids).mapToObj(tags::symbol).toList());
  }
}
