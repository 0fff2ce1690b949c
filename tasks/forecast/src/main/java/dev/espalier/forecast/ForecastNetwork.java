package dev.espalier.forecast;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import dev.espalier.forecast.Windows.Place;
import dev.espalier.formats.series.Track;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Trains, backtests and runs a {@link Forecaster}. */
final class ForecastNetwork implements Network<Origin> {
  private static final Logger log = LoggerFactory.getLogger(ForecastNetwork.class);

  /** The ridge is fitted to as many windows as so many multiplications allow. */
  private static final double RIDGE_WORK = 3e9;

  private static final int MOST_RIDGE_WINDOWS = 100_000;

  private final Forecaster forecaster;
  private final Windows windows;
  private final Frame frame;
  private final Answers answers;
  private final List<String> known;
  private final Set<String> neverNegative;
  private final ForecastOptions options;
  private final AtomicBoolean warned = new AtomicBoolean();
  private final AtomicBoolean warnedOfRange = new AtomicBoolean();

  ForecastNetwork(
      Forecaster forecaster,
      Windows windows,
      Answers answers,
      List<String> known,
      Set<String> neverNegative,
      ForecastOptions options) {
    this.forecaster = forecaster;
    this.windows = windows;
    this.answers = answers;
    this.known = known;
    this.neverNegative = neverNegative;
    this.options = options;
    frame = windows.frame();
  }

  @Override
  public Map<Tensor, double[]> calibrate(List<Origin> training, int epochs) {
    if (epochs > 0) {
      return Map.of();
    }
    double affordable = RIDGE_WORK / frame.window() / (frame.window() + frame.horizon());
    int most = (int) Math.max(8.0 * frame.window(), Math.min(MOST_RIDGE_WINDOWS, affordable));
    List<Place> places = windows.sample(training, frame.horizon(), most, new SplittableRandom(0));
    return forecaster.valuesOf(Ridge.fit(frame, places.size(), i -> windows.at(places.get(i))));
  }

  @Override
  public List<Batch> batches(List<Origin> examples, Batching batching) {
    List<Place> places = windows.sample(examples, 1, options.epochWindows(), batching.random());
    if (places.isEmpty()) {
      throw new BadInputException(
              "no series has two values to learn from; give longer ones, or set id-column")
          .as(BadInputException.Kind.DATA);
    }
    return batching.shuffled(
        places, place -> 1, batch -> forecaster.loss(batch.stream().map(windows::at).toList()));
  }

  @Override
  public Scorer<Origin> scorer() {
    return new Rolling();
  }

  @Override
  public List<Prediction> predict(List<Origin> batch) {
    List<Forecast> forecasts = forecast(batch.stream().flatMap(windows::before));
    if (!answers.levels().isEmpty()
        && forecasts.stream().anyMatch(each -> each.window().scale() == 0)
        && !warnedOfRange.getAndSet(true)) {
      log.warn(
          "a history that is constant, or of one row, shows no spread, so its range has no width");
    }
    int targets = windows.targets();
    return IntStream.range(0, batch.size())
        .mapToObj(
            i ->
                answers.of(
                    batch.get(i),
                    forecasts.subList(i * targets, (i + 1) * targets),
                    steps(batch.get(i))))
        .toList();
  }

  /** As far as the known columns are given. */
  private int steps(Origin origin) {
    Track track = origin.track();
    int given =
        (int)
            IntStream.range(origin.row(), origin.row() + frame.horizon())
                .takeWhile(
                    row ->
                        IntStream.range(0, known.size())
                            .noneMatch(column -> Double.isNaN(track.known(column, row))))
                .count();
    if (given == 0) {
      throw BadInputException.in(
          track.file(),
          "the future of '"
              + String.join("', '", known)
              + "' is not given"
              + (track.id().isEmpty() ? "" : " for " + String.join(", ", track.id().values())),
          "add "
              + frame.horizon()
              + " rows from "
              + track.time(origin.row())
              + " on, with that filled in and the targets empty");
    }
    if (given < frame.horizon() && !warned.getAndSet(true)) {
      log.warn(
          "{}: the known columns are given for only {} of the {} steps, so the forecast ends there",
          track.file(),
          given,
          frame.horizon());
    }
    return given;
  }

  private List<Forecast> forecast(Stream<Window> cut) {
    return forecaster.forecast(cut.toList(), this::floor);
  }

  private double floor(Window window) {
    boolean positive =
        neverNegative.contains(answers.targets().get(window.series.column()))
            && Arrays.stream(window.plain()).allMatch(value -> value >= 0);
    return positive ? 0 : Double.NEGATIVE_INFINITY;
  }

  /**
   * Scores every origin with a whole window before it and a whole horizon after, or failing that
   * what there is.
   */
  private final class Rolling implements Scorer<Origin> {
    private final Backtest whole = new Backtest(answers.levels().size());
    private final Backtest cutShort = new Backtest(answers.levels().size());

    @Override
    public void add(List<Origin> batch) {
      List<Origin> origins =
          batch.stream()
              .filter(
                  origin ->
                      hasHistory(origin)
                          && (whole.isEmpty() || hasHorizon(origin.track(), origin.row())))
              .toList();
      for (Forecast forecast :
          forecast(origins.stream().flatMap(windows::before).filter(window -> !window.isEmpty()))) {
        Window window = forecast.window();
        (hasHorizon(window.series.track(), window.origin) ? whole : cutShort).add(forecast);
        if (window.origin < frame.window() && !warned.getAndSet(true)) {
          log.warn(
              "{}: a series is shorter than the window of {} and the horizon of {} together, so its end is scored from less history; start the file earlier",
              window.series.track().file(),
              frame.window(),
              frame.horizon());
        }
      }
    }

    @Override
    public Scores scores() {
      return scored().scores();
    }

    @Override
    public List<Exhibit> exhibits() {
      return scored().plots(answers.targets(), answers.levels());
    }

    @Override
    public Map<Tensor, double[]> tuned() {
      Tuning tuning = scored().tuning;
      List<Double> levels = answers.levels();
      double[] blend = options.blend() ? tuning.blend(frame.horizon()) : Tuning.modelAlone();
      double range = levels.isEmpty() ? 0 : levels.get(levels.size() - 1) - levels.get(0);
      return Map.of(
          forecaster.blend,
          blend,
          forecaster.spread,
          new double[] {tuning.spread(blend, range).orElse(1)});
    }

    private Backtest scored() {
      return whole.isEmpty() ? cutShort : whole;
    }

    private boolean hasHistory(Origin origin) {
      return origin.row() >= Math.min(frame.window(), origin.track().observed() - frame.horizon());
    }

    private boolean hasHorizon(Track track, int row) {
      return row + frame.horizon() <= track.observed();
    }
  }
}
