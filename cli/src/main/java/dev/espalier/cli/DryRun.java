package dev.espalier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.espalier.cli.internal.console.Console;
import dev.espalier.cli.internal.console.ExitStatus;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Trains and asks tiny models, so that the launcher can archive the classes that this loads. */
final class DryRun {
  private static final String SENTENCE =
      "1\ta\t_\tDET\tDT\t_\t2\tdet\t_\t_\n2\tday\t_\tNOUN\tNN\t_\t0\troot\t_\t_\n\n";

  private DryRun() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory("espalier");
    Path data = folder.resolve("data");
    Path model = folder.resolve("model.safetensors");
    try {
      Files.writeString(data, "text,label\n" + "a fine day,good\na poor day,bad\n".repeat(5));
      for (String cell : List.of("lstm", "sru")) {
        trainAndAsk("classify", cell, data, model, "a day");
      }
      trainAndAsk("language-model", "lstm", data, model, "a day");
      Files.writeString(data, SENTENCE.repeat(10));
      trainAndAsk("tag", "lstm", data, model, "a day");
      trainAndAsk("parse", "easy-first", data, model, SENTENCE);
    } finally {
      Files.deleteIfExists(data);
      Files.deleteIfExists(model);
      Files.delete(folder);
    }
  }

  private static void trainAndAsk(String task, String cell, Path data, Path model, String input) {
    run(
        "",
        "train",
        "--task=" + task,
        "--model=" + cell,
        "--epochs=1",
        "--set=hidden=16",
        "--set=embedding=16",
        "--train=" + data,
        "--out=" + model);
    run(input, "predict", model.toString());
    run(input, "predict", model.toString(), "--json", "--threads=1");
  }

  private static void run(String input, String... arguments) {
    InputStream in = new ByteArrayInputStream(input.getBytes(UTF_8));
    OutputStream nowhere = OutputStream.nullOutputStream();
    if (Main.run(Console.of(in, nowhere, nowhere, false), arguments) != ExitStatus.OK) {
      throw new IllegalStateException(arguments[0] + " failed");
    }
  }
}
