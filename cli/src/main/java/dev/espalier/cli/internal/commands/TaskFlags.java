package dev.espalier.cli.internal.commands;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The first arguments of every command that learns: the task, or a recipe that names it. */
final class TaskFlags {
  @Parameters(
      arity = "0..1",
      paramLabel = "RECIPE.yaml",
      description = "Values for the flags that are not given.")
  @Nullable Path recipe;

  @Option(names = "--task", paramLabel = "NAME", description = "What to learn; see 'list'.")
  @Nullable String name;
}
