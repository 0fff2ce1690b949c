package dev.espalier.formats;

import dev.espalier.api.Cell;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Initializer;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Preparation;
import dev.espalier.layers.Embedding;
import dev.espalier.layers.RecurrentStack;
import dev.espalier.layers.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/**
 * Makes a vector of each word's spelling, by running a cell over its characters in both directions.
 * A word that recurs in a batch is read once.
 */
public final class CharacterEmbedder {
  private static final String CHARACTERS = "characters";

  /** Of a longer word only the two ends are read, lest one web address hold up a whole batch. */
  private static final int LONGEST = 20;

  /** What a task's option record supplies, by having components of these names. */
  public interface Options {
    /** The name of the cell. */
    String characterCell();

    /** The width of a character's vector, and of the cell in each direction. */
    int characterWidth();
  }

  private final Vocabulary characters;
  private final Embedding embedding;
  private final Encoder encoder;

  /**
   * Builds the layer from the table that {@link #prepare} gave. Its parameters lie under {@code
   * characters}, below the task's.
   */
  public CharacterEmbedder(
      Parameters parameters, Components components, Options options, Preparation preparation) {
    int width = options.characterWidth();
    characters = Vocabulary.of(preparation.table(CHARACTERS));
    embedding =
        new Embedding(
            parameters.child(CHARACTERS), characters.size(), width, Initializer.uniform(0.5));
    encoder =
        new RecurrentStack(
            RecurrentStack.Options.of(1, true),
            new Shape(width, width),
            (path, shape) ->
                components.create(
                    Cell.class, options.characterCell(), CHARACTERS + "." + path, shape));
  }

  /**
   * Returns the table for a task's {@link Preparation}, given how often each word occurs.
   * Characters that occur only once are unknown, so that the unknown character is trained too.
   */
  public static Map<String, List<String>> prepare(Map<String, Long> words) {
    Map<String, Long> counts = new HashMap<>();
    words.forEach(
        (word, count) -> spell(word).forEach(each -> counts.merge(each, count, Long::sum)));
    return Map.of(
        CHARACTERS,
        Vocabulary.commonest(List.of(Vocabulary.UNKNOWN), counts, 2, Integer.MAX_VALUE).symbols());
  }

  public int width() {
    return encoder.width();
  }

  /** Returns [words, width]. */
  public Tensor embed(List<String> words) {
    Vocabulary distinct = Vocabulary.of(new LinkedHashSet<>(words));
    List<List<String>> spellings =
        distinct.symbols().stream().map(CharacterEmbedder::spell).toList();
    int[] ids = spellings.stream().flatMap(List::stream).mapToInt(characters::id).toArray();
    Packing packing = Packing.of(spellings.stream().mapToInt(List::size).toArray());
    return encoder
        .encode(new Sequences(embedding.lookUp(ids), packing))
        .summary()
        .gather(distinct.ids(words));
  }

  private static List<String> spell(String word) {
    List<String> all = word.codePoints().mapToObj(Character::toString).toList();
    if (all.size() <= LONGEST) {
      return all.isEmpty() ? List.of(Vocabulary.UNKNOWN) : all;
    }
    List<String> ends = new ArrayList<>(all.subList(0, LONGEST / 2));
    ends.addAll(all.subList(all.size() - LONGEST / 2, all.size()));
    return ends;
  }
}
