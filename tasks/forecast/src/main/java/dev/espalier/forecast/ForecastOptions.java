package dev.espalier.forecast;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Option;
import dev.espalier.formats.series.PanelOptions;
import java.util.List;
import java.util.stream.Stream;

/** The settings of {@code forecast}. */
record ForecastOptions(
    @Option(value = "0", min = 0, max = 10_000, help = "Steps to forecast; 0 for one season.")
        int horizon,
    @Option(
            value = "0",
            min = 0,
            max = 4096,
            help = "Steps of history to read; 0 to suit the data.")
        int window,
    @Option(
            value = "0",
            min = 0,
            max = 4096,
            help = "Steps in a season; 0 to infer it, 1 for none.")
        int season,
    @Option(value = "", help = "Quantiles to give too, such as 0.1,0.9 for an 80% range.")
        String quantiles,
    @Option(value = "128", min = 1, max = 65536, help = "Width of the encoder.") int hidden,
    @Option(value = "0.1", min = 0, max = 0.99, help = "Dropout before and after it.")
        double dropout,
    @Option(
            value = "true",
            help = "Mix in the baselines, as far as that helps on development data.")
        boolean blend,
    @Option(value = "16000", min = 1, help = "The most windows in an epoch, drawn at random.")
        int epochWindows,
    PanelOptions columns) {

  /** In rising order. */
  List<Double> levels() {
    return Stream.of(quantiles.split(",", -1))
        .filter(level -> !level.isBlank())
        .map(ForecastOptions::level)
        .distinct()
        .sorted()
        .toList();
  }

  private static double level(String text) {
    if (!text.strip().matches("0?\\.\\d*[1-9]\\d*")) {
      throw new BadInputException(
              "'"
                  + text
                  + "' is no quantile; give numbers between 0 and 1, such as quantiles=0.1,0.9")
          .as(BadInputException.Kind.USAGE);
    }
    return Double.parseDouble(text);
  }
}
