package dev.espalier.forecast;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.FeatureModel;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.series.PanelReader;
import dev.espalier.formats.series.Track;
import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Learns one model of many series, to forecast the steps after each one's end. */
final class ForecastTask implements Task<Origin> {
  private static final Logger log = LoggerFactory.getLogger(ForecastTask.class);
  private static final String NEVER_NEGATIVE = "never negative";

  private final Parameters parameters;
  private final Components components;
  private final ForecastOptions options;
  private final PanelReader reader;

  @Inject
  ForecastTask(Parameters parameters, Components components, ForecastOptions options) {
    this.parameters = parameters;
    this.components = components;
    this.options = options;
    reader = new PanelReader(options.columns());
  }

  @Override
  public String defaultModel() {
    return "gru";
  }

  @Override
  public boolean ordered() {
    return true;
  }

  @Override
  public Set<String> fixedOptions() {
    return Set.of("horizon", "window", "season", "quantiles", "target", "known");
  }

  /**
   * To learn or score, every row with a target is an origin, and the latest of all series come
   * last.
   */
  @Override
  public Stream<Origin> read(Source source, Purpose purpose) {
    List<Track> tracks = reader.read(source);
    if (purpose == Purpose.UNLABELLED) {
      return IntStream.range(0, tracks.size())
          .mapToObj(i -> new Origin(tracks.get(i), tracks.get(i).observed(), i == 0));
    }
    return tracks.stream()
        .flatMap(
            track ->
                IntStream.range(0, track.observed())
                    .filter(track::hasTarget)
                    .mapToObj(row -> new Origin(track, row, false)))
        .sorted(Comparator.comparingInt(origin -> origin.row() - origin.track().observed()));
  }

  @Override
  public Preparation prepare(List<Origin> training) {
    List<String> targets = reader.targets();
    List<Channel> series = Channel.of(Origin.ends(training), targets.size());
    Frame frame = Frame.choose(series, options);
    log.info(
        "{} series; forecasting {} steps from the last {}, with {}",
        series.size(),
        frame.horizon(),
        frame.window(),
        frame.season() > 1 ? "a season of " + frame.season() : "no season");
    Covariates covariates =
        Covariates.learn(series, targets.size(), reader.known().size(), frame.season());
    warnOfConstants(series, covariates);
    Set<Integer> signed =
        series.stream()
            .filter(each -> each.values().anyMatch(value -> value < 0))
            .map(Channel::column)
            .collect(Collectors.toSet());
    Map<String, List<String>> tables = new HashMap<>(reader.tables());
    tables.putAll(covariates.tables());
    tables.put(Frame.TABLE, frame.table());
    tables.put(Magnitudes.TABLE, Magnitudes.table(series, frame.season()));
    tables.put(
        NEVER_NEGATIVE,
        IntStream.range(0, targets.size())
            .filter(column -> !signed.contains(column))
            .mapToObj(targets::get)
            .toList());
    return new Preparation(tables);
  }

  /** Only the magnitudes change. Of two for one series, the later counts. */
  @Override
  public Preparation extend(Preparation earlier, List<Origin> training) {
    if (!earlier.tables().containsKey(Frame.TABLE)) {
      return prepare(training);
    }
    List<String> added =
        Magnitudes.table(
            Channel.of(Origin.ends(training), reader.targets().size()), Frame.of(earlier).season());
    Map<String, List<String>> tables = new HashMap<>(earlier.tables());
    tables.put(
        Magnitudes.TABLE,
        Stream.concat(
                earlier.table(Magnitudes.TABLE).stream().filter(entry -> !added.contains(entry)),
                added.stream())
            .toList());
    return new Preparation(tables);
  }

  @Override
  public Network<Origin> build(Preparation preparation) {
    reader.restore(preparation);
    Frame frame = Frame.of(preparation);
    requireAsTrained("horizon", options.horizon(), frame.horizon());
    requireAsTrained("window", options.window(), frame.window());
    requireAsTrained("season", options.season(), frame.season());
    Covariates covariates = Covariates.of(preparation);
    List<Double> levels = options.levels();
    Optional<Corrector> corrector =
        encoderName()
            .map(
                name ->
                    new Corrector(
                        parameters,
                        shape -> encoder(name, shape),
                        frame,
                        covariates,
                        1 + levels.size(),
                        options));
    return new ForecastNetwork(
        new Forecaster(parameters, frame, levels, corrector),
        new Windows(frame, covariates, new Magnitudes(preparation), reader.targets().size()),
        new Answers(reader.time().isEmpty() ? "time" : reader.time(), reader.targets(), levels),
        reader.known(),
        Set.copyOf(preparation.table(NEVER_NEGATIVE)),
        options);
  }

  /** A model of features is the ridge regression, with no encoder but its partner. */
  private Optional<String> encoderName() {
    String model = components.model();
    return components.offers(FeatureModel.class, model)
        ? components.create(FeatureModel.class, model, "linear", new Shape(0, 0)).partner()
        : Optional.of(model);
  }

  private Encoder encoder(String name, Shape shape) {
    Encoder encoder = components.create(Encoder.class, name, "encoder", shape);
    if (encoder.structure() != Encoder.Structure.NONE) {
      throw new BadInputException(
          "'"
              + name
              + "' needs a tree over each input, and a series has none; choose another model");
    }
    return encoder;
  }

  private void warnOfConstants(List<Channel> series, Covariates covariates) {
    List<Channel> constant =
        series.stream().filter(each -> Channel.deviation(each.values().toArray()) == 0).toList();
    if (!constant.isEmpty()) {
      log.warn(
          "{} of the {} series are constant or empty in training, the first in column '{}'; a constant history is forecast to go on",
          constant.size(),
          series.size(),
          reader.targets().get(constant.get(0).column()));
    }
    IntStream.range(0, covariates.known())
        .filter(covariates::isConstant)
        .forEach(
            column ->
                log.warn(
                    "the known column '{}' is constant in training, so its effect cannot be learned",
                    reader.known().get(column)));
  }

  private static void requireAsTrained(String option, int wanted, int trained) {
    if (wanted != 0 && wanted != trained) {
      throw new BadInputException(
              "the model was trained with "
                  + option
                  + "="
                  + trained
                  + "; train another for "
                  + wanted)
          .as(BadInputException.Kind.USAGE);
    }
  }
}
