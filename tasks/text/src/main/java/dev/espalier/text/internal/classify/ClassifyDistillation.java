package dev.espalier.text.internal.classify;

import dev.espalier.api.task.Distillation;
import dev.espalier.api.task.Preparation;
import dev.espalier.text.internal.images.Image;
import dev.espalier.toolkit.internal.documents.Document;
import dev.espalier.toolkit.internal.documents.DocumentDistillation;
import dev.espalier.toolkit.internal.heads.Labelled;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.random.RandomGenerator;

/** Images learn from a teacher as texts do, except that no new ones are made of them. */
record ClassifyDistillation(DocumentDistillation texts) implements Distillation<Labelled> {
  @Override
  public Object input(Labelled example) {
    return example instanceof Image image
        ? ByteBuffer.wrap(image.pixels())
        : texts.input((Document) example);
  }

  @Override
  public boolean accepts(Labelled unlabelled) {
    return !(unlabelled instanceof Document document) || texts.accepts(document);
  }

  @Override
  public List<Labelled> augment(List<Labelled> examples, int count, RandomGenerator random) {
    return examples.get(0) instanceof Image
        ? List.of()
        : List.copyOf(
            texts.augment(SingleModalityNetwork.all(Document.class, examples), count, random));
  }

  @Override
  public Labelled adopt(Labelled example) {
    return example instanceof Document document ? texts.adopt(document) : example;
  }

  @Override
  public void check(List<String> teacherLabels, Preparation student) {
    texts.check(teacherLabels, student);
  }

  @Override
  public Labelled taught(Labelled example, Lesson lesson) {
    return example instanceof Image image
        ? image.taught(lesson)
        : texts.taught((Document) example, lesson);
  }
}
