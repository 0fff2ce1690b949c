package dev.espalier.core.internal.model;

import dev.espalier.api.task.Task;
import dev.espalier.core.internal.engine.trace.Tracer;
import java.util.List;
import java.util.Optional;

/** The models that a task names: see {@link Task#defaultModel} and {@link Task#baseline}. */
public record ModelChoices(String usual, Optional<String> baseline) {
  /** Asks a task that has no model, and no runtime. */
  public static ModelChoices of(Installation installation, String task) {
    return of(installation, task, "");
  }

  /** The same, for a task that may need its model as soon as it is made. */
  public static ModelChoices of(Installation installation, String task, String model) {
    Task<?> asked =
        installation
            .assembler(List.of(installation.catalog().get(task, Task.class).defaults()))
            .task(task, model, new Tracer().parameters());
    return new ModelChoices(asked.defaultModel(), asked.baseline());
  }
}
