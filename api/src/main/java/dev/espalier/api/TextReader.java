package dev.espalier.api;

import java.util.List;
import java.util.stream.IntStream;

/**
 * An encoder that reads the words themselves, and cuts them into tokens of its own. A task that
 * finds the user's model to be one, through {@link Components#offers}, builds it in place of both
 * its word vectors and its {@link Encoder}. Any other task refuses it.
 *
 * <p>Its {@code @Inject} constructor may ask for what an encoder's may. It chooses its own width,
 * so its {@link Shape} is all zeros.
 */
public interface TextReader {
  /** The width of the encoded tokens and summaries. */
  int width();

  /** Takes texts of any length, and empty ones. */
  Reading read(List<Segments> batch);

  /**
   * The words that are read as one sequence.
   *
   * @param texts one text, or two that are to be seen together, such as a question and its passage
   */
  record Segments(List<List<String>> texts) {
    public Segments {
      if (texts.isEmpty() || texts.size() > 2) {
        throw new IllegalArgumentException("a sequence has one text or two, not " + texts.size());
      }
      texts = texts.stream().map(List::copyOf).toList();
    }

    public static Segments of(List<String> words) {
      return new Segments(List.of(words));
    }
  }

  /**
   * What a reader makes of a batch.
   *
   * @param encoding has a row for each of the reader's own tokens, which may include markers
   * @param packing where each sequence's tokens lie
   * @param words from each word of the batch, in order, to its one or more tokens
   */
  record Reading(Encoding encoding, Packing packing, Links words) {
    /** [words, width]: the mean of each word's tokens. */
    public Tensor wordVectors() {
      double[] sizes =
          IntStream.range(0, words.rows())
              .mapToDouble(word -> words.start(word + 1) - words.start(word))
              .toArray();
      Tensor tokens = encoding.tokens();
      return tokens.gather(words).dividedBy(tokens.scope().constant(sizes.length, 1, sizes));
    }
  }
}
