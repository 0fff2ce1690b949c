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

/** Trains and asks a tiny model, so that the launcher can archive the classes that this loads. */
final class DryRun {
  private DryRun() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory("espalier");
    Path data = folder.resolve("data.csv");
    Path model = folder.resolve("model.safetensors");
    try {
      Files.writeString(data, "text,label\n" + "a fine day,good\na poor day,bad\n".repeat(5));
      run(
          "train",
          "--task=classify",
          "--model=lstm",
          "--epochs=1",
          "--set=hidden=16",
          "--set=embedding=16",
          "--train=" + data,
          "--out=" + model);
      run("predict", model.toString());
    } finally {
      Files.deleteIfExists(data);
      Files.deleteIfExists(model);
      Files.delete(folder);
    }
  }

  private static void run(String... arguments) {
    InputStream in = new ByteArrayInputStream("a day".getBytes(UTF_8));
    OutputStream nowhere = OutputStream.nullOutputStream();
    if (Main.run(Console.of(in, nowhere, nowhere, false), arguments) != ExitStatus.OK) {
      throw new IllegalStateException(arguments[0] + " failed");
    }
  }
}
