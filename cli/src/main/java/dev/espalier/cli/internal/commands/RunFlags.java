package dev.espalier.cli.internal.commands;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that {@code train} and {@code compare} share. */
final class RunFlags {
  @Mixin TaskFlags task = new TaskFlags();

  @Option(
      names = "--from",
      paramLabel = "MODEL",
      description = "A model file to go on from, which gives the task and the model.")
  @Nullable String from;

  @Option(
      names = "--train",
      paramLabel = "FILE",
      description = "Examples to learn from, or generated:NAME.")
  List<String> train = new ArrayList<>();

  @Option(
      names = "--dev",
      paramLabel = "FILE",
      description = "Examples that choose the best epoch (default: a share of the others).")
  List<String> dev = new ArrayList<>();

  @Option(names = "--test", paramLabel = "FILE", description = "Examples to score at the end.")
  List<String> test = new ArrayList<>();

  @Option(
      names = "--teacher",
      paramLabel = "MODEL",
      description = "A model file whose probabilities are learned too.")
  @Nullable String teacher;

  @Option(
      names = "--unlabelled",
      paramLabel = "FILE",
      description = "More inputs for the teacher to answer (default: made-up ones).")
  List<String> unlabelled = new ArrayList<>();

  @Option(names = "--epochs", paramLabel = "N", description = "Short for --set train.epochs=N.")
  @Nullable String epochs;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides all that is random (default: 1).")
  @Nullable String seed;

  @Option(
      names = "--data-seed",
      paramLabel = "N",
      description = "Decides the split and generated data (default: --seed).")
  @Nullable String dataSeed;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description =
          "Runs N seeds from --seed on, for a mean and a deviation. --out keeps the first.")
  @Nullable String seeds;

  @Option(
      names = "--folds",
      paramLabel = "K",
      description = "Cross-validates on K folds. --out keeps one more run, on all the data.")
  @Nullable String folds;

  @Option(names = "--json", description = "Prints an array of one object a model, with its runs.")
  boolean json;

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Sets an option; see 'info'.")
  Map<String, String> settings = new LinkedHashMap<>();

  @Option(names = "--no-baseline", description = "Does not train the task's baseline as well.")
  boolean noBaseline;

  @Option(names = "--resume", description = "Goes on from where the same command was stopped.")
  boolean resume;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "A page to write, with learning curves and errors.")
  @Nullable String report;
}
