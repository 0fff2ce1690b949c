package dev.espalier.formats.series;

import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts where one file's rows are not evenly spaced, though a model takes them to be. */
final class Irregularities {
  private static final Logger log = LoggerFactory.getLogger(Irregularities.class);

  private final String file;
  private final Spacing spacing;
  private long rows;
  private long repeats;
  private long gaps;
  private long absent;
  private long longestGap;
  private @Nullable Reading firstRepeat;
  private @Nullable Reading afterLongestGap;
  private @Nullable Reading firstClockChange;

  Irregularities(String file, Spacing spacing) {
    this.file = file;
    this.spacing = spacing;
  }

  /** Takes each row with the one before it in its series. */
  void note(Reading row, @Nullable Reading before) {
    rows++;
    if (before == null || row.time().isEmpty()) {
      return;
    }
    long skipped = spacing.absent(before, row);
    if (spacing.isClockChange(before, row)) {
      firstClockChange = firstClockChange == null ? row : firstClockChange;
    } else if (row.moment() == before.moment()) {
      firstRepeat = repeats++ == 0 ? row : firstRepeat;
    } else if (skipped > 0) {
      gaps++;
      absent += skipped;
      afterLongestGap = skipped > longestGap ? row : afterLongestGap;
      longestGap = Math.max(longestGap, skipped);
    }
  }

  void report() {
    if (firstClockChange != null) {
      log.warn(
          "{}:{}: the local clock seems to change by an hour at {}; the rows keep their order",
          file,
          firstClockChange.line(),
          firstClockChange.time());
    }
    if (firstRepeat != null) {
      log.warn(
          "{}:{}: {} of {} rows repeat the time of another, first {}, and each counts as a step;"
              + " remove duplicates, or if the file holds several series, set id-column (to"
              + " forecast them, with --task forecast)",
          file,
          firstRepeat.line(),
          repeats,
          rows,
          firstRepeat.time());
    }
    if (afterLongestGap != null) {
      log.warn(
          "{}:{}: no rows for {}, in {} before {}; the rows on either side count as neighbours",
          file,
          afterLongestGap.line(),
          spacing.describe(absent),
          gaps == 1 ? "a gap" : gaps + " gaps, the longest",
          afterLongestGap.time());
    }
  }
}
