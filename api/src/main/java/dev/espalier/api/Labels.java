package dev.espalier.api;

import java.util.List;

/** The labels that a task's training data has, such as the relations that a parser can give. */
public record Labels(List<String> names) {
  public Labels {
    names = List.copyOf(names);
  }
}
