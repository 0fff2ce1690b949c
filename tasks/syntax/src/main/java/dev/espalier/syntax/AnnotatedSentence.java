package dev.espalier.syntax;

import dev.espalier.api.task.Prediction;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A sentence as the task {@code annotate} found it. Offsets are indices of the annotated string, as
 * {@link String#substring(int, int)} takes them.
 */
public record AnnotatedSentence(String text, int start, int end, List<Word> words) {
  /**
   * A column that the treebank left empty holds {@code _}. The words of a token such as French
   * <i>du</i>, which do not spell it, all have that token's offsets.
   *
   * @param head the place of its head in the sentence, from 1; 0 for the root, and -1 from a model
   *     that was trained without trees
   */
  public record Word(
      String form,
      int start,
      int end,
      String lemma,
      String upos,
      String xpos,
      String features,
      int head,
      String relation) {}

  public AnnotatedSentence {
    words = List.copyOf(words);
  }

  /**
   * The sentences of one text.
   *
   * @param answers all that a model of the task {@code annotate} predicted for it
   */
  public static List<AnnotatedSentence> in(String text, List<Prediction> answers) {
    int[] indices = new int[text.codePointCount(0, text.length()) + 1];
    for (int i = 1; i < indices.length; i++) {
      indices[i] = text.offsetByCodePoints(indices[i - 1], 1);
    }
    return answers.stream()
        .flatMap(answer -> objects(answer.fields(), "sentences"))
        .map(
            sentence ->
                new AnnotatedSentence(
                    string(sentence, "text"),
                    indices[offset(sentence, 0)],
                    indices[offset(sentence, 1)],
                    objects(sentence, "words").map(word -> word(word, indices)).toList()))
        .toList();
  }

  private static Word word(Map<?, ?> word, int[] indices) {
    return new Word(
        string(word, "form"),
        indices[offset(word, 0)],
        indices[offset(word, 1)],
        string(word, "lemma"),
        string(word, "upos"),
        string(word, "xpos"),
        string(word, "features"),
        field(word, "head", Number.class).intValue(),
        string(word, "relation"));
  }

  private static Stream<Map<?, ?>> objects(Map<?, ?> fields, String name) {
    List<?> objects = field(fields, name, List.class);
    return objects.stream().map(object -> (Map<?, ?>) object);
  }

  private static int offset(Map<?, ?> fields, int side) {
    return ((Number) field(fields, "offsets", List.class).get(side)).intValue();
  }

  private static String string(Map<?, ?> fields, String name) {
    return field(fields, name, String.class);
  }

  private static <T> T field(Map<?, ?> fields, String name, Class<T> type) {
    Object value = fields.get(name);
    if (!type.isInstance(value)) {
      throw new IllegalArgumentException(
          "the answer has no " + name + ", so it is not from annotate");
    }
    return type.cast(value);
  }
}
