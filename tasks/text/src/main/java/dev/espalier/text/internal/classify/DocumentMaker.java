package dev.espalier.text.internal.classify;

import dev.espalier.api.task.Task;
import dev.espalier.formats.Limit;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.internal.text.Unicode;
import dev.espalier.toolkit.internal.documents.Document;
import dev.espalier.toolkit.internal.documents.MarkupFiles;
import dev.espalier.toolkit.internal.documents.TextCells;
import java.util.List;
import java.util.stream.Stream;

/** Makes the examples of {@code classify}, wherever their texts and labels were found. */
record DocumentMaker(ClassifyOptions options, Task.Purpose purpose) {
  /** The label is ignored in texts to predict. */
  Document of(Line line, String text, String label) {
    return of(options.text().read(text, line), label, line);
  }

  Document of(Line text, Line label) {
    String name = Unicode.trim(label.text()).replaceFirst("^__label__", "");
    return of(options.text().read(text.text(), text), name, label);
  }

  Document of(Sentence text, String label, Line labelLine) {
    if (purpose == Task.Purpose.UNLABELLED) {
      return new Document(List.of(text), "");
    }
    Document document = Document.labelled(List.of(text), label, labelLine);
    int colon = options.coarseLabels() ? document.label().indexOf(':') : -1;
    return colon < 0
        ? document
        : Document.labelled(List.of(text), document.label().substring(0, colon), labelLine);
  }

  /** All of a file as one text. */
  Document whole(Lines lines, String label) {
    Line first = new Line(lines.name(), 1, "");
    StringBuilder text = new StringBuilder();
    for (Line line = lines.next(); line != null; line = lines.next()) {
      Limit.LINE.check(text.append(line.text()).append('\n').length(), first);
    }
    return of(first, text.toString().strip(), label);
  }

  /** A file with a text of one class on each line. */
  Stream<Document> eachLine(Lines lines, String label) {
    MarkupFiles.refuse(
        lines.peek(ClassifyReader.SAMPLE).stream().filter(line -> !line.isBlank()).toList(),
        "take the texts out of it, one to a line");
    return lines.stream().filter(line -> !line.isBlank()).map(line -> of(line, line.text(), label));
  }

  /** One typed input, which is all text unless it is a JSON object that names its text. */
  Document typed(Line input) {
    ClassifyColumns columns = new ClassifyColumns(options, false);
    String text =
        TextCells.typedObject(input)
            .flatMap(
                table ->
                    columns.namedText(table).stream()
                        .mapToObj(column -> TextCells.text(table, table.sample().get(0), column))
                        .findFirst())
            .orElse(input.text());
    return of(input, text, "");
  }
}
