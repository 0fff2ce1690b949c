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
    reader = new SeriesReader(options.series());
    labels = new LabelReader(options.anomalyLabel());
  }

  @Override
  public String defaultModel() {
    return "svdd";
  }

  @Override
  public Stream<Example> read(Source source, Purpose purpose) {
    return reader
        .windows(source, options.series().window(), purpose)
        .map(
            window ->
                new Example(
                    windows().padded(window.steps()),
                    window.last(),
                    purpose == Purpose.LABELLED ? label(window) : Label.UNKNOWN));
  }

  private WindowShape windows() {
    return new WindowShape(reader.features(), options.series().window(), reader.hasIds());
  }

  private Label label(Window window) {
    return labels.of(window.file(), reader.hasIds() ? window.rows() : List.of(window.last()));
  }

  @Override
  public Preparation prepare(List<Example> training) {
    checkLabels(training);
    // Windows overlap, and no row should count twice.
    List<double[]> rows =
        training.stream()
            .flatMap(
                example ->
                    reader.hasIds() ? example.steps().stream() : Stream.of(example.row().values()))
            .toList();
    Map<String, List<String>> tables = new HashMap<>(reader.tables());
    tables.put(SCALING, Scaling.empty(reader.features().size()).including(rows).table());
    return new Preparation(tables);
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
    return SeriesInputs.extend(earlier, prepare(training));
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
    WindowEncoder encoder = new WindowEncoder(parameters, components, options, scaling);
    Detector detector =
        components
            .with(Objective.class, options.objective())
            .create(
                Detector.class,
                components.model(),
                "detector",
                new Shape(encoder.width(), encoder.width()));
    return new AnomalyNetwork(
        parameters,
        encoder,
        detector,
        options,
        windows(),
        () -> new Timeline(reader.hasIds() ? List.of() : reader.features(), scaling));
  }

  @Override
  public boolean ordered() {
    return !reader.hasIds();
  }
}
