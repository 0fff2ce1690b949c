package dev.espalier.syntax.internal.tag;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.ConllSentence;
import dev.espalier.formats.LabelTally;
import dev.espalier.layers.Crf;
import dev.espalier.layers.Vocabulary;
import dev.espalier.toolkit.internal.heads.Placeholders;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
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
 * @param notation that of the training data, likewise
 */
record TagSet(Vocabulary tags, TagScheme trained, TagScheme written, TagNotation notation) {
  private static final Logger log = LoggerFactory.getLogger(TagSet.class);
  private static final String TAGS = "tags";
  private static final String SCHEMES = "schemes";
  private static final String REWRITTEN = "rewritten tags";
  private static final String MISFITS = "misfits";
  private static final String FILES = "files";
  private static final String STRAYS = "stray tags";
  private static final String NOTATION = "notation";
  private static final String UNTAGGED = "untagged sentences";

  /** Only all the parts together tell whether the tags are of spans, so each is counted as if. */
  static Counts count(List<ConllSentence> part, TagColumns columns, TagScheme wanted) {
    List<List<String>> given = part.stream().map(columns::gold).toList();
    Counts plain =
        Counts.of(TAGS, given.stream().flatMap(List::stream))
            .plus(Counts.of(FILES, part.stream().limit(1).map(each -> each.line(0).file())))
            .plus(
                Counts.of(
                    UNTAGGED, given.stream().filter(Placeholders::fill).map(tags -> tags.get(0))));
    Optional<StrayTag> stray =
        part.stream().flatMap(each -> StrayTag.in(each, columns).stream()).findFirst();
    if (stray.isPresent()) {
      return plain.plus(Counts.of(STRAYS, stray.map(StrayTag::symbol).stream()));
    }
    List<List<String>> gold = given.stream().map(TagNotation::toUsual).toList();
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
    if (wanted == TagScheme.PLAIN || !TagNotation.prevailsIn(values)) {
      log.info("{} plain tags", values.size());
      warnOfNonTags(total, wanted);
      Vocabulary plain = Vocabulary.of(new TreeSet<>(values));
      return new TagSet(plain, TagScheme.PLAIN, TagScheme.PLAIN, TagNotation.USUAL);
    }
    if (!total.table(STRAYS).isEmpty()) {
      throw StrayTag.of(Collections.min(total.table(STRAYS).keySet())).fault();
    }
    warnOfLayers(total.table(TAGS));
    // With O, a sentence of any length has a legal sequence.
    Set<String> tags = new TreeSet<>(Set.of(SpanTag.OUTSIDE.text()));
    tags.addAll(total.table(REWRITTEN).keySet());
    TagScheme written = schemeOf(total);
    log.info("spans in {}, learned as {} tags of {}", written, tags.size(), wanted);
    return new TagSet(Vocabulary.of(tags), wanted, written, TagNotation.of(total.table(TAGS)));
  }

  private static void warnOfLayers(Map<String, Long> tags) {
    List<String> joined = tags.keySet().stream().filter(TagNotation::joinsLayers).sorted().toList();
    if (!joined.isEmpty()) {
      log.warn(
          "{} training tags join layers of spans, as '{}' does; only the first layer is learned and scored, unless scheme=plain",
          joined.stream().mapToLong(tags::get).sum(),
          joined.get(0));
    }
  }

