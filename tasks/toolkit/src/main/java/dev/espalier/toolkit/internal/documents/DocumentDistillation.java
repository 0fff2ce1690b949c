package dev.espalier.toolkit.internal.documents;

import dev.espalier.api.task.Distillation;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.Sentence;
import dev.espalier.toolkit.internal.heads.SoftTargets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * Lets a model of texts, or of pairs, learn its labels from a teacher.
 *
 * @param leastShared how many labels the two must have in common
 */
public record DocumentDistillation(TextOptions options, int leastShared)
    implements Distillation<Document> {
  /** For a head that chooses one label. */
  public static DocumentDistillation ofChoice(TextOptions options) {
    return new DocumentDistillation(options, 2);
  }

  /** For a head that says yes or no to each. */
  public static DocumentDistillation ofSets(TextOptions options) {
    return new DocumentDistillation(options, 1);
  }

  @Override
  public Object input(Document example) {
    return example.texts().stream().map(Sentence::words).toList();
  }

  @Override
  public boolean accepts(Document unlabelled) {
    int length = unlabelled.length();
    return length > 0 && (options.maxTokens() == 0 || length <= options.maxTokens());
  }

  /** Takes the examples in turn, or at random if not all get one. */
  @Override
  public List<Document> augment(List<Document> examples, int count, RandomGenerator random) {
    List<List<String>> texts =
        examples.stream()
            .flatMap(example -> example.texts().stream())
            .map(Sentence::words)
            .filter(words -> !words.isEmpty())
            .toList();
    Augmenter augmenter = new Augmenter(texts, random);
    List<Document> made = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int source = count < examples.size() ? random.nextInt(examples.size()) : i % examples.size();
      made.add(vary(examples.get(source), augmenter, random));
    }
    return made;
  }

  /** Of a pair, the first text changes, or the second, or both. */
  private static Document vary(Document example, Augmenter augmenter, RandomGenerator random) {
    List<Sentence> texts = new ArrayList<>(example.texts());
    int spared = texts.size() > 1 ? random.nextInt(texts.size() + 1) : -1;
    for (int i = 0; i < texts.size(); i++) {
      if (i != spared) {
        texts.set(i, augmenter.vary(texts.get(i)));
      }
    }
    return new Document(List.copyOf(texts), "");
  }

  /** The student may cut words more coarsely than its teacher. */
  @Override
  public Document adopt(Document example) {
    return new Document(example.texts().stream().map(this::recut).toList(), example.label());
  }

  private Sentence recut(Sentence text) {
    return text.trees().isEmpty()
        ? Sentence.plain(
            options.tokenizer().split(String.join(" ", text.words()), text.origin()), text.origin())
        : text;
  }

  @Override
  public void check(List<String> teacherLabels, Preparation student) {
    SoftTargets.check(teacherLabels, student, leastShared);
  }

  @Override
  public Document taught(Document example, Lesson lesson) {
    return new Document(example.texts(), example.label(), Optional.of(lesson));
  }
}
