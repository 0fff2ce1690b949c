package dev.espalier.core;

import com.google.common.base.Joiner;
import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.core.internal.data.DataSpec;
import dev.espalier.core.internal.data.Fold;
import dev.espalier.core.internal.distillation.Teacher;
import dev.espalier.core.internal.distillation.TeacherSpec;
import dev.espalier.core.internal.io.AtomicFile;
import dev.espalier.core.internal.model.Installation;
import dev.espalier.core.internal.model.ModelChoices;
import dev.espalier.core.internal.training.BaselineSettings;
import dev.espalier.core.internal.training.OnlineRun;
import dev.espalier.core.internal.training.RoundsRun;
import dev.espalier.core.internal.training.RunSpec;
import dev.espalier.core.internal.training.TrainingRun;
import dev.espalier.core.internal.transfer.Origin;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Describes a training run. Only the training data must be given. */
public final class Training {
  private final Installation installation;
  private final String task;
  private String model;
  private final List<Source> train = new ArrayList<>();
  private final List<Source> dev = new ArrayList<>();
  private final List<Source> test = new ArrayList<>();
  private final List<Source> unlabelled = new ArrayList<>();
  private final Map<String, String> settings = new LinkedHashMap<>();
  private OptionalLong seed = OptionalLong.empty();
  private OptionalLong dataSeed = OptionalLong.empty();
  private Optional<Fold> fold = Optional.empty();
  private @Nullable Origin origin;
  private @Nullable Teacher teacher;
  private @Nullable Path out;
  private boolean resume;
  private @Nullable TrainingListener listener;
  private @Nullable Consumer<Review> reviews;
  private BooleanSupplier cancelled = () -> false;

  Training(Installation installation, String task, String model) {
    this.installation = installation;
    this.task = task;
    this.model = model;
  }

  /**
   * Starts from a stored model, which is read at once. Its options and its seed carry over unless
   * they are set, and its words and labels grow with the data. A model for another task gives its
   * embeddings and its encoder.
   */
  public Training from(Path file) {
    return from(Origin.read(file));
  }

  Training from(Origin stored) {
    origin = stored;
    return this;
  }

  /** Adds examples to learn from. */
  public Training on(Source source) {
    train.add(source);
    return this;
  }

  /**
   * Learns from the probabilities of a stored model for the same task too, which is read at once.
   * It answers the training examples, and the {@link #unlabelled} inputs or else made-up ones.
   */
  public Training teacher(Path file) {
    teacher = new Teacher(file);
    return this;
  }

  /** Adds inputs for the {@link #teacher} to answer, in any form that a model can predict from. */
  public Training unlabelled(Source source) {
    unlabelled.add(source);
    return this;
  }

  /** Adds examples to choose the best epoch by. Without any, a share of the others is held out. */
  public Training dev(Source source) {
    dev.add(source);
    return this;
  }

  /** Adds a set that is scored by itself, once, at the end. */
  public Training test(Source source) {
    test.add(source);
    return this;
  }

  /** Sets {@code component.option}, or a bare {@code option} of every component that has it. */
  public Training set(String key, Object value) {
    settings.put(
        key, value instanceof Collection<?> items ? Joiner.on(',').join(items) : value.toString());
    return this;
  }

  public Training seed(long value) {
    seed = OptionalLong.of(value);
    return this;
  }

  /**
   * Seeds what generators make and which examples are held out, so that runs with different seeds
   * can share their data. By default it is the run's {@link #seed}.
   */
  public Training dataSeed(long value) {
    dataSeed = OptionalLong.of(value);
    return this;
  }

  /** Writes the model there at the end, and a checkpoint beside it meanwhile. */
  public Training saveTo(Path file) {
    out = file;
    return this;
  }

  /**
   * Goes on from the checkpoint that the same run left, if there is one. Its epochs, minutes,
   * patience and rate may differ. A finished model is never replaced: the same run returns it, and
   * another is refused.
   */
  public Training resume() {
    resume = true;
    return this;
  }

  public Training listener(TrainingListener value) {
    listener = value;
    return this;
  }

