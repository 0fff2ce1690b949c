package dev.espalier.core.internal.distillation;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Distillation;
import dev.espalier.api.task.Distillation.Lesson;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.core.internal.data.Corpus;
import dev.espalier.core.internal.data.Generated;
import dev.espalier.core.internal.data.Seeds;
import dev.espalier.core.internal.data.Split;
import dev.espalier.core.internal.io.Checksum;
import dev.espalier.core.internal.model.ModelInstance;
import dev.espalier.core.internal.wiring.Catalog;
import dev.espalier.core.internal.wiring.Settings;
import dev.espalier.core.internal.wiring.TeacherOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What a student learns from: its own examples and further inputs, each with the teacher's answer.
 */
public final class Lessons<E> {
  private static final Logger log = LoggerFactory.getLogger(Lessons.class);

  /** The made-up inputs that an epoch takes for each training example. They take turns. */
  private static final int MADE_UP_PER_EPOCH = 3;

  private final Teacher teacher;
  private final ModelInstance<E> student;
  private final Distillation<E> distillation;
  private final TeacherOptions options;
  private final List<E> labelled;
  private final List<E> unlabelled = new ArrayList<>();
  private final boolean augmented;
  private final long seed;
  private final Map<String, String> origins = new LinkedHashMap<>();

  /** The inputs of the dev and test examples, which are neither learned nor varied. */
  private final Set<Object> heldOut = new HashSet<>();

  /** Reads the unlabelled data, but asks the teacher nothing yet. */
  public Lessons(
      TeacherSpec spec, ModelInstance<E> student, Task<E> reader, Split<E> data, long seed) {
    this.student = student;
    this.seed = seed;
    teacher = spec.teacher();
    distillation = distillation(teacher, student);
    options = options(spec, student.settings());
    labelled = data.train();
    augmented = spec.unlabelled().isEmpty();
    Stream.concat(data.dev().stream(), data.tests().values().stream().flatMap(List::stream))
        .forEach(example -> heldOut.add(distillation.input(example)));
    origins.put(Teacher.KEY, teacher.description());
    for (int i = 0; i < spec.unlabelled().size(); i++) {
      Source source =
          Generated.resolve(
              spec.unlabelled().get(i),
              student.assembler(),
              Seeds.random(seed, TeacherSpec.UNLABELLED, i));
      read(source, reader, TeacherSpec.UNLABELLED + (i > 0 ? " " + (i + 1) : ""));
    }
  }

  /** The teacher and the unlabelled data, by name and checksum. */
  public Map<String, String> origins() {
    return Collections.unmodifiableMap(origins);
  }

  /**
   * The examples whose words the student is to know. Made-up ones would only distort the counts.
   */
  public List<E> forPreparation() {
    return Stream.concat(
            labelled.stream(),
            unlabelled.stream().map(each -> distillation.taught(each, Lesson.PENDING)))
        .toList();
  }

  /**
   * Has the teacher answer everything, and gives the examples of each epoch, counted from 1.
   *
   * @param checkpoint is run now and then, and may throw to stop the work
   */
  public IntFunction<List<E>> teach(Preparation preparation, Runnable checkpoint) {
    // One answer shows whether its labels are the student's.
    teacher.answer(labelled.subList(0, 1), distillation::input, student.installation(), checkpoint);
    distillation.check(teacher.labels(), preparation);
    List<E> madeUp = augmented ? makeUp(Seeds.random(seed, "augmentation", 0)) : List.of();
    log.info(
        "the teacher answers {} training examples and {} {} inputs",
        labelled.size(),
        unlabelled.size() + madeUp.size(),
        augmented ? "made-up" : "unlabelled");
    List<E> always = new ArrayList<>(taught(labelled, options.weight(), checkpoint));
    always.addAll(taught(unlabelled, 1, checkpoint));
    List<E> inTurn = taught(madeUp, 1, checkpoint);
    long each = Math.min(inTurn.size(), (long) MADE_UP_PER_EPOCH * labelled.size());
    return epoch ->
        Stream.concat(
                always.stream(),
                LongStream.range((epoch - 1) * each, epoch * each)
                    .mapToObj(i -> inTurn.get((int) (i % inTurn.size()))))
            .toList();
  }

  private List<E> taught(List<E> examples, double weight, Runnable checkpoint) {
    List<List<Double>> answers =
        teacher.answer(examples, distillation::input, student.installation(), checkpoint);
    return IntStream.range(0, examples.size())
        .mapToObj(
            i ->
                distillation.taught(
                    examples.get(i),
                    new Lesson(teacher.labels(), answers.get(i), weight, options.temperature())))
        .toList();
  }

  private List<E> makeUp(RandomGenerator random) {
    List<E> sources = labelled.stream().filter(this::isNotHeldOut).toList();
    if (sources.isEmpty()) {
      return List.of();
    }
    int count = (int) Math.min((long) options.augment() * sources.size(), options.augmentLimit());
    Set<Object> taken = new HashSet<>(heldOut);
    labelled.forEach(example -> taken.add(distillation.input(example)));
    return distillation.augment(sources, count, random).stream()
        .filter(made -> distillation.accepts(made) && taken.add(distillation.input(made)))
        .toList();
  }

  private void read(Source source, Task<E> reader, String key) {
    Checksum checksum = new Checksum();
    List<E> all;
    try (Stream<E> examples = reader.read(checksum.watching(source), Task.Purpose.UNLABELLED)) {
      all = examples.filter(distillation::accepts).toList();
    }
    if (all.isEmpty()) {
      throw Corpus.empty(source);
    }
    List<E> kept = all.stream().filter(this::isNotHeldOut).toList();
    if (kept.size() < all.size()) {
      log.warn(
          "{}: {} of its {} inputs are dev or test examples too, and are left out",
          source.name(),
          all.size() - kept.size(),
          all.size());
    }
    unlabelled.addAll(kept);
    origins.put(key, Corpus.origin(source, checksum));
  }

  private boolean isNotHeldOut(E example) {
    return !heldOut.contains(distillation.input(example));
  }

  private static TeacherOptions options(TeacherSpec spec, Settings settings) {
    TeacherOptions options = settings.resolve(Catalog.TEACHER, TeacherOptions.class);
    for (String option : List.of("augment", "augment-limit")) {
      settings.onlyIf(
          Catalog.TEACHER, option, "there is unlabelled data", spec.unlabelled()::isEmpty);
    }
    return options;
  }

  private static <E> Distillation<E> distillation(Teacher teacher, ModelInstance<E> student) {
    String task = student.recipe().task();
    Distillation<E> distillation =
        student
            .task()
            .distillation()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "a teacher gives a probability for each label of a whole input, and the task '"
                            + task
                            + "' has no such answers to learn here; leave out --teacher, or have it predict more training data"));
    if (!teacher.info().task().equals(task)) {
      throw teacher.fault(
          "the teacher is a model for '"
              + teacher.info().task()
              + "', and the student for '"
              + task
              + "'",
          "name a teacher for the same task");
    }
    return distillation;
  }
}
