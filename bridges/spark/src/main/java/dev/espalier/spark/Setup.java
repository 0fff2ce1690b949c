package dev.espalier.spark;

import dev.espalier.api.BadInputException;
import dev.espalier.core.Espalier;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/** What a stage's parameters say of Espalier itself, in a form that travels to executors. */
record Setup(Map<String, String> settings, int threads) implements Serializable {
  static void giveDefaults(EspalierParams<?> stage) {
    stage.setDefault(stage.inputCol(), "text");
    stage.setDefault(stage.predictionCol(), "prediction");
    stage.setDefault(stage.fieldsCol(), "");
    stage.setDefault(stage.errorCol(), "");
    stage.setDefault(stage.format(), "");
    stage.setDefault(stage.settings(), new String[0]);
    stage.setDefault(stage.threads(), 1);
  }

  static Setup of(EspalierParams<?> stage) {
    Map<String, String> settings = new HashMap<>();
    for (String setting : stage.getOrDefault(stage.settings())) {
      String[] sides = setting.split("=", 2);
      if (sides.length < 2) {
        throw BadInputException.in("settings", "'" + setting + "' has no value", "give key=value")
            .as(BadInputException.Kind.USAGE);
      }
      settings.put(sides[0], sides[1]);
    }
    return new Setup(settings, (int) stage.getOrDefault(stage.threads()));
  }

  /** Finds plug-ins through the thread's class loader, which in a task holds the job's jars. */
  Espalier espalier() {
    return Espalier.builder().threads(threads).build();
  }
}