  /** Asks for a review of the finished model, which there is only if some data is held out. */
  public Training review(Consumer<Review> reader) {
    reviews = reader;
    return this;
  }

  /**
   * Asked before every step, or after every row of an online model. A cancelled run leaves its
   * checkpoint, and writes no model; to get its best epoch, {@link #resume} it with {@code
   * train.epochs} at 1.
   */
  public Training cancelWhen(BooleanSupplier condition) {
    cancelled = condition;
    return this;
  }

  /**
   * Trains on this thread, and returns the model of the best epoch for the caller to close.
   *
   * @throws BadInputException if the data, an option or the output path is at fault
   * @throws DivergenceException if the loss or the gradient stays non-finite
   * @throws java.util.concurrent.CancellationException if the run is cancelled
   */
  public Model run() {
    TrainingRun.Result result = TrainingRun.run(spec());
    return new Model(result.manifest(), result.instance());
  }

  /**
   * This run, and the same with each of the seeds that follow its own. The first saves where this
   * one would, and the others beside it, as {@code FILE.seed-2} and so on.
   *
   * @see RepeatedScores#of
   */
  public List<Training> seeds(int count) {
    requireRepeatable("seeds", count, 1);
    long first = spec().givenSeed().orElse(RunSpec.DEFAULT_SEED);
    List<Training> runs = new ArrayList<>(List.of(copy()));
    for (int i = 1; i < count; i++) {
      Training run = beside("seed-" + (first + i)).seed(first + i);
      // Another split would hold out examples that a stored model, or a teacher, has learned.
      runs.add(origin == null && teacher == null ? run : run.dataSeed(data().seed()));
    }
    return runs;
  }

