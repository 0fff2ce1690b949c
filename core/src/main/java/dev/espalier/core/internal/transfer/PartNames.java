package dev.espalier.core.internal.transfer;

import java.util.List;
import java.util.Set;

/** Names some of a model's parameters briefly. */
final class PartNames {
  private PartNames() {}

  /** The shortest beginnings of paths that hold all the chosen ones and no other. */
  static List<String> of(Set<String> chosen, Set<String> all) {
    List<String> others = all.stream().filter(path -> !chosen.contains(path)).toList();
    return chosen.stream().map(path -> shortest(path, others)).distinct().sorted().toList();
  }

  private static String shortest(String path, List<String> others) {
    for (int dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
      String beginning = path.substring(0, dot + 1);
      if (others.stream().noneMatch(other -> other.startsWith(beginning))) {
        return path.substring(0, dot);
      }
    }
    return path;
  }
}
