package dev.espalier.text.internal.classify;

import dev.espalier.toolkit.internal.folders.AlignedFiles;
import dev.espalier.toolkit.internal.folders.FolderFile;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Takes classes from the names of files and folders. */
final class ClassNames {
  private static final Pattern USUAL =
      AlignedFiles.role("pos|neg|positive|negative|neutral|good|bad|spam|ham|subjective|objective");

  /** Names for a share of the data, or for one side of it. */
  private static final Pattern PART =
      AlignedFiles.role(
          "(train(ing)?|dev|val|validation|test|part|shard|chunk|fold|batch|split|data|corpus)\\d*|all|extra"
              + "|in|out|inputs?|outputs?|src|tgt|source|target|texts?|tags|ids?|toks|premises?|hypothes[ie]s|x[a-z]{2}(?<!xml|xss)");

  private static final Pattern NO_CLASS = Pattern.compile("(?i)unsup(ervised)?|unlabell?ed");

  private ClassNames() {}

  static boolean isUsual(String word) {
    return USUAL.matcher(word).matches();
  }

  /** Whether it names the texts that have no class. */
  static boolean isPlaceholder(String name) {
    return NO_CLASS.matcher(name).matches();
  }

  /** The one usual class in the name of a file, as in pos.txt or polarity.neg. */
  static Optional<String> usualIn(String file) {
    List<String> found =
        USUAL.matcher(file.replaceAll(".*[/\\\\]", "")).results().map(MatchResult::group).toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  /** Whether the names of some folders can be classes. Small numbers can, but years cannot. */
  static boolean suitFolders(Collection<String> names) {
    return names.size() > 1
        && !names.stream()
            .allMatch(name -> PART.matcher(name).matches() || name.matches("\\d{4}[\\d_-]*"))
        && names.stream().noneMatch(name -> name.matches("(?i)train(ing)?"));
  }

  /** The class of each file: what sets its name apart. None if they seem to be parts or sides. */
  static Optional<List<String>> of(List<FolderFile> files) {
    List<String> usual = files.stream().flatMap(file -> usualIn(file.stem()).stream()).toList();
    if (usual.size() == files.size()
        && (files.size() == 1 || Set.copyOf(usual).size() > 1)
        && !differFurther(files, usual)) {
      return Optional.of(usual);
    }
    List<String> names = distinguishing(files.stream().map(FolderFile::stem).toList());
    boolean classes =
        names.stream().map(name -> name.replaceAll("\\d", "")).distinct().count() > 1
            && names.stream()
                .noneMatch(
                    name ->
                        name.length() < 2
                            || PART.matcher(name).matches()
                            || name.matches("(?i)(.*[._ -])?train(ing)?([._ -].*)?"));
    return classes ? Optional.of(names) : Optional.empty();
  }

  /** As very_good.txt does from good.txt, but not pos_2.txt from pos_1.txt. */
  private static boolean differFurther(List<FolderFile> files, List<String> usual) {
    return Set.copyOf(usual).size() < files.size()
        && files.stream()
                .map(
                    file ->
                        PART.matcher(USUAL.matcher(file.stem()).replaceAll(""))
                            .replaceAll("")
                            .replaceAll("[\\W\\d_]", ""))
                .distinct()
                .count()
            > 1;
  }

  /** The names without the words that all start or end with. */
  private static List<String> distinguishing(List<String> names) {
    List<String> rest = names;
    for (Pattern end :
        List.of(Pattern.compile("^[^._ -]*[._ -]"), Pattern.compile("[._ -][^._ -]*$"))) {
      while (isShared(end, rest)) {
        rest = rest.stream().map(name -> end.matcher(name).replaceFirst("")).toList();
      }
    }
    return rest;
  }

  private static boolean isShared(Pattern end, List<String> names) {
    Set<String> ends =
        names.stream()
            .map(name -> end.matcher(name).results().map(MatchResult::group).findFirst().orElse(""))
            .collect(Collectors.toSet());
    return ends.size() == 1 && !ends.contains("");
  }
}
