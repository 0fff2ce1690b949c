package dev.espalier.cli.internal.commands;

import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import java.util.HashMap;
import java.util.Map;

/** Lets a checkpoint's folder stand where a command takes a model or a state dict. */
final class BertFolders {
  private BertFolders() {}

  /** A model that gives the checkpoint's vectors. */
  static Model open(Espalier espalier, String folder, Map<String, String> settings) {
    Map<String, String> all = new HashMap<>(settings);
    all.put("bert.folder", folder);
    return espalier.pretrained("embed", "bert", all);
  }
}
