package dev.espalier.syntax;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.ConllSentence;
import dev.espalier.layers.Vocabulary;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The tags that a tagger chooses from.
 *
 * @param trained their scheme
 * @param written the scheme of the training data, in which answers are given
 */
record TagSet(Vocabulary tags, Scheme trained, Scheme written) {
  private static final Logger log = LoggerFactory.getLogger(TagSet.class);
  private static final String TAGS = "tags";
  private static final String SCHEMES = "schemes";

  static TagSet learn(List<ConllSentence> training, TagColumns columns, Scheme wanted) {
    Set<String> values = TokenEmbedder.values(training, columns.tag()).collect(Collectors.toSet());
    if (values.size() < 2) {
      throw BadInputException.in(
          training.get(0).line(0).file(),
          columns.name(columns.tag()) + " holds only '" + values.iterator().next() + "'",
          "give at least two tags, or set tag-column to another column");
    }
    if (wanted == Scheme.PLAIN || !SpanTag.prevailIn(values)) {
      log.info("{} plain tags", values.size());
      return new TagSet(Vocabulary.of(new TreeSet<>(values)), Scheme.PLAIN, Scheme.PLAIN);
    }
    List<List<String>> gold = training.stream().map(each -> spanTags(each, columns)).toList();
    // With O, a sentence of any length has a legal sequence.
    Set<String> tags = new TreeSet<>(Set.of(SpanTag.OUTSIDE.text()));
    gold.forEach(sentence -> tags.addAll(wanted.rewrite(sentence)));
    Scheme written = schemeOf(gold);
    log.info("spans in {}, learned as {} tags of {}", written, tags.size(), wanted);
    return new TagSet(Vocabulary.of(tags), wanted, written);
  }

  private static Scheme schemeOf(List<List<String>> gold) {
    Map<Scheme, Long> misfits = new EnumMap<>(Scheme.class);
    for (Scheme scheme : Scheme.OF_SPANS) {
      misfits.put(scheme, gold.stream().mapToLong(scheme::misfits).sum());
    }
    Map.Entry<Scheme, Long> best =
        Collections.min(misfits.entrySet(), Map.Entry.comparingByValue());
    if (best.getValue() > 0) {
      log.warn(
          "{} training tags break the rules of {}, and are read as conlleval reads them",
          best.getValue(),
          best.getKey());
    }
    return best.getKey();
  }

  private static List<String> spanTags(ConllSentence sentence, TagColumns columns) {
    List<String> tags = columns.gold(sentence);
    for (int word = 0; word < tags.size(); word++) {
      if (!SpanTag.matches(tags.get(word))) {
        throw sentence
            .line(word)
            .error(
                "'" + tags.get(word) + "' is not the tag of a span",
                "give O, or B-, I-, E- or S- and a type; or train with scheme=plain");
      }
    }
    return tags;
  }

  static TagSet of(Preparation preparation) {
    List<Scheme> schemes = preparation.table(SCHEMES).stream().map(Scheme::valueOf).toList();
    return new TagSet(Vocabulary.of(preparation.table(TAGS)), schemes.get(0), schemes.get(1));
  }

  Map<String, List<String>> tables() {
    return Map.of(TAGS, tags.symbols(), SCHEMES, List.of(trained.name(), written.name()));
  }

  boolean hasSpans() {
    return trained != Scheme.PLAIN;
  }

  /** A sentence's true tags, as its file has them. */
  List<String> gold(ConllSentence sentence, TagColumns columns) {
    return hasSpans() ? spanTags(sentence, columns) : columns.gold(sentence);
  }

  int[] encode(List<String> gold) {
    return tags.ids(trained.rewrite(gold));
  }

  List<String> decode(int[] ids) {
    return written.rewrite(Arrays.stream(ids).mapToObj(tags::symbol).toList());
  }
}
