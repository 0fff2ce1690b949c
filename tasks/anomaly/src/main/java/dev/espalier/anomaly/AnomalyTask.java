package dev.espalier.anomaly;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.task.Handover;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.api.task.Task.Purpose;
import dev.espalier.formats.series.Scaling;
import dev.espalier.formats.series.SeriesReader;
import dev.espalier.formats.series.Window;
import dev.espalier.toolkit.internal.encoding.SeriesInputs;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Scores each window of a series, or each of many sequences, by how unusual it is. */
final class AnomalyTask implements Task<Example> {
  private static final Logger log = LoggerFactory.getLogger(AnomalyTask.class);
  private static final String SCALING = "input scaling";

  private final Parameters parameters;
  private final Components components;
  private final AnomalyOptions options;
  private final SeriesReader reader;
  private final LabelReader labels;

  @Inject
  AnomalyTask(Parameters parameters, Components components, AnomalyOptions options) {
    this.parameters = parameters;
    this.components = components;
    this.options = options;
    reader = new SeriesReader(options.series()).inferringWidely(options.wideInference());
    labels = new LabelReader(options.anomalyLabel());
  }

  @Override
  public String defaultModel() {
    return "forecast-error";
  }

  @Override
  public Stream<Example> read(Source source, Purpose purpose) {
    int length = options.series().window();
    Stream<Window> windows =
        forecasts()
            ? reader.slidingWindows(source, length, purpose)
            : reader.windows(source, length, purpose);
    return windows.map(
        window ->
            new Example(
                window.steps(),
                window.last(),
                purpose == Purpose.LABELLED ? label(window) : Label.UNKNOWN));
  }

  private boolean forecasts() {
    return components.offers(ForecastError.class, components.model());
  }

  /** Whether an example is a whole sequence, and not the window that ends with a row. */
  private boolean whole() {
    return reader.hasIds() && !forecasts();
  }

  private Label label(Window window) {
    return labels.of(window.file(), whole() ? window.rows() : List.of(window.last()));
  }

  @Override
  public Preparation prepare(List<Example> training) {
    checkOptions();
    checkLabels(training);
    // Windows overlap, and no row should count twice.
    List<double[]> rows =
        training.stream()
            .flatMap(
                example -> whole() ? example.steps().stream() : Stream.of(example.row().values()))
            .toList();
    Map<String, List<String>> tables = new HashMap<>(reader.tables());
    Scaling scaling = Scaling.empty(reader.features().size()).including(rows);
    tables.put(SCALING, scaling.table());
    warnOfConstants(scaling);
    if (!whole()) {
      tables.put(Signals.TABLE, Signals.of(training, scaling.columns()).table());
      tables.put(Openings.TABLE, Openings.table(training, options.series().window()));
    }
    return new Preparation(tables);
  }

  private void warnOfConstants(Scaling scaling) {
    for (int i = 0; i < scaling.columns(); i++) {
      if (scaling.deviation(i) == 0) {
        log.warn(
            "the column '{}' is constant in the training data, so {}",
            reader.features().get(i),
            forecasts()
                ? "any change in it will be flagged"
                : "a change in it may go unnoticed; --model forecast-error flags one");
      }
    }
  }

  private void checkOptions() {
    if (forecasts() && options.objective().useLabels()) {
      throw new BadInputException(
          "forecast-error cannot learn from labels; set use-labels=false, or choose svdd");
    }
    if (forecasts() && options.series().window() < 2) {
      throw new BadInputException("a forecast needs a row before its own; set window to 2 or more");
    }
  }

  private void checkLabels(List<Example> training) {
    long normal = training.stream().filter(each -> each.label() == Label.NORMAL).count();
    long anomalous = training.stream().filter(each -> each.label() == Label.ANOMALOUS).count();
    String counts =
        anomalous
            + " anomalous, "
            + normal
            + " normal and "
            + (training.size() - normal - anomalous)
            + " unlabelled windows";
    if (!options.objective().useLabels()) {
      if (normal + anomalous > 0) {
        log.info("the labels are scored but not learned from, unless use-labels=true is set");
      }
    } else if (normal == 0 || anomalous == 0) {
      throw new BadInputException(
              "the training data has "
                  + counts
                  + "; label some of both kinds, or set use-labels=false")
          .as(BadInputException.Kind.DATA);
    } else {
      log.info("learning from {}", counts);
    }
  }

  @Override
  public Preparation extend(Preparation earlier, List<Example> training) {
    Preparation extended = SeriesInputs.extend(earlier, prepare(training));
    boolean sameScale = extended.table(SCALING).equals(earlier.tables().get(SCALING));
    return sameScale ? extended.keeping(earlier, Signals.TABLE) : extended;
  }

  @Override
  public Set<String> fixedOptions() {
    return SeriesInputs.fixedOptions();
  }

  @Override
  public Handover handOver(Preparation own) {
    return SeriesInputs.handOver(own).with("window", String.valueOf(options.series().window()));
  }

  @Override
  public Network<Example> build(Preparation preparation) {
    reader.restore(preparation);
    Scaling scaling = Scaling.of(preparation.table(SCALING));
    WindowShape windows =
        new WindowShape(
            reader.features(),
            scaling,
            options.series().window(),
            whole(),
            Openings.of(preparation));
    return forecasts() ? forecasting(windows, Signals.of(preparation)) : bounding(windows);
  }

  private Network<Example> forecasting(WindowShape windows, Signals signals) {
    int columns = windows.features().size();
    // Signals are scaled already.
    WindowEncoder encoder =
        new WindowEncoder(parameters, components, options, Scaling.empty(columns));
    ForecastError detector =
        components.create(
            ForecastError.class,
            components.model(),
            "detector",
            new Shape(encoder.width(), columns));
    return new ForecastErrorNetwork(parameters, encoder, detector, signals, options, windows);
  }

  private Network<Example> bounding(WindowShape windows) {
    WindowEncoder encoder = new WindowEncoder(parameters, components, options, windows.scaling());
    Detector detector =
        components
            .with(Objective.class, options.objective())
            .create(
                Detector.class,
                components.model(),
                "detector",
                new Shape(encoder.width(), encoder.width()));
    return new BoundaryNetwork(parameters, encoder, detector, options, windows);
  }

  @Override
  public boolean ordered() {
    return !whole();
  }
}
