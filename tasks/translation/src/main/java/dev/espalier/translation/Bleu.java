package dev.espalier.translation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Corpus BLEU against one reference, as Moses' multi-bleu.perl defines it: from 0 to 100. */
final class Bleu {
  private static final int ORDERS = 4;

  private final long[] matched = new long[ORDERS];
  private final long[] proposed = new long[ORDERS];
  private long referenceLength;

  /** Adds a sentence, and returns how many n-grams the two sides do not share. */
  int add(List<String> translation, List<String> reference) {
    int unshared = 0;
    referenceLength += reference.size();
    for (int n = 1; n <= ORDERS; n++) {
      Map<List<String>, Integer> unmatched = new HashMap<>();
      for (int end = n; end <= reference.size(); end++) {
        unmatched.merge(reference.subList(end - n, end), 1, Integer::sum);
        unshared++;
      }
      for (int end = n; end <= translation.size(); end++) {
        boolean match = unmatched.merge(translation.subList(end - n, end), -1, Integer::sum) >= 0;
        proposed[n - 1]++;
        matched[n - 1] += match ? 1 : 0;
        unshared += match ? -1 : 1;
      }
    }
    return unshared;
  }

  /** Nothing is smoothed, so it is 0 unless some 4-gram matches. */
  double score() {
    if (matched[ORDERS - 1] == 0) {
      return 0;
    }
    double logPrecisions = 0;
    for (int n = 0; n < ORDERS; n++) {
      logPrecisions += Math.log((double) matched[n] / proposed[n]);
    }
    double logBrevity = Math.min(0, 1 - 1 / lengthRatio());
    return 100 * Math.exp(logBrevity + logPrecisions / ORDERS);
  }

  /** The translations' words over the references'. */
  double lengthRatio() {
    return (double) proposed[0] / Math.max(1, referenceLength);
  }
}
