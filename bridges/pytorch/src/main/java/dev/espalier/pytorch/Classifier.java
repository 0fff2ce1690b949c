package dev.espalier.pytorch;

import static dev.espalier.pytorch.StateDict.ANY;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.layers.Vocabulary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What {@code classify} needs beside its encoder: an embedding table before it, and a linear head
 * after.
 */
final class Classifier {
  private static final Logger log = LoggerFactory.getLogger(Classifier.class);
  private static final Pattern UNKNOWN =
      Pattern.compile("(?i)[<\\[_]+(unk|unknown|oov)[>\\]_]+|UNK");
  private static final Pattern SPECIAL = Pattern.compile("[<\\[_].+[>\\]_]|UNK|PAD");

  private final Map<String, Block> weights = new HashMap<>();
  private final List<String> words;
  private final List<String> labels;
  private final int embedding;

  /** Takes the two layers by their shapes, whatever they are called. */
  Classifier(StateDict dict, Stack stack, Source vocabulary, List<String> labelNames) {
    words = new ArrayList<>(WordList.read(vocabulary));
    requireDistinct(words, vocabulary.name());
    requireDistinct(labelNames, "the labels");
    embedding = stack.input();
    List<Integer> tableShape = List.of(words.size(), embedding);
    String table =
        module(
            dict,
            name -> dict.shape(name + "weight").equals(tableShape) && !dict.has(name + "bias"),
            "an embedding table of " + tableShape + ", for the tokens of " + vocabulary.name());
    weights.put(
        "embedding.table", withUnknown(dict.matrix(table + "weight", words.size(), embedding)));

    String head = module(dict, name -> true, "a linear head");
    Block output = dict.matrix(head + "weight", ANY, stack.width());
    int classes = Math.max(2, output.rows());
    if (!labelNames.isEmpty() && labelNames.size() != classes) {
      throw dict.error(
          "its head chooses among " + classes + " labels, not " + labelNames.size(),
          "name each, in order");
    }
    Block bias = dict.bias(head + "bias", output.rows());
    weights.put("output.weight", withTwoClasses(output.transposed()));
    weights.put("output.bias", withTwoClasses(bias));
    labels =
        labelNames.isEmpty()
            ? IntStream.range(0, classes).mapToObj(String::valueOf).toList()
            : labelNames;
  }

  Map<String, Block> weights() {
    return weights;
  }

  Preparation preparation() {
    return new Preparation(
        Map.of(
            "words",
            words,
            "word-counts",
            Collections.nCopies(words.size(), "1"),
            "word-width",
            List.of(String.valueOf(embedding)),
            "labels",
            labels));
  }

  /** The likeliest values of what a state dict does not record. */
  Map<String, String> guesses() {
    boolean cased =
        words.stream()
            .anyMatch(
                word ->
                    !SPECIAL.matcher(word).matches()
                        && !word.equals(word.toLowerCase(Locale.ROOT)));
    return new TreeMap<>(
        Map.of(
            "pooling",
            "last",
            "tokenizer",
            "whitespace",
            "lowercase",
            String.valueOf(!cased),
            "trees",
            "false"));
  }

  private static String module(StateDict dict, Predicate<String> fits, String wanted) {
    List<String> found = dict.prefixes("weight").stream().filter(fits).toList();
    if (found.size() != 1) {
      throw dict.error(
          "expected "
              + wanted
              + ", among "
              + dict.names().stream().map(name -> name + " " + dict.shape(name)).toList(),
          "import a network of one nn.Embedding, one recurrent module and one nn.Linear, with the vocabulary that it was trained on");
    }
    return found.get(0);
  }

  private Block withUnknown(Block table) {
    if (words.contains(Vocabulary.UNKNOWN)) {
      return table;
    }
    OptionalInt own =
        IntStream.range(0, words.size())
            .filter(i -> UNKNOWN.matcher(words.get(i)).matches())
            .findFirst();
    if (own.isPresent()) {
      words.set(own.getAsInt(), Vocabulary.UNKNOWN);
      return table;
    }
    log.warn("the vocabulary has no {}, so other words get a vector of zeros", Vocabulary.UNKNOWN);
    words.add(Vocabulary.UNKNOWN);
    return new Block(
        words.size(),
        table.columns(),
        (row, column) -> row < table.rows() ? table.elements().at(row, column) : 0);
  }

  /** The sigmoid of a single score is the softmax of zero and that score. */
  private static Block withTwoClasses(Block scores) {
    return scores.columns() > 1
        ? scores
        : new Block(scores.rows(), 2, (row, column) -> column * scores.elements().at(row, 0));
  }

  private static void requireDistinct(List<String> names, String where) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw BadInputException.in(where, "'" + name + "' is listed twice", "list each once");
      }
    }
  }
}
