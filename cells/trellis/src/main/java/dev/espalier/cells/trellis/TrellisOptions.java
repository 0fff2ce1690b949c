package dev.espalier.cells.trellis;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Option;
import dev.espalier.api.Shape;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The settings of {@code trellis}. */
record TrellisOptions(
    @Option(value = "4", min = 1, max = 10000, help = "Number of levels, which share one kernel.")
        int levels,
    @Option(value = "1,1,2,4", help = "How far back each level reads; the list repeats as needed.")
        String dilations,
    @Option(value = "0", min = 0, help = "Show only the last so many channels; 0 for all.")
        int outputChannels,
    @Option(value = "exact", help = "What a window of running text sees of the one before it.")
        History.Kind history,
    @Option(
            value = "0",
            min = 0,
            max = 0.99,
            help = "Dropout with one mask for all steps and levels of a sequence.")
        double hiddenDropout,
    @Option(value = "0", min = 0, max = 0.99, help = "Dropout on the kernel that reads the state.")
        double weightDropout,
    @Option(value = "false", help = "Learn the kernels' norms apart from their directions.")
        boolean weightNorm,
    @Option(
            value = "0",
            min = 0,
            help = "Also train on every so many levels below the top; 0 for none.")
        int auxiliaryEvery,
    @Option(
            value = "0.3",
            min = 0,
            needs = "auxiliary-every",
            help = "Weight in the loss of each such level.")
        double auxiliaryWeight) {

  private static final int MOST_DILATION = 65536;

  /** The dilation of each level, from the lowest. */
  List<Integer> dilationByLevel() {
    List<Integer> listed = Stream.of(dilations.split(",", -1)).map(this::dilation).toList();
    return IntStream.range(0, levels).mapToObj(level -> listed.get(level % listed.size())).toList();
  }

  int width(Shape shape) {
    if (outputChannels > shape.hidden()) {
      throw new BadInputException(
          "trellis.output-channels is "
              + outputChannels
              + ", but the state has only "
              + shape.hidden()
              + " channels; lower it, or raise hidden");
    }
    return outputChannels == 0 ? shape.hidden() : outputChannels;
  }

  boolean supervises(int level) {
    return auxiliaryEvery > 0 && level < levels && (levels - level) % auxiliaryEvery == 0;
  }

  private int dilation(String entry) {
    int value = entry.strip().matches("[0-9]{1,9}") ? Integer.parseInt(entry.strip()) : 0;
    if (value < 1 || value > MOST_DILATION) {
      throw new BadInputException(
          "trellis.dilations cannot be '"
              + dilations
              + "'; give whole numbers from 1 to "
              + MOST_DILATION
              + " with commas between them, such as 1,2,4");
    }
    return value;
  }
}
