package dev.espalier.cli;

import dev.espalier.core.Model;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of a command that runs a model file. */
final class StoredModel {
  @Parameters(index = "0", paramLabel = "MODEL", description = "A model file.")
  String file = "";

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Changes an option that the model was stored with.")
  Map<String, String> settings = new LinkedHashMap<>();

  @Mixin Common common = new Common();

  Model load() {
    return common.espalier().load(Common.path(file), settings);
  }
}
