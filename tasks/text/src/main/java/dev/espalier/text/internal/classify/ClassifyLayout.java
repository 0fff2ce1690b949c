package dev.espalier.text.internal.classify;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.internal.text.Unicode;
import dev.espalier.toolkit.internal.folders.AlignedFiles;
import dev.espalier.toolkit.internal.folders.FolderFile;
import dev.espalier.toolkit.internal.heads.Labelled;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Works out where the labels of several files are: in each file, in a file of their own, or in the
 * names of the folders or of the files.
 */
final class ClassifyLayout {
  private static final Logger log = LoggerFactory.getLogger(ClassifyLayout.class);
  private static final Pattern TEXTS =
      AlignedFiles.role(
          "in|inputs?|texts?|sentences?|sents?|utterances?|quer(y|ies)|tweets?|docs?|documents?|reviews?|words|x|data");
  private static final int JUDGED_FILES = 40;
  private static final int MOST_NAMED = 8;

  private final Source source;
  private final ClassifyOptions options;
  private final Task.Purpose purpose;
  private final String format;
  private final DocumentMaker documents;
  private final Function<Source, Stream<Labelled>> byItself;

  /** Takes a source that has several files, and the way to read one that has its own labels. */
  ClassifyLayout(
      Source source,
      ClassifyOptions options,
      Task.Purpose purpose,
      Function<Source, Stream<Labelled>> byItself) {
    this.source = source;
    this.options = options;
    this.purpose = purpose;
    this.byItself = byItself;
    format = source.format().orElse("").toLowerCase(Locale.ROOT);
    documents = new DocumentMaker(options, purpose);
  }

  Stream<Labelled> read() {
    List<FolderFile> files = FolderFile.of(source);
    List<AlignedFiles> aligned =
        format.equals("documents") ? List.of() : AlignedFiles.among(source, files, List.of(TEXTS));
    if (!aligned.isEmpty()) {
      return aligned.stream().flatMap(this::aligned);
    }
    if (purpose == Task.Purpose.UNLABELLED) {
      return separately(files);
    }
    return switch (format) {
      case "" -> infer(files);
      case "documents" ->
          byFolders(
              files, ClassFolders.of(files).orElseGet(() -> ClassFolders.byParents(files)), true);
      case "lines" ->
          byNames(files)
              .or(() -> ClassFolders.of(files).map(folders -> byFolders(files, folders, false)))
              .orElseThrow(() -> unlabelled(files));
      default -> separately(files);
    };
  }

  private Stream<Labelled> infer(List<FolderFile> all) {
    Optional<ClassFolders> folders =
        ClassFolders.of(all).filter(found -> haveNoLabels(found.files()));
    if (folders.isPresent() && !all.stream().allMatch(ClassifyLayout::holdsUsualClass)) {
      boolean oneEach = folders.get().files().size() == folders.get().names().size();
      return byFolders(all, folders.get(), !oneEach);
    }
    List<FolderFile> answers =
        AlignedFiles.answersAmong(all).stream()
            .filter(file -> ClassNames.usualIn(file.stem()).isEmpty())
            .toList();
    List<FolderFile> files = all.stream().filter(file -> !answers.contains(file)).toList();
    List<FolderFile> plain = withoutLabels(files);
    if (!answers.isEmpty()
        && (files.isEmpty()
            || !plain.isEmpty()
            || !answers.stream().allMatch(ClassifyLayout::isListOfClasses))) {
      throw BadInputException.in(
          source.name(),
          "cannot tell which texts go with the labels in " + FolderFile.names(answers),
          "name the file of texts and that of labels, with a comma between, and call the second labels.txt");
    }
    if (plain.isEmpty()) {
      FolderFile.reportUnused(source, all, files, "as having no texts");
      return separately(files);
    }
    List<FolderFile> labelled =
        files.stream().filter(file -> !plain.contains(file) && !isBlank(file)).toList();
    if (!labelled.isEmpty()) {
      throw BadInputException.in(
          source.name(),
          "there are labels in "
              + FolderFile.names(labelled)
              + ", but none in "
              + FolderFile.names(plain),
          "name only the files with labels, or only a file for each class, with commas between");
    }
    ClassFolders parents = ClassFolders.byParents(files);
    if (parents.names().size() == 1
        && parents.names().stream().allMatch(ClassNames::isUsual)
        && !files.stream().allMatch(ClassifyLayout::holdsUsualClass)) {
      return byFolders(files, parents, true);
    }
    return byNames(files).orElseThrow(() -> unlabelled(files));
  }

  /** The answers of examples would recur. */
  private static boolean isListOfClasses(FolderFile file) {
    return file.sample().stream().map(Line::text).distinct().count() == file.sample().size();
  }

  private static boolean holdsUsualClass(FolderFile file) {
    return ClassNames.usualIn(file.stem()).isPresent() && !file.stem().matches(".*\\d.*");
  }

