package dev.espalier.formats;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Encoder;
import dev.espalier.api.Initializer;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.formats.internal.text.UnspacedScripts;
import dev.espalier.layers.Embedding;
import dev.espalier.layers.Vocabulary;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Turns sentences into an encoder's input: the first layer of any task that reads words. */
public final class WordEmbedder {
  private static final String WORDS = "words";
  private static final String COUNTS = "word-counts";
  private static final String WIDTH = "word-width";

  private final Parameters parameters;
  private final WordOptions options;
  private final Vocabulary vocabulary;
  private final double[] keepChances;
  private final Embedding embedding;

  /** Builds the layer from the tables that {@link #prepare} gave. */
  public WordEmbedder(Parameters parameters, WordOptions options, Preparation preparation) {
    this.parameters = parameters;
    this.options = options;
    vocabulary = Vocabulary.of(preparation.table(WORDS));
    long[] counts = preparation.table(COUNTS).stream().mapToLong(Long::parseLong).toArray();
    keepChances =
        Arrays.stream(counts)
            .mapToDouble(count -> Math.max(1, count))
            .map(count -> (1 - options.wordDropout()) * count / (count + options.rareWordDropout()))
            .toArray();
    boolean pretrained = !options.vectors().isEmpty();
    embedding =
        new Embedding(
            pretrained && options.freezeVectors() ? parameters.frozen() : parameters,
            vocabulary.size(),
            Integer.parseInt(preparation.table(WIDTH).get(0)),
            initializer(options.vectors(), vocabulary, id -> counts[id] > 0));
  }

  /** Starts a table from the vectors at a path or, if that is "", with small random numbers. */
  public static Initializer initializer(String vectors, Vocabulary vocabulary) {
    return initializer(vectors, vocabulary, id -> true);
  }

  private static Initializer initializer(
      String vectors, Vocabulary vocabulary, IntPredicate inData) {
    return vectors.isEmpty()
        ? Initializer.uniform(0.1)
        : (rows, columns, random) ->
            WordVectors.initializer(source(vectors), vocabulary, inData)
                .values(rows, columns, random);
  }

  /** Returns the tables for a task's {@link Preparation}, given every word of the training data. */
  public static Map<String, List<String>> prepare(Stream<String> words, WordOptions options) {
    return prepare(Vocabulary.count(words), options);
  }

  /** The same, given how often each word occurs. */
  public static Map<String, List<String>> prepare(Map<String, Long> words, WordOptions options) {
    UnspacedScripts.warnOfUncut(words);
    Map<String, Long> counts = new HashMap<>();
    words.forEach((word, count) -> counts.merge(spelling(word, options), count, Long::sum));
    Set<String> known =
        new LinkedHashSet<>(
            Vocabulary.commonest(
                    List.of(Vocabulary.UNKNOWN), counts, options.minCount(), Integer.MAX_VALUE)
                .symbols());
    int width = options.vectors().isEmpty() ? options.embedding() : addPretrained(known, options);
    return Map.of(
        WORDS, List.copyOf(known),
        COUNTS, known.stream().map(word -> counts.getOrDefault(word, 0L).toString()).toList(),
        WIDTH, List.of(String.valueOf(width)));
  }

  /** Returns the width of the vectors. */
  private static int addPretrained(Set<String> known, WordOptions options) {
    try (Stream<WordVectors.Entry> entries = WordVectors.read(source(options.vectors()))) {
      Iterator<WordVectors.Entry> each = entries.iterator();
      if (!each.hasNext()) {
        throw BadInputException.in(options.vectors(), "there are no vectors", "name another file");
      }
      WordVectors.Entry entry = each.next();
      for (int taken = 1; taken <= options.vectorWords(); taken++) {
        known.add(spelling(entry.word(), options));
        if (!each.hasNext()) {
          break;
        }
        entry = each.next();
      }
      return entry.width();
    }
  }

  private static Source source(String path) {
    return Source.of(Source.path(path, "name a file of word vectors"));
  }

  private static String spelling(String word, WordOptions options) {
    return options.lowercase() ? word.toLowerCase(Locale.ROOT) : word;
  }

  public int width() {
    return embedding.width();
  }

  public int vocabularySize() {
    return vocabulary.size();
  }

  /** The number of a word, below {@link #vocabularySize}. */
  public int id(String word) {
    return vocabulary.id(spelling(word, options));
  }

  /** Embeds sentences, with the trees that a model of this structure needs or can be scored on. */
  public Sequences embed(List<Sentence> sentences, Encoder.Structure structure) {
    Sequences input = embed(sentences.stream().map(Sentence::words).toList());
    boolean optional = structure == Encoder.Structure.LEARNED && !parameters.scope().training();
    if (structure == Encoder.Structure.NONE
        || (optional && sentences.stream().anyMatch(each -> each.find(structure).isEmpty()))) {
      return input;
    }
    return input.withTrees(sentences.stream().map(each -> each.tree(structure)).toList());
  }

  /** An empty sentence becomes one unknown word, since a sequence needs a row. */
  public Sequences embed(List<List<String>> sentences) {
    Scope scope = parameters.scope();
    Packing packing =
        Packing.of(sentences.stream().mapToInt(words -> Math.max(1, words.size())).toArray());
    int[] ids = new int[packing.rows()];
    Arrays.fill(ids, vocabulary.id(Vocabulary.UNKNOWN));
    for (int sentence = 0; sentence < sentences.size(); sentence++) {
      int row = packing.start(sentence);
      for (String word : sentences.get(sentence)) {
        int id = id(word);
        if (!scope.training() || scope.random().nextDouble() < keepChances[id]) {
          ids[row] = id;
        }
        row++;
      }
    }
    List<String> spellings =
        sentences.stream()
            .flatMap(words -> words.isEmpty() ? Stream.of(Vocabulary.UNKNOWN) : words.stream())
            .toList();
    return new Sequences(embedding.lookUp(ids).dropout(options.inputDropout()), packing)
        .withWords(spellings);
  }
}
