package dev.espalier.translation;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.Line;
import dev.espalier.formats.Omissions;
import dev.espalier.formats.internal.markup.MarkupNotice;
import dev.espalier.toolkit.internal.heads.Placeholders;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a corpus's metadata, and its marks for a missing side, from being learned or scored. */
final class UnusablePairs {
  private static final Logger log = LoggerFactory.getLogger(UnusablePairs.class);

  /** A line of the tags that IWSLT and Europarl put between their sentences. */
  private static final Pattern METADATA =
      Pattern.compile(
          "(?i)\\s*+(<(url|keywords|speaker|talkid|title|description|reviewer|translator)\\b.*</\\2>"
              + "|</?(doc|p|chapter|speaker|transcript)(\\s[^<>]*+)?>)\\s*+");

  private static final String UNTRANSLATED = "NO TRANSLATION AVAILABLE";

  private final String file;
  private long pairs;
  private long whole;
  private long missing;
  private long firstMissing;

  private UnusablePairs(String file) {
    this.file = file;
  }

  /**
   * Drops the metadata and warns of other markup, unless the lines are to be taken as they are. A
   * pair with a placeholder loses its translation, and so is neither learned nor scored.
   */
  static Stream<Example> screened(Stream<Example> examples, String file, boolean verbatim) {
    Stream<Example> sentences =
        verbatim
            ? examples
            : MarkupNotice.watching(
                Omissions.without(
                    examples, UnusablePairs::isMetadata, file, "that are tags, not sentences"),
                UnusablePairs::bothSides);
    UnusablePairs count = new UnusablePairs(file);
    return sentences.map(count::withoutPlaceholder).onClose(count::report);
  }

  private static boolean isMetadata(Example pair) {
    return METADATA.matcher(pair.source().text()).matches()
        && (pair.target().isBlank() || METADATA.matcher(pair.target()).matches());
  }

  private static Line bothSides(Example pair) {
    Line source = pair.source();
    return new Line(source.file(), source.number(), source.text() + " " + pair.target());
  }

  private Example withoutPlaceholder(Example pair) {
    pairs++;
    String source = pair.source().text().strip();
    String target = pair.target().strip();
    if (!target.isEmpty() && !standsForNone(target, source) && !standsForNone(source, target)) {
      whole += source.isEmpty() ? 0 : 1;
      return pair;
    }
    firstMissing = missing++ == 0 ? pair.source().number() : firstMissing;
    return pair.withTarget("", pair.direction());
  }

  /** "?" may translate "?", and "null" is the German for "zero", but neither stands for more. */
  private static boolean standsForNone(String side, String other) {
    boolean sentence = other.chars().anyMatch(c -> c == ' ' || Character.isIdeographic(c));
    boolean missing = Placeholders.isMissingText(side) || side.equals(UNTRANSLATED);
    return (sentence && missing && !side.equals(other))
        || ((Placeholders.isSign(side) || side.equals("\\N"))
            && other.codePoints().anyMatch(Character::isLetter));
  }

  private void report() {
    if (pairs > 0 && whole == 0) {
      throw BadInputException.in(
          file,
          "every pair has a side that is empty or a placeholder",
          "give sentences with their translations, or use predict to make those");
    }
    if (missing > 0) {
      log.warn(
          "{}: {} of {} pairs have no translation or a placeholder for a side, the first at line {};"
              + " they are neither learned nor scored",
          file,
          missing,
          pairs,
          firstMissing);
    }
  }
}
