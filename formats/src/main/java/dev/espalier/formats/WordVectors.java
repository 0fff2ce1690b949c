package dev.espalier.formats;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Initializer;
import dev.espalier.api.task.Source;
import dev.espalier.formats.internal.io.ByteInput;
import dev.espalier.formats.internal.vectors.VectorFile;
import dev.espalier.layers.Vocabulary;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Pretrained vectors: GloVe, word2vec, fastText or DL4J text, or word2vec binary. */
public final class WordVectors {
  private static final Logger log = LoggerFactory.getLogger(WordVectors.class);

  /** A word and its vector, which is parsed when asked for since most words go unused. */
  public record Entry(String word, int width, Supplier<double[]> vector) {}

  private WordVectors() {}

  /** Reads lazily and in order. Closing the stream closes the source. */
  public static Stream<Entry> read(Source source) {
    ByteInput bytes = ByteInput.open(source);
    Runnable close =
        () -> {
          try {
            bytes.close();
          } catch (IOException e) {
            throw ByteInput.failure(source.name(), e);
          }
        };
    try {
      return VectorFile.entries(source, bytes)
          .map(entry -> new Entry(entry.word(), entry.width(), entry.vector()))
          .onClose(close);
    } catch (IOException e) {
      close.run();
      throw ByteInput.failure(source.name(), e);
    } catch (RuntimeException e) {
      close.run();
      throw e;
    }
  }

  /**
   * Starts an embedding table from a file, which is opened only if the table is trained afresh. A
   * word takes its own vector, else the first that differs only by case, else a random one of the
   * same scale.
   */
  public static Initializer initializer(Source source, Vocabulary vocabulary) {
    return initializer(source, vocabulary, id -> true);
  }

  /** The same, for a vocabulary of which only some words are {@code inData}. */
  static Initializer initializer(Source source, Vocabulary vocabulary, IntPredicate inData) {
    return (rows, columns, random) -> {
      double[][] found = lookUp(source, vocabulary, columns);
      int[] wanted =
          IntStream.range(0, found.length)
              .filter(id -> inData.test(id) && !vocabulary.symbol(id).equals(Vocabulary.UNKNOWN))
              .toArray();
      long covered = Arrays.stream(wanted).filter(id -> found[id] != null).count();
      reportCoverage(source.name(), covered, wanted.length);
      double meanSquare =
          Arrays.stream(found)
              .filter(Objects::nonNull)
              .flatMapToDouble(Arrays::stream)
              .map(value -> value * value)
              .average()
              .orElseThrow();
      double[] values = Initializer.normal(Math.sqrt(meanSquare)).values(rows, columns, random);
      for (int id = 0; id < found.length; id++) {
        if (found[id] != null) {
          System.arraycopy(found[id], 0, values, id * columns, columns);
        }
      }
      return values;
    };
  }

  private static void reportCoverage(String file, long covered, int words) {
    if (covered == 0) {
      throw BadInputException.in(
          file,
          "no word of the training data has a vector here",
          "use vectors for the same language");
    }
    // Vectors for any language have the marks and the numbers.
    if (covered * 10 < words) {
      log.warn(
          "{}: vectors for only {} of {} words; is the language the same?", file, covered, words);
    } else {
      log.info("{}: vectors for {} of {} words", file, covered, words);
    }
  }

  private static double[][] lookUp(Source source, Vocabulary vocabulary, int width) {
    Map<String, List<String>> spellings =
        vocabulary.symbols().stream().collect(Collectors.groupingBy(WordVectors::fold));
    double[][] found = new double[vocabulary.size()][];
    BitSet exact = new BitSet();
    try (Stream<Entry> entries = read(source)) {
      for (Iterator<Entry> each = entries.iterator(); each.hasNext(); ) {
        Entry entry = each.next();
        if (entry.width() != width) {
          throw BadInputException.in(
                  source.name(),
                  "the vectors have " + entry.width() + " numbers and the embedding " + width,
                  "set embedding=" + entry.width())
              .as(BadInputException.Kind.USAGE);
        }
        for (String word : spellings.getOrDefault(fold(entry.word()), List.of())) {
          int id = vocabulary.id(word);
          boolean same = word.equals(entry.word());
          if (found[id] == null || (same && !exact.get(id))) {
            found[id] = entry.vector().get();
            exact.set(id, same);
          }
        }
      }
    }
    return found;
  }

  private static String fold(String word) {
    return word.toLowerCase(Locale.ROOT);
  }
}
