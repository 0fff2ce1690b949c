package dev.espalier.text.internal.languagemodel;

import com.google.gson.JsonPrimitive;
import dev.espalier.api.BadInputException;
import dev.espalier.formats.JsonLines;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Omissions;
import dev.espalier.formats.Row;
import dev.espalier.formats.Table;
import dev.espalier.formats.internal.columns.ColumnRole;
import dev.espalier.formats.internal.columns.ColumnSample;
import dev.espalier.formats.internal.columns.IdColumns;
import dev.espalier.formats.internal.io.StrayCharacters;
import dev.espalier.toolkit.internal.documents.TextCells;
import dev.espalier.toolkit.internal.documents.UsualColumns;
import dev.espalier.toolkit.internal.heads.Placeholders;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes the texts out of a table, so that its keys, ids and labels are not learned as language.
 *
 * @param choice the user's, or ""
 * @param running whether the texts are learned or scored as one, and not each answered
 */
record TextColumn(String choice, boolean running) {
  private static final Logger log = LoggerFactory.getLogger(TextColumn.class);
  private static final int SAMPLE = 1000;
  private static final int FEWEST_NUMBERED = 4;

  /** Unlike prose, it has no space beside a delimiter. */
  private static final Pattern HEADER =
      Pattern.compile("\"?[\\w.:]*+\"?(?:[\t;|,]\"?\\w[\\w. ]*+\"?){1,200}");

  private static final Pattern NUMBERED = Pattern.compile("[^\\s\\d]{0,40}+\\d\\S{0,40}+\t");

  /** Returns nothing, and leaves the lines unread, if they are no table. */
  Optional<Stream<Line>> read(Lines lines, String format) {
    List<Line> sample = lines.peek(running ? SAMPLE : 1, SAMPLE);
    String kind = format.isEmpty() ? lines.extension() : format;
    if (sample.isEmpty()) {
      return Optional.empty();
    }
    if (kind.equals("jsonl") || (format.isEmpty() && opensJson(lines, sample))) {
      return Optional.of(texts(Table.json(lines, sample.size()), true));
    }
    boolean named = kind.equals("csv") || kind.equals("tsv");
    boolean numbered = areNumbered(sample);
    boolean headed = HEADER.matcher(sample.get(0).text()).matches();
    if (!named && !numbered && !headed) {
      return Optional.empty();
    }
    Table table =
        Table.delimited(
            lines,
            named ? SAMPLE : sample.size(),
            kind.equals("tsv") || (numbered && !named) ? "\t" : Table.DELIMITERS,
            ColumnRole.headerNames(role()));
    boolean hasColumn = role().findIfPresent(table).isPresent();
    boolean regular = table.evidence() != Table.Evidence.NONE;
    // A treebank's words are numbered too, and have more columns.
    boolean idAndText = numbered && table.columns().size() <= 3 && wordiest(table).isPresent();
    if (named ? hasColumn || regular : regular && (hasColumn || idAndText)) {
      return Optional.of(texts(table, false));
    }
    if (running && numbered) {
      log.warn(
          "{}: its lines are numbered rows, and are learned and scored whole;"
              + " keep only the text, or give --format lines if that is meant",
          lines.name());
    }
    return Optional.empty();
  }

  /** A text to score may be blank, and its answer must not wait for the next. */
  private boolean opensJson(Lines lines, List<Line> sample) {
    return (running || !sample.get(0).isBlank()) && Table.isJson(lines);
  }

  private static boolean areNumbered(List<Line> sample) {
    long numbered =
        sample.stream().filter(each -> NUMBERED.matcher(each.text()).lookingAt()).count();
    return numbered >= FEWEST_NUMBERED && 2 * numbered > sample.size();
  }

  private Stream<Line> texts(Table table, boolean json) {
    if (table.sample().isEmpty()) {
      return role().refuseRows(table, "texts");
    }
    int column = column(table);
    Stream<Line> texts =
        table
            .rows()
            .map(
                row ->
                    new Line(
                        table.file(),
                        row.line().number(),
                        StrayCharacters.cleaned(text(table, row, column, json))));
    if (!running) {
      return texts;
    }
    log.info(
        "{}: taking the text from column {}; --format lines takes whole lines",
        table.file(),
        table.describe(column));
    return Omissions.without(
        texts,
        text -> text.isBlank() || Placeholders.isMissingText(text.text().strip()),
        table.file(),
        "with no text");
  }

  /** A cell has lost the space around it, which a model of characters would score. */
  private static String text(Table table, Row row, int column, boolean json) {
    return json
            && JsonLines.parse(row.line()).get(table.columns().get(column))
                instanceof JsonPrimitive value
        ? value.getAsString()
        : TextCells.text(table, row, column);
  }

  /** A model keeps its choice, which later tables to predict need not have. */
  private int column(Table table) {
    OptionalInt named =
        running || role().isChosenIn(table) ? role().find(table) : role().usual(table);
    return named.orElseGet(
        () ->
            wordiest(table)
                .orElseThrow(
                    () ->
                        BadInputException.in(
                            table.file(),
                            "it is a table, and no column is plainly the text",
                            "give --format lines to read whole lines, or set text-column to one of "
                                + table.describeColumns())));
  }

  private static Optional<Integer> wordiest(Table table) {
    ColumnSample sample = ColumnSample.of(table);
    return sample
        .wordiest(1, sample.columns().filter(column -> !IdColumns.isIdOrCode(table, column)))
        .map(columns -> columns.get(0));
  }

  private ColumnRole role() {
    return ColumnRole.setBy("text-column", choice, UsualColumns.TEXTS);
  }
}
