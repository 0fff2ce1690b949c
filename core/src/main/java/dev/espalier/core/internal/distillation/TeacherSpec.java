package dev.espalier.core.internal.distillation;

import dev.espalier.api.task.Source;
import java.util.List;

/**
 * Whom a run learns from besides its labels.
 *
 * @param unlabelled further inputs for the teacher to answer; with none, some are made up
 */
public record TeacherSpec(Teacher teacher, List<Source> unlabelled) {
  /** The key of the unlabelled data in a model's provenance. */
  public static final String UNLABELLED = "unlabelled data";

  public TeacherSpec {
    unlabelled = List.copyOf(unlabelled);
  }
}
