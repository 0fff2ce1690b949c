package dev.espalier.text.internal.classify;

import dev.espalier.formats.internal.text.Unicode;
import dev.espalier.toolkit.internal.folders.FolderFile;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Files that lie in a folder for each class.
 *
 * @param classes the class of each file, in their order. Files outside those folders have none.
 */
record ClassFolders(Map<FolderFile, String> classes) {
  /** The first folders that part the files name the classes, or else the last ones do. */
  static Optional<ClassFolders> of(List<FolderFile> files) {
    int deepest = files.stream().mapToInt(file -> file.folders().size()).max().orElse(0);
    for (int depth = 0; depth < deepest; depth++) {
      int level = depth;
      List<FolderFile> inside =
          files.stream().filter(file -> file.folders().size() > level).toList();
      ClassFolders first = by(inside, file -> file.folders().get(level));
      if (first.names().size() > 1) {
        return Stream.of(first, byParents(inside))
            .filter(each -> ClassNames.suitFolders(each.names()))
            .findFirst();
      }
    }
    return Optional.empty();
  }

  /** Each file has the class of the folder that it is in. */
  static ClassFolders byParents(List<FolderFile> files) {
    return by(files, file -> parent(file));
  }

  private static String parent(FolderFile file) {
    File folder =
        new File(file.source().name())
            .getAbsoluteFile()
            .toPath()
            .normalize()
            .toFile()
            .getParentFile();
    return folder == null ? "" : folder.getName();
  }

  private static ClassFolders by(List<FolderFile> files, Function<FolderFile, String> name) {
    Map<FolderFile, String> classes = new LinkedHashMap<>();
    files.forEach(file -> classes.put(file, Unicode.normalize(name.apply(file))));
    classes.values().removeIf(ClassNames::isPlaceholder);
    return new ClassFolders(classes);
  }

  Set<String> names() {
    return new TreeSet<>(classes.values());
  }

  List<FolderFile> files() {
    return List.copyOf(classes.keySet());
  }
}
