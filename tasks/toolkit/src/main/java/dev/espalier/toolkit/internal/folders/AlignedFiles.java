package dev.espalier.toolkit.internal.folders;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.formats.Line;
import dev.espalier.formats.internal.io.Lockstep;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Files of texts with a file of their answers beside them, line for line. */
public record AlignedFiles(List<FolderFile> texts, FolderFile answers) {
  private static final Logger log = LoggerFactory.getLogger(AlignedFiles.class);
  private static final Pattern ANSWERS =
      role("labels?|lbl|class(es)?|categor(y|ies)|intents?|targets?|y|gold|scores?|sim|gs");

  /** In a folder with more files than this, they are documents or parts. */
  private static final int MOST_FILES = 30;

  /** Finds one of some words in the name of a file. */
  public static Pattern role(String words) {
    return Pattern.compile("(?i)(?<![a-z0-9])(" + words + ")(?![a-z0-9])");
  }

  /** The files that have nothing but an answer on each line. */
  public static List<FolderFile> answersAmong(List<FolderFile> files) {
    Map<List<String>, Long> sizes =
        files.stream().collect(Collectors.groupingBy(FolderFile::folders, Collectors.counting()));
    return files.stream()
        .filter(file -> sizes.getOrDefault(file.folders(), 0L) <= MOST_FILES && holdsAnswers(file))
        .toList();
  }

  private static boolean holdsAnswers(FolderFile file) {
    if (file.isNamedAsTable()) {
      return false;
    }
    List<String> lines = file.sample().stream().map(line -> line.text().strip()).toList();
    int different = Set.copyOf(lines).size();
    boolean words = lines.stream().allMatch(line -> line.matches("\\S+"));
    if (lines.size() < 2
        || lines.stream()
            .anyMatch(line -> line.contains("\t") || line.matches("__label__\\S+\\s.*"))) {
      return false;
    }
    return ANSWERS.matcher(file.stem()).find()
        ? words
            || (different * 2 <= lines.size()
                && lines.stream().allMatch(line -> line.matches("\\S+(\\s+\\S+){0,3}")))
        : words && different > 1 && different * 4 <= lines.size();
  }

  /**
   * Finds the texts for each file of answers, and says which other files are then left out.
   *
   * @param roles what the name of each file of texts has, as {@link #role} gives it
   */
  public static List<AlignedFiles> among(
      Source source, List<FolderFile> files, List<Pattern> roles) {
    List<FolderFile> answers = answersAmong(files);
    List<FolderFile> named =
        answers.stream().filter(file -> ANSWERS.matcher(file.stem()).find()).toList();
    List<AlignedFiles> sets = new ArrayList<>();
    List<FolderFile> used = new ArrayList<>();
    // A user who names just the files of one set may keep them in different folders.
    boolean oneSet = named.size() == 1 && files.size() == roles.size() + 1;
    for (FolderFile answer : named.isEmpty() ? answers : named) {
      List<FolderFile> beside =
          files.stream()
              .filter(file -> oneSet || file.folders().equals(answer.folders()))
              .filter(file -> !answers.contains(file) && !file.isNamedAsTable())
              .toList();
      List<FolderFile> texts =
          roles.stream()
              .flatMap(role -> partner(answer, beside, role).stream())
              .distinct()
              .toList();
      if (texts.isEmpty() && roles.size() == 1 && beside.size() == 1 && !named.isEmpty()) {
        texts = beside;
      }
      if (texts.size() == roles.size()) {
        if (!Collections.disjoint(used, texts)) {
          throw BadInputException.in(
              source.name(),
              "several files could have the answers for " + FolderFile.names(texts),
              "name the texts and one of them, with a comma between");
        }
        sets.add(new AlignedFiles(texts, answer));
        used.addAll(texts);
        used.add(answer);
      }
    }
    if (!sets.isEmpty()) {
      FolderFile.reportUnused(source, files, used, "as neither the texts nor their answers");
    }
    return sets;
  }

  /** Of several with the role, it is the one whose name is otherwise like that of the answers. */
  private static Optional<FolderFile> partner(
      FolderFile answers, List<FolderFile> beside, Pattern role) {
    String own = rest(answers, ANSWERS);
    List<FolderFile> all =
        beside.stream().filter(file -> role.matcher(file.stem()).find()).toList();
    List<FolderFile> alike =
        beside.stream()
            .filter(file -> rest(file, role).equals(own))
            .filter(file -> all.isEmpty() || all.contains(file))
            .toList();
    return Stream.of(alike, all)
        .filter(found -> found.size() == 1)
        .map(found -> found.get(0))
        .findFirst();
  }

  private static String rest(FolderFile file, Pattern role) {
    return role.matcher(file.stem()).replaceAll("").replaceAll("[\\W_]", "");
  }

  /** For each example the lines of its texts, and last that of its answer. */
  public Stream<List<Line>> read() {
    log.info("{}: answers for the lines of {}", answers.source().name(), FolderFile.names(texts));
    return inStep(
            Stream.concat(texts.stream(), Stream.of(answers)).map(FolderFile::source).toList())
        .filter(lines -> !isHeader(lines.get(texts.size())));
  }

  /** A line of each file for every example. */
  public static Stream<List<Line>> inStep(List<Source> files) {
    return Lockstep.read(files)
        .map(
            lines ->
                lines.stream()
                    .map(line -> new Line(line.file(), line.number(), line.text()))
                    .toList());
  }

  private static boolean isHeader(Line answer) {
    boolean header =
        answer.number() == 1
            && answer.text().strip().matches("(?i)labels?|class|category|intent|score");
    if (header) {
      log.info("{}:1: taking this line as the header", answer.file());
    }
    return header;
  }
}
