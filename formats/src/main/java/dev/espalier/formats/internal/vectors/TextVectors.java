package dev.espalier.formats.internal.vectors;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.internal.io.LineReader;
import dev.espalier.formats.internal.io.TextLine;
import dev.espalier.formats.internal.text.OffsetTokenizer;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A word and its numbers on each line. Words may contain spaces, so lines are cut from the end. */
final class TextVectors {
  private static final Logger log = LoggerFactory.getLogger(TextVectors.class);

  /** The count and the width, to which DL4J adds the number of documents. */
  private static final Pattern HEADER =
      Pattern.compile("\\s*(\\d{1,18})\\s+([1-9]\\d{0,5})(\\s+\\d+)?\\s*");

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
  private static final Pattern ENDS_IN_FRACTION = Pattern.compile("[ \t]-?\\d++\\.\\d++$");
  private static final String FORM = "each line needs a word and then the same number of numbers";
  private static final int SAMPLE = 50;

  private final LineReader lines;
  private final WordDecoder words;
  private final int width;
  private final long promised;
  private long count;

  TextVectors(LineReader lines, WordDecoder words) {
    this.lines = lines;
    this.words = words;
    List<TextLine> sample = lines.peek(SAMPLE).stream().filter(line -> !line.isBlank()).toList();
    if (sample.isEmpty()) {
      throw BadInputException.in(lines.name(), "there are no vectors", FORM);
    }
    Matcher header = HEADER.matcher(sample.get(0).text());
    if (header.matches() && (header.group(3) == null || fits(header, sample))) {
      promised = Long.parseLong(header.group(1));
      width = Integer.parseInt(header.group(2));
      lines.nextNonBlank();
    } else {
      promised = -1;
      List<Integer> widths = sample.stream().map(TextVectors::trailingNumbers).toList();
      width = Collections.max(widths, Comparator.comparing(w -> Collections.frequency(widths, w)));
    }
    if (width == 0) {
      throw sample.get(0).error("this is not a word vector", FORM);
    }
  }

  /** Three whole numbers might also be a word that is a number, and its vector. */
  private static boolean fits(Matcher header, List<TextLine> sample) {
    int width = Integer.parseInt(header.group(2));
    return sample.size() > 1
        && trailingNumbers(sample.get(1)) == width
        && (width != 2 || sample.get(1).text().startsWith("B64:"));
  }

  private static int trailingNumbers(TextLine line) {
    List<String> fields = OffsetTokenizer.WHITESPACE.words(line.text());
    int first = fields.size();
    while (first > 1 && NUMBER.matcher(fields.get(first - 1)).matches()) {
      first--;
    }
    return fields.size() - first;
  }

  /** Returns null at the end. */
  @Nullable VectorEntry next() {
    TextLine line = lines.nextNonBlank();
    if (line == null) {
      if (promised >= 0 && promised != count) {
        log.warn(
            "{}: the header promises {} vectors, but there are {}", lines.name(), promised, count);
      }
      return null;
    }
    count++;
    String text = line.text();
    int cut = skipBack(text, text.length(), true);
    for (int field = 0; field < width; field++) {
      int start = skipBack(text, cut, false);
      if (start == 0) {
        throw line.error("fewer than " + width + " numbers follow the word", FORM);
      }
      cut = skipBack(text, start, true);
    }
    String word = text.substring(0, cut).strip();
    if (ENDS_IN_FRACTION.matcher(word).find()) {
      throw line.error("more than " + width + " numbers follow the word", FORM);
    }
    String numbers = text.substring(cut);
    return new VectorEntry(words.decode(word, line), width, () -> parse(line, numbers));
  }

  /** Goes back from {@code end} over white space, or over anything else. */
  private static int skipBack(String text, int end, boolean space) {
    int start = end;
    while (start > 0 && Character.isWhitespace(text.charAt(start - 1)) == space) {
      start--;
    }
    return start;
  }

  private static double[] parse(TextLine line, String numbers) {
    return OffsetTokenizer.WHITESPACE.words(numbers).stream()
        .mapToDouble(
            field -> {
              double value =
                  NUMBER.matcher(field).matches() ? Double.parseDouble(field) : Double.NaN;
              if (!Float.isFinite((float) value)) {
                throw line.error("'" + field + "' is not a finite number", FORM);
              }
              return value;
            })
        .toArray();
  }
}