  /** A file of one line is a text, whatever its first word. */
  private boolean haveNoLabels(List<FolderFile> files) {
    int step = Math.max(1, files.size() / JUDGED_FILES);
    List<FolderFile> judged =
        IntStream.range(0, files.size())
            .filter(i -> i % step == 0)
            .mapToObj(files::get)
            .filter(file -> !isBlank(file))
            .toList();
    List<FolderFile> plain = judged.stream().filter(file -> !isStructured(file)).toList();
    return plain.size() * 2 > judged.size()
        && (plain.stream().allMatch(file -> file.sample().size() == 1)
            || !firstWords(plain).recur());
  }

  /** The files that are neither structured nor have a label before each text. */
  private List<FolderFile> withoutLabels(List<FolderFile> files) {
    List<FolderFile> unclear =
        files.stream()
            .filter(file -> !isStructured(file))
            .filter(
                file -> file.sample().size() == 1 || !firstWords(List.of(file)).arePlainlyLabels())
            .toList();
    if (unclear.isEmpty() || firstWords(unclear).arePlainlyLabels()) {
      return List.of();
    }
    Optional<List<String>> classes = ClassNames.of(unclear);
    if (classes.isEmpty()) {
      boolean oneLineEach =
          unclear.size() > 2 && unclear.stream().allMatch(file -> file.sample().size() == 1);
      FirstWords first = firstWords(unclear);
      return (oneLineEach ? first.recur() : first.objection().isEmpty()) ? List.of() : unclear;
    }
    boolean labelFirst =
        unclear.stream().allMatch(file -> firstWords(List.of(file)).areAll(file.stem()))
            || (unclear.stream().noneMatch(ClassifyLayout::holdsUsualClass) && startAlike(unclear));
    return labelFirst ? List.of() : unclear;
  }

  private static boolean startAlike(List<FolderFile> files) {
    return firstWords(files).recur()
        && files.stream()
            .limit(JUDGED_FILES)
            .allMatch(
                file ->
                    firstWords(List.of(file))
                        .areAmong(
                            firstWords(
                                files.stream().filter(other -> !other.equals(file)).toList())));
  }

  private static FirstWords firstWords(List<FolderFile> files) {
    return new FirstWords(files.stream().flatMap(file -> file.sample().stream()).toList());
  }

  private static boolean isBlank(FolderFile file) {
    return file.sample().isEmpty();
  }

  /** What cannot be seen is left to its own reader. */
  private boolean isStructured(FolderFile file) {
    return file.isNamedAsTable()
        || isBlank(file)
        || file.peek(lines -> new ClassifyReader(lines, options, purpose).isStructured())
            .orElse(true);
  }

  private Stream<Labelled> separately(List<FolderFile> files) {
    return files.stream().map(FolderFile::source).flatMap(byItself);
  }

  private Stream<Labelled> aligned(AlignedFiles files) {
    return purpose == Task.Purpose.UNLABELLED
        ? byItself.apply(files.texts().get(0).source().withFormat("lines"))
        : files.read().map(lines -> documents.of(lines.get(0), lines.get(1)));
  }

  private Stream<Labelled> byFolders(List<FolderFile> all, ClassFolders folders, boolean whole) {
    FolderFile.reportUnused(source, all, folders.files(), "as lying in no class's folder");
    announce("folders", folders.names(), whole);
    return folders.classes().entrySet().stream()
        .flatMap(file -> ofClass(file.getKey(), file.getValue(), whole));
  }

  private Optional<Stream<Labelled>> byNames(List<FolderFile> all) {
    List<FolderFile> files =
        all.stream().filter(file -> !ClassNames.isPlaceholder(file.stem())).toList();
    boolean lists =
        !format.isEmpty() || files.stream().allMatch(file -> isBlank(file) || isListOfTexts(file));
    return ClassNames.of(files)
        .filter(unused -> lists)
        .map(
            classes -> {
              FolderFile.reportUnused(source, all, files, "as having no class");
              announce("files", new TreeSet<>(classes), false);
              return IntStream.range(0, files.size())
                  .boxed()
                  .flatMap(i -> ofClass(files.get(i), Unicode.normalize(classes.get(i)), false));
            });
  }

  /** A file of one line is a document with a title, and one of numbers has no texts. */
  private static boolean isListOfTexts(FolderFile file) {
    return (file.sample().size() > 1 || holdsUsualClass(file))
        && file.sample().stream()
            .anyMatch(line -> line.text().codePoints().anyMatch(Character::isLetter));
  }

  private Stream<Labelled> ofClass(FolderFile file, String label, boolean whole) {
    return Lines.read(
            file.source(),
            lines ->
                whole ? Stream.of(documents.whole(lines, label)) : documents.eachLine(lines, label))
        .map(Labelled.class::cast);
  }

  private void announce(String named, Set<String> classes, boolean whole) {
    log.info(
        "{}: a text in each {}, and labels from the names of the {}: {}{}",
        source.name(),
        whole ? "file (--format lines takes one a line)" : "line",
        named,
        classes.stream().limit(MOST_NAMED).collect(Collectors.joining(", ")),
        classes.size() > MOST_NAMED ? " and " + (classes.size() - MOST_NAMED) + " more" : "");
  }

  private BadInputException unlabelled(List<FolderFile> files) {
    return BadInputException.in(
        source.name(),
        "found no labels in " + FolderFile.names(files) + ", nor classes in their names",
        "give each class a folder or a file of its name, add labels.txt with a line for each text, or give --format");
  }
}
