package dev.espalier.cli.internal.commands;

import dev.espalier.core.Model;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of a command that runs a model file. */
final class StoredModelFlags {
  @Parameters(index = "0", paramLabel = "MODEL", description = "A model file.")
  String file = "";

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Changes an option that the model was stored with.")
  Map<String, String> settings = new LinkedHashMap<>();

  @Mixin CommonFlags common = new CommonFlags();

  Model load() {
    return common.builder().load(CommonFlags.path(file), settings);
  }

  /** The same, for a command that can also run a checkpoint as it stands. */
  Model loadOrOpenFolder() {
    return Files.isDirectory(CommonFlags.path(file))
        ? BertFolders.open(common.espalier(), file, settings)
        : load();
  }
}
