package dev.espalier.core;

import dev.espalier.api.task.Exhibit;
import java.util.List;

/**
 * A closer look at a trained model than its scores give.
 *
 * @param data the held-out set that was looked at: {@code dev}, or failing that the first test set
 * @param speed what the task counts (examples, words or tokens), predicted in a second
 */
public record Review(String data, List<Exhibit> exhibits, double speed) {
  public Review {
    exhibits = List.copyOf(exhibits);
  }
}
