package dev.espalier.forecast;

import dev.espalier.formats.series.Track;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Cuts series into windows, by what was learned of the training rows. */
record Windows(Frame frame, Covariates covariates, Magnitudes magnitudes, int targets) {
  /** Where a window is, before it is cut. */
  record Place(Channel series, int origin) {}

  Window at(Place place) {
    return new Window(place.series(), place.origin(), frame, covariates, magnitudes);
  }

  /** One for each target. None can see its origin's row or any later. */
  Stream<Window> before(Origin origin) {
    return IntStream.range(0, targets)
        .mapToObj(
            column ->
                at(new Place(new Channel(origin.track(), column, origin.row()), origin.row())));
  }

  /**
   * Places to learn from, in time order: all, or a random draw if there are too many. They see no
   * row past the last of these examples.
   *
   * @param ahead how many steps each must have after it
   */
  List<Place> sample(List<Origin> training, int ahead, int most, RandomGenerator random) {
    Map<Track, Integer> ends = Origin.ends(training);
    List<Place> places = new ArrayList<>();
    for (Origin origin : training) {
      Channel first = new Channel(origin.track(), 0, ends.getOrDefault(origin.track(), 0));
      if (origin.row() >= frame.firstOrigin(first) && origin.row() + ahead <= first.end()) {
        places.add(new Place(first, origin.row()));
      }
    }
    long all = (long) places.size() * targets;
    LongStream chosen =
        all <= most ? LongStream.range(0, all) : random.longs(most, 0, all).sorted();
    return chosen
        .mapToObj(
            i -> {
              Place place = places.get((int) (i / targets));
              return new Place(
                  new Channel(place.series().track(), (int) (i % targets), place.series().end()),
                  place.origin());
            })
        .toList();
  }
}
