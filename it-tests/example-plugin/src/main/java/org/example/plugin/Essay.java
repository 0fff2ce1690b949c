package org.example.plugin;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Task;
import java.util.List;

/** A text, and its grade or NaN. */
record Essay(List<String> words, double grade) {
  /** Reads a line of words, which a tab and a grade may follow. */
  static Essay parse(String line, String file, long number, Task.Purpose purpose) {
    String[] cells = line.split("\t", 2);
    List<String> words = List.of(cells[0].strip().split("\\s+", -1));
    if (purpose == Task.Purpose.UNLABELLED) {
      return new Essay(words, Double.NaN);
    }
    if (cells.length < 2 || !cells[1].strip().matches("-?\\d{1,9}(\\.\\d+)?")) {
      throw BadInputException.at(
          file, number, "there is no grade", "end the line with a tab and a number");
    }
    return new Essay(words, Double.parseDouble(cells[1]));
  }
}
