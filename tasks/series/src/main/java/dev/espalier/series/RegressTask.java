package dev.espalier.series;

import dev.espalier.api.Components;
import dev.espalier.api.Parameters;
import dev.espalier.api.task.Handover;
import dev.espalier.api.task.Learner;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.OnlineTask;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.api.task.Task.Purpose;
import dev.espalier.formats.Omissions;
import dev.espalier.formats.series.Scaling;
import dev.espalier.formats.series.SeriesReader;
import dev.espalier.formats.series.Window;
import dev.espalier.toolkit.internal.encoding.SeriesInputs;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Predicts a number from each window of a series, or from each of many sequences. */
final class RegressTask implements Task<Example>, OnlineTask<Window> {
  private static final Logger log = LoggerFactory.getLogger(RegressTask.class);
  static final String PAST = "past targets";

  private final Parameters parameters;
  private final Components components;
  private final RegressOptions options;
  private final SeriesReader reader;

  @Inject
  RegressTask(Parameters parameters, Components components, RegressOptions options) {
    this.parameters = parameters;
    this.components = components;
    this.options = options;
    reader =
        new SeriesReader(
                options.series(), new SeriesReader.Target(options.target(), options.forecast()))
            .inferringWidely(options.wideInference());
  }

  @Override
  public String defaultModel() {
    return "gru";
  }

  @Override
  public Stream<Example> read(Source source, Purpose purpose) {
    // A forecast's answer lies in the row after its window.
    Stream<Window> windows = reader.windows(source, options.series().window() + 1, purpose);
    if (purpose == Purpose.UNLABELLED) {
      return windows.map(
          w -> new Example(framing().latest(w.steps()), w.last(), TargetHistory.NONE));
    }
    Stream<Example> examples =
        windows
            .map(new Labelling()::next)
            .filter(example -> reader.hasIds() || !example.steps().isEmpty());
    return Omissions.without(
        examples, example -> !example.canTeach(), source.name(), "with no target to predict");
  }

  /** Gives each window the targets before it in its file. */
  private final class Labelling {
    private String file = "";
    private TargetHistory past = TargetHistory.NONE;

    Example next(Window window) {
      TargetHistory before = window.file().equals(file) ? past : TargetHistory.NONE;
      file = window.file();
      past = before.then(window.last().target());
      return new Example(framing().forLast(window.steps()), window.last(), before);
    }
  }

  @Override
  public Preparation prepare(List<Example> training) {
    Standardizer standardizer = Standardizer.empty(framing(), reader.features().size());
    TargetHistory past = TargetHistory.NONE;
    for (Example example : training) {
      // Windows overlap, and no row should count twice.
      standardizer =
          standardizer.withInputs(reader.hasIds() ? example.steps() : List.of(example.lastStep()));
    }
    for (Example example : training) {
      standardizer = standardizer.withAnswer(example);
      past = past.then(example.target());
    }
    warnOfConstants(standardizer.inputs());
    ForecastLimits.checkTraining(training, framing(), reader.features());
    return preparation(standardizer, past);
  }

  private void warnOfConstants(Scaling inputs) {
    List<String> constant =
        IntStream.range(0, inputs.columns())
            .filter(i -> inputs.deviation(i) == 0)
            .mapToObj(reader.features()::get)
            .toList();
    if (!constant.isEmpty()) {
      log.warn(
          "the model can learn nothing from {}: constant in the training data",
          String.join(", ", constant));
    }
  }

  private Preparation preparation(Standardizer standardizer, TargetHistory past) {
    Map<String, List<String>> tables = new HashMap<>(reader.tables());
    tables.putAll(standardizer.tables());
    tables.put(PAST, past.table());
    return new Preparation(tables);
  }

  @Override
  public Preparation extend(Preparation earlier, List<Example> training) {
    return SeriesInputs.extend(earlier, prepare(training)).keeping(earlier, Standardizer.ANSWERS);
  }

  @Override
  public Set<String> fixedOptions() {
    return SeriesInputs.fixedOptions("target", "forecast", "change");
  }

  @Override
  public Handover handOver(Preparation own) {
    return SeriesInputs.handOver(own).with("window", String.valueOf(options.series().window()));
  }

  @Override
  public Network<Example> build(Preparation preparation) {
    Regressor regressor = regressor(preparation);
    return new RegressNetwork(
        regressor,
        Standardizer.of(framing(), preparation),
        reader.features(),
        TargetHistory.of(preparation.table(PAST)));
  }

  @Override
  public boolean ordered() {
    return !reader.hasIds();
  }

  @Override
  public Stream<Window> rows(Source source) {
    return reader.windows(source, 1, Purpose.LABELLED);
  }

  @Override
  public Preparation outset() {
    return preparation(Standardizer.empty(framing(), reader.features().size()), TargetHistory.NONE);
  }

  @Override
  public Learner<Window> learner(Preparation preparation) {
    Regressor regressor = regressor(preparation);
    return new RegressLearner(regressor, framing(), reader.hasIds(), preparation);
  }

  private Regressor regressor(Preparation preparation) {
    reader.restore(preparation);
    return new Regressor(parameters, components, options, reader.features().size());
  }

  private Framing framing() {
    return Framing.of(reader, options);
  }
}
