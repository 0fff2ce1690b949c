package dev.espalier.benchmarks.outside;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Installs programs from conda-forge. */
public final class Conda {
  private Conda() {}

  /** A folder in the user's cache. */
  public static Path cached(String name) {
    return Path.of(
        Objects.requireNonNullElse(
            System.getenv("XDG_CACHE_HOME"), System.getProperty("user.home") + "/.cache"),
        "espalier",
        name);
  }

  /**
   * Returns the program, once micromamba has installed the packages into the folder if it was not
   * there.
   */
  public static Path program(Path folder, String name, List<String> packages)
      throws IOException, InterruptedException {
    Path program = folder.resolve("bin").resolve(name);
    if (!Files.isExecutable(program)) {
      List<String> command =
          new ArrayList<>(
              List.of(
                  "micromamba",
                  "create",
                  "-q",
                  "-y",
                  "-p",
                  folder.toString(),
                  "-c",
                  "conda-forge"));
      command.addAll(packages);
      ProcessBuilder micromamba = new ProcessBuilder(command).inheritIO();
      micromamba.environment().put("CONDA_OVERRIDE_CUDA", "");
      if (micromamba.start().waitFor() != 0) {
        throw new IOException("micromamba could not install " + packages + " into " + folder);
      }
    }
    return program;
  }
}