  private static void warnOfNonTags(Counts total, TagScheme wanted) {
    new TreeMap<>(total.table(UNTAGGED))
        .forEach(
            (tag, sentences) ->
                log.warn(
                    "{} training sentences have only '{}' for tags, which is learned as one; if it"
                        + " means that they are not tagged, remove them",
                    sentences,
                    tag));
    if (wanted != TagScheme.PLAIN
        && total.table(TAGS).keySet().stream().allMatch(tag -> tag.matches("-?\\d+"))) {
      log.warn(
          "the tags are numbers, so no spans are found or scored; if they stand for tags such as"
              + " B-PER, give those instead");
    }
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

  /** Data with one tag is enough for a model that knows others. */
  static Counts withEnough(Counts total, Preparation earlier) {
    return total.table(TAGS).size() > 1
        ? total
        : total.plus(Counts.of(TAGS, earlier.tables().getOrDefault(TAGS, List.of()).stream()));
  }

  /** Puts an earlier tagger's tags first, unless only one of the two finds spans. */
  static Preparation extend(Preparation earlier, Preparation fresh) {
    if (earlier.tables().containsKey(TAGS) && of(earlier).trained != of(fresh).trained) {
      log.warn("plain tags and tags of spans do not mix, so the earlier tags are left behind");
      return fresh;
    }
    return fresh.growing(earlier, TAGS);
  }

  static TagSet of(Preparation preparation) {
    List<TagScheme> schemes = preparation.table(SCHEMES).stream().map(TagScheme::valueOf).toList();
    List<String> notation = preparation.tables().getOrDefault(NOTATION, TagNotation.USUAL.table());
    return new TagSet(
        Vocabulary.of(preparation.table(TAGS)),
        schemes.get(0),
        schemes.get(1),
        new TagNotation(notation.get(0), notation.get(1)));
  }

  Map<String, List<String>> tables() {
    Map<String, List<String>> tables = new HashMap<>();
    tables.put(TAGS, tags.symbols());
    tables.put(SCHEMES, List.of(trained.name(), written.name()));
    if (!notation.equals(TagNotation.USUAL)) {
      tables.put(NOTATION, notation.table());
    }
    return tables;
  }

  boolean hasSpans() {
    return trained != TagScheme.PLAIN;
  }

  /** The scheme's rules. If the data has no O, they forbid that too, where another tag can do. */
  Crf.Rules rules() {
    Crf.Rules rules = trained.rules(tags.symbols());
    int outside = tags.symbols().indexOf(SpanTag.OUTSIDE.text());
    boolean spare =
        !notation.hasOutside()
            && IntStream.range(0, tags.size())
                .filter(tag -> tag != outside && rules.allow(tag, tag))
                .anyMatch(tag -> rules.allow(Crf.EDGE, tag) && rules.allow(tag, Crf.EDGE));
    return spare ? (previous, next) -> next != outside && rules.allow(previous, next) : rules;
  }

  /** A sentence's true tags, in the scheme of its file and the usual notation. */
  List<String> gold(ConllSentence sentence, TagColumns columns) {
    List<String> given = columns.gold(sentence);
    if (Placeholders.fill(given) && !tags.contains(given.get(0))) {
      throw sentence
          .line(0)
          .error(
              "the sentence has only '" + given.get(0) + "' for tags, so cannot be scored",
              "give its true tags, or use predict to have it tagged");
    }
    if (!hasSpans()) {
      return given;
    }
    Optional<StrayTag> stray = StrayTag.in(sentence, columns);
    if (stray.isPresent()) {
      throw stray.get().fault();
    }
    return TagNotation.toUsual(given);
  }

  /** Whether a file like the training data could have this among its tags. */
  boolean couldHave(String tag) {
    return hasSpans()
        ? TagNotation.read(tag)
            .filter(read -> !read.type().isEmpty() || tag.equals("O"))
            .isPresent()
        : tags.contains(tag);
  }

  /** Takes tags as a file has them. */
  int[] encode(List<String> given) {
    return tags.ids(hasSpans() ? trained.rewrite(TagNotation.toUsual(given)) : given);
  }

  /** Takes decoded tags. */
  List<String> write(List<String> usual) {
    return hasSpans() ? usual.stream().map(notation::write).toList() : usual;
  }

  List<String> decode(int[] ids) {
    return written.rewrite(Arrays.stream(ids).mapToObj(tags::symbol).toList());
  }
}
