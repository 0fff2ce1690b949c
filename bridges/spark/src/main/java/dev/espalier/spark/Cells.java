package dev.espalier.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.to_json;
import static org.apache.spark.sql.functions.when;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;

/**
 * Makes the cells of a column into what a task reads.
 *
 * @param format the user's choice, or ""
 */
record Cells(String column, Kind kind, String format) implements Serializable {
  private static final int EXCERPT = 60;

  /** How a cell is read. */
  enum Kind {
    /** As one text, whatever it looks like. */
    TEXT,
    /** As a row of a table, which travels as JSON. */
    ROW,
    /** As words if it is one line without tabs, and else as a file. */
    SENTENCE,
    /** As a file of the task's. */
    FILE
  }

  static Cells of(EspalierParams<?> stage, StructType schema, String task, boolean labelled) {
    String column = stage.getOrDefault(stage.inputCol());
    String format = stage.getOrDefault(stage.format());
    DataType type = Schemas.typeOf(schema, column, "inputCol");
    if (type instanceof StructType && task.equals("pair") && format.isEmpty()) {
      return new Cells(column, Kind.ROW, format);
    }
    if (!(type instanceof StringType)) {
      throw new BadInputException(
          "the column '%s' holds %s; give strings, or for pair a struct and no format"
              .formatted(column, type.simpleString()));
    }
    if (format.isEmpty() && task.equals("classify")) {
      return new Cells(column, labelled ? Kind.ROW : Kind.TEXT, format);
    }
    boolean words = format.isEmpty() && !labelled && Set.of("tag", "parse").contains(task);
    return new Cells(column, words ? Kind.SENTENCE : Kind.FILE, format);
  }

  /** Computes each row's cell as a string. */
  Column unlabelled() {
    return kind == Kind.ROW ? json(Schemas.column(column)) : Schemas.column(column);
  }

  /** The same, with the label, unless the cell holds its own answers. */
  Column labelled(StructType schema, String label) {
    Column input = Schemas.column(column);
    if (kind != Kind.ROW) {
      return input;
    }
    Schemas.typeOf(schema, label, "labelCol");
    List<Column> fields = new ArrayList<>();
    if (schema.apply(column).dataType() instanceof StructType texts) {
      for (String name : texts.fieldNames()) {
        fields.add(input.getField(name).as(name));
      }
    } else {
      fields.add(input.as("text"));
    }
    fields.add(Schemas.column(label).cast("string").as("label"));
    return when(input.isNotNull(), json(struct(fields.toArray(Column[]::new))));
  }

  private static Column json(Column struct) {
    return to_json(struct, Map.of("ignoreNullFields", "false"));
  }

  /** Whether each cell is one line and one input, so that many can be read as one source. */
  boolean joinable() {
    return kind == Kind.TEXT || kind == Kind.ROW;
  }

  /** Spares the reader's work, and its notices, for each cell. Faults are not traced to a cell. */
  Source joined(List<String> cells) {
    return source(column, cells.stream().map(this::contents).collect(Collectors.joining()));
  }

  /** A row has no number that a user could look up, so messages call a cell by its start. */
  Source alone(String cell) {
    String start =
        cell.codePoints()
            .limit(EXCERPT)
            .map(c -> Character.isISOControl(c) ? ' ' : c)
            .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
            .toString();
    String more = start.length() < cell.length() ? "..." : "";
    return source(column + " '" + start + more + "'", contents(cell));
  }

  BadInputException nullFault() {
    return BadInputException.in(column, "the cell is null", "fill it, or filter such rows out");
  }

  private String contents(String cell) {
    String text = kind == Kind.TEXT ? cell.replace('\n', ' ').replace('\r', ' ') : cell;
    return text.endsWith("\n") ? text : text + "\n";
  }

  private Source source(String name, String text) {
    Source source = Source.ofText(name, text).withEncoding(UTF_8);
    return switch (kind) {
      case TEXT -> source.withFormat("lines");
      case ROW -> source.withFormat("jsonl");
      case SENTENCE -> isWords(text) ? source.withFormat("text") : source;
      case FILE -> format.isEmpty() ? source : source.withFormat(format);
    };
  }

  private static boolean isWords(String text) {
    return text.indexOf('\t') < 0 && text.indexOf('\n') == text.length() - 1;
  }
}
