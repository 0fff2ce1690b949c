package dev.espalier.api;

/**
 * Which keys each query sees in {@link Tensor#attend}: those of its own sequence, and no others.
 *
 * @param queries where each sequence's queries lie
 * @param keys where its keys and values lie
 * @param causal whether a query sees no key after its own. A sequence's last query then goes with
 *     its last key, so that any further keys are a past, which all its queries see.
 */
public record AttentionMask(Packing queries, Packing keys, boolean causal) {
  public AttentionMask {
    if (queries.sequences() != keys.sequences()) {
      throw new IllegalArgumentException(
          queries.sequences() + " sequences of queries for " + keys.sequences() + " of keys");
    }
    for (int i = 0; causal && i < keys.sequences(); i++) {
      if (queries.length(i) > keys.length(i)) {
        throw new IllegalArgumentException(
            "a causal mask needs a key for each query, but sequence "
                + i
                + " has "
                + keys.length(i)
                + " for "
                + queries.length(i));
      }
    }
  }

  /** Each row sees its whole sequence. */
  public static AttentionMask full(Packing packing) {
    return new AttentionMask(packing, packing, false);
  }

  /** Each row sees its sequence up to and including itself. */
  public static AttentionMask causal(Packing packing) {
    return new AttentionMask(packing, packing, true);
  }

  /** How many of a sequence's keys, from its first, the query in the given place of it sees. */
  public int visible(int sequence, int place) {
    return keys.length(sequence) - (causal ? queries.length(sequence) - 1 - place : 0);
  }
}
