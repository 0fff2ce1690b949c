package dev.espalier.formats.internal.tagged;

import dev.espalier.api.task.Source;
import dev.espalier.formats.internal.conll.ConllSniffer;
import dev.espalier.formats.internal.io.ByteInput;
import dev.espalier.formats.internal.io.LineReader;
import dev.espalier.formats.internal.io.Lockstep;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds, among several files, those with a sentence on each line whose tags are on the same line of
 * another, as in {@code seq.in} and {@code seq.out}.
 *
 * @param others the files that stand alone
 */
public record TagFilePairs(List<Pair> pairs, List<Source> others) {
  private static final Logger log = LoggerFactory.getLogger(TagFilePairs.class);
  private static final Pattern SPAN_TAG = Pattern.compile("O|[BIESLUM][-_].+");
  private static final Pattern NAMED_FOR_TAGS =
      Pattern.compile("(?i)(?<![a-z])(out|tags?|labels?|slots?|pos|ner)(?![a-z])[^/\\\\]*$");
  private static final int MOST_FILES = 64;
  private static final int JUDGED_LINES = 500;

  /** A file of sentences, and that of their tags. */
  public record Pair(Source words, Source tags) {
    public Stream<TaggedText> read() {
      log.info("words from {}, tags from {}", words.name(), tags.name());
      return Lockstep.read(List.of(words, tags))
          .map(
              lines ->
                  TaggedText.paired(
                      TaggedText.split(lines.get(0).text()),
                      TaggedText.split(lines.get(1).text()),
                      lines.get(1)));
    }
  }

  /** The first lines of a file, cut at their spaces. */
  private record Sample(Source file, List<List<String>> lines) {
    static Sample of(Source file) {
      try (LineReader reader = LineReader.open(file)) {
        return new Sample(
            file,
            reader.peek(JUDGED_LINES).stream()
                .map(line -> TaggedText.cutAtEverySpace(TaggedText.split(line.text())))
                .toList());
      }
    }

    Stream<String> tokens() {
      return lines.stream().flatMap(List::stream);
    }

    long distinct() {
      return tokens().distinct().count();
    }

    boolean hasSpanTags() {
      return tokens().filter(SPAN_TAG.asMatchPredicate()).count() * 10 > tokens().count() * 9;
    }

    boolean isNamedForTags() {
      return NAMED_FOR_TAGS.matcher(file.name()).find();
    }

    /** Whether its lines differ in length, as those of columns do not. */
    boolean isRagged() {
      List<Integer> lengths = lines.stream().map(List::size).filter(size -> size > 0).toList();
      return lengths.stream()
          .distinct()
          .allMatch(
              usual -> lengths.stream().filter(usual::equals).count() * 4 < lengths.size() * 3L);
    }

    /** A line that one file has lost spoils all below it, so the first few count too. */
    boolean keepsStep(Sample other) {
      int common = Math.min(lines.size(), other.lines.size());
      return common > 0
          && IntStream.of(common, Math.min(common, 10))
              .anyMatch(
                  first ->
                      IntStream.range(0, first)
                                  .filter(i -> lines.get(i).size() == other.lines.get(i).size())
                                  .count()
                              * 3
                          >= first * 2L);
    }

    boolean isTaggedBy(Sample tags) {
      boolean named = tags.isNamedForTags() && !isNamedForTags();
      boolean fewer = tags.distinct() * 2 <= distinct();
      return keepsStep(tags)
          && !hasSpanTags()
          && tokens().count() > lines.size()
          && (tags.hasSpanTags() || (isRagged() ? named || fewer : named && sharesNoColumn(tags)));
    }

    /** Two files of columns have their tags in common. */
    private boolean sharesNoColumn(Sample tags) {
      List<String> own = tokens().distinct().toList();
      return tags.tokens().filter(own::contains).count() * 4 < tags.tokens().count();
    }
  }

  /** Takes the files of a folder or a list. A pipe opens once, so any that may pair are held. */
  public static TagFilePairs among(List<Source> files) {
    long plain = files.stream().filter(TagFilePairs::isPlain).count();
    if (plain < 2 || plain > MOST_FILES) {
      return new TagFilePairs(List.of(), files);
    }
    List<Source> others = new ArrayList<>(files.stream().map(TagFilePairs::held).toList());
    List<Sample> samples =
        new ArrayList<>(others.stream().filter(TagFilePairs::isPlain).map(Sample::of).toList());
    List<Pair> pairs = new ArrayList<>();
    // A file of parts of speech keeps step with the tags too, but has fewer symbols than the words.
    for (Sample words :
        samples.stream().sorted(Comparator.comparingLong(each -> -each.distinct())).toList()) {
      List<Sample> tags =
          samples.stream().filter(each -> !each.equals(words) && words.isTaggedBy(each)).toList();
      if (samples.contains(words) && !tags.isEmpty()) {
        Sample chosen = choose(words, tags);
        pairs.add(new Pair(words.file(), chosen.file()));
        samples.removeAll(List.of(words, chosen));
        others.removeAll(List.of(words.file(), chosen.file()));
      }
    }
    for (Sample rest : pairs.isEmpty() ? List.<Sample>of() : samples) {
      if (rest.isRagged() || rest.tokens().count() <= rest.lines().size()) {
        log.warn("{}: left out, since it has neither the words nor the tags", rest.file().name());
        others.remove(rest.file());
      }
    }
    return new TagFilePairs(pairs, others);
  }

  /** One in the same folder comes first, and then one of spans. */
  private static Sample choose(Sample words, List<Sample> tags) {
    return tags.stream()
        .max(
            Comparator.<Sample>comparingInt(each -> sharedFolder(words.file(), each.file()))
                .thenComparing(Sample::hasSpanTags)
                .thenComparing(each -> each.lines().size() == words.lines().size()))
        .orElseThrow();
  }

  private static int sharedFolder(Source one, Source other) {
    String folder = one.name().replaceFirst("[^/\\\\]*$", "");
    return other.name().startsWith(folder) ? 1 : 0;
  }

  private static boolean isPlain(Source file) {
    return !ConllSniffer.namesFormat(LineReader.extension(file.name()));
  }

  private static Source held(Source file) {
    try (InputStream in = file.opener().open()) {
      byte[] bytes = in.readAllBytes();
      return new Source(
          file.name(),
          () -> new ByteArrayInputStream(bytes),
          file.format(),
          file.encoding(),
          List.of());
    } catch (IOException e) {
      throw ByteInput.failure(file.name(), e);
    }
  }
}
