package dev.espalier.formats;

import dev.espalier.api.Encoder;
import dev.espalier.api.Tree;
import dev.espalier.formats.internal.trees.Binarization;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Words, with any trees that came with them.
 *
 * @param trees over the words: dependencies, phrases, both in that order, or neither
 * @param origin where it starts, for messages
 */
public record Sentence(List<String> words, List<Tree> trees, Line origin) {
  private static final Tree ONE_WORD = new Tree.Builder().shift("").build();

  public Sentence {
    Limit.TOKENS.check(words.size(), origin);
    words = List.copyOf(words);
    trees = List.copyOf(trees);
  }

  public static Sentence plain(List<String> words, Line origin) {
    return new Sentence(words, List.of(), origin);
  }

  /** Reads a text as a tree if it is one from end to end, and else as plain words. */
  public static Sentence read(String text, Tokenizer tokenizer, Line origin) {
    return Brackets.parse(text, origin)
        .orElseGet(() -> plain(tokenizer.split(text, origin), origin));
  }

  /** The tree that a model of this structure would follow. One word needs no brackets. */
  public Optional<Tree> find(Encoder.Structure structure) {
    Stream<Tree> given =
        words.size() > 1 || !trees.isEmpty() ? trees.stream() : Stream.of(ONE_WORD);
    return switch (structure) {
      case NONE -> Optional.empty();
      case ANY -> given.findFirst();
      case BINARY, LEARNED ->
          given
              .filter(tree -> tree.size() > tree.words() || tree.words() == 1)
              .findFirst()
              .map(Binarization::of);
    };
  }

  /** As {@link #find}, for a model that cannot do without. */
  public Tree tree(Encoder.Structure structure) {
    return find(structure)
        .orElseThrow(
            () ->
                origin.error(
                    "this model needs a tree over each text, and this text is not one",
                    "bracket it as in ( ( a b ) c ), or choose a model that reads plain text"));
  }
}
