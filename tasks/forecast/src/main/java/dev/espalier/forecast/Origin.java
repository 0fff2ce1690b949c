package dev.espalier.forecast;

import dev.espalier.formats.series.Track;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One example: the row of a track from which on it is forecast.
 *
 * @param first whether it is the first of its source, whose answer has the header
 */
record Origin(Track track, int row, boolean first) {
  /** How many rows of each track these examples reach. Training sees no later ones. */
  static Map<Track, Integer> ends(List<Origin> origins) {
    Map<Track, Integer> ends = new LinkedHashMap<>();
    origins.forEach(origin -> ends.merge(origin.track(), origin.row() + 1, Math::max));
    return ends;
  }
}