  /**
   * The runs of a cross-validation. Each leaves one part of the training data out of its words, its
   * training and its choice of an epoch, and scores it as {@code fold}. Of a running text or a
   * series, it learns only from what comes before that part. They save as {@code FILE.fold-1} and
   * so on, which leaves the file itself to this run, on all the data.
   *
   * @see RepeatedScores#of
   */
  public List<Training> folds(int count) {
    requireRepeatable("folds", count, 2);
    List<Training> runs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Training run = beside("fold-" + (i + 1));
      run.fold = Optional.of(new Fold(i, count));
      runs.add(run);
    }
    return runs;
  }

  /**
   * Starts a model that learns from streams, in place of a run, for the caller to close. With
   * {@link #resume}, it goes on from the model file if there is one.
   *
   * @throws BadInputException if the task cannot learn online, or an option is at fault
   */
  public OnlineModel online() {
    if (!data().isEmpty()) {
      throw new IllegalStateException("an online model takes its data through learn()");
    }
    refuseObservers("an online model");
    refuseTeacher("an online model");
    refuseOrigin("an online model goes on from a file through --out and --resume");
    return new OnlineModel(OnlineRun.start(spec()), out);
  }

  /**
   * Gives the steps of training on several machines, in place of a run.
   *
   * @param perEpoch how often in an epoch the machines' weights are averaged
   * @throws BadInputException if the task cannot train so, or an option is at fault
   */
  public Rounds inRounds(int perEpoch) {
    if (!data().isEmpty() || out != null) {
      throw new IllegalStateException("the caller of rounds holds their data and their files");
    }
    refuseObservers("training in rounds");
    refuseTeacher("training in rounds");
    refuseOrigin("training in rounds cannot start from a stored model");
    if (dataSeed.isPresent()) {
      throw new BadInputException(
          "training in rounds holds no data out, so it has no use for a data seed; remove it");
    }
    return new Rounds(new RoundsRun(spec(), perEpoch));
  }

  /** The run as it is described now. Later changes to this builder do not reach it. */
  RunSpec spec() {
    return new RunSpec(
        origin == null ? installation : origin.within(installation),
        task,
        model,
        data(),
        settings,
        seed.isEmpty() && origin != null ? OptionalLong.of(origin.info().seed()) : seed,
        origin,
        teacherSpec(),
        out,
        resume,
        new RunSpec.Observers(
            Objects.requireNonNullElse(listener, new TrainingListener() {}), reviews, cancelled));
  }

  /**
   * The run of the task's {@link Task#baseline} on the same examples, split alike, which writes
   * nothing. It is empty if the task has none that is installed and fits the data, or if this run
   * is of that model or goes on from a stored one. The data is read to find out.
   */
  public Optional<Training> baseline() {
    return origin != null || isBaseline()
        ? Optional.empty()
        : baselineName().flatMap(this::baseline);
  }

  private Optional<Training> baseline(String name) {
    Training run = unobserved();
    run.model = name;
    run.teacher = null;
    run.unlabelled.clear();
    run.replaceSettings(BaselineSettings.withoutTraining(spec()));
    Optional<Map<String, String>> usable = BaselineSettings.usable(run.spec());
    usable.ifPresent(run::replaceSettings);
    return usable.map(settings -> run);
  }

  /** Whether this run's model is its task's baseline. */
  public boolean isBaseline() {
    return baselineName().equals(Optional.of(model));
  }

  private Optional<String> baselineName() {
    return ModelChoices.of(installation, task, model).baseline();
  }

  /** The same run, which writes nothing and which nobody follows. */
  Training unobserved() {
    Training run = copy();
    run.out = null;
    run.resume = false;
    run.listener = null;
    run.reviews = null;
    return run;
  }

  private Training beside(String ending) {
    Training run = copy();
    return out == null ? run : run.saveTo(out.resolveSibling(out.getFileName() + "." + ending));
  }

  private Training copy() {
    Training run = new Training(installation, task, model);
    run.train.addAll(train);
    run.dev.addAll(dev);
    run.test.addAll(test);
    run.settings.putAll(settings);
    run.seed = seed;
    run.dataSeed = dataSeed;
    run.fold = fold;
    run.origin = origin;
    run.teacher = teacher;
    run.unlabelled.addAll(unlabelled);
    run.out = out;
    run.resume = resume;
    run.listener = listener;
    run.reviews = reviews;
    run.cancelled = cancelled;
    return run;
  }

  private void requireRepeatable(String kind, int count, int least) {
    if (count < least) {
      throw new BadInputException(
          kind + " cannot be " + count + "; give a whole number from " + least);
    }
    if (out != null) {
      AtomicFile.requireWritable(out);
      if (count > 1 && origin != null && origin.isAt(out)) {
        throw new BadInputException(
            "all " + kind + " start from " + out + ", so none may replace it; name another --out");
      }
    }
  }

  /** If both have the same teacher, it then answers each input once for the two. */
  void shareTeacherOf(Training other) {
    if (teacher != null && other.teacher != null && teacher.isSameAs(other.teacher)) {
      teacher = other.teacher;
    }
  }

  void replaceSettings(Map<String, String> replacement) {
    settings.clear();
    settings.putAll(replacement);
  }

  private void refuseObservers(String what) {
    if (listener != null || reviews != null) {
      throw new BadInputException(
          what
              + " has no epochs to report or review; remove "
              + (listener != null ? "listener()" : "review()"));
    }
  }

  private void refuseTeacher(String what) {
    if (teacherSpec().isPresent()) {
      throw new BadInputException(what + " cannot learn from a teacher; remove 'teacher'");
    }
  }

  private Optional<TeacherSpec> teacherSpec() {
    if (teacher == null && !unlabelled.isEmpty()) {
      throw new BadInputException(
          "unlabelled data is for a teacher to answer; name one with --teacher, or leave it out");
    }
    return Optional.ofNullable(teacher).map(given -> new TeacherSpec(given, unlabelled));
  }

  private void refuseOrigin(String reason) {
    if (origin != null) {
      throw new BadInputException(reason + "; remove 'from'");
    }
  }

  private DataSpec data() {
    // The earlier seed holds the same examples out again, if the data is the same.
    long usual = origin == null ? RunSpec.DEFAULT_SEED : DataSpec.seedOf(origin.info());
    return new DataSpec(
        train, dev, test, dataSeed.orElse(seed.orElse(usual)), dataSeed.isPresent(), fold);
  }
}
