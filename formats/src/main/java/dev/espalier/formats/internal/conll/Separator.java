package dev.espalier.formats.internal.conll;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.espalier.formats.internal.text.Unicode;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** What stands between the cells of a word's line. */
enum Separator {
  /** Any run of tabs or else of spaces, as in CoNLL. Nothing is quoted, and no cell is empty. */
  SPACE(' '),
  TAB('\t'),
  COMMA(','),
  SEMICOLON(';'),
  BAR('|');

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  char mark() {
    return mark;
  }

  List<String> cells(String line) {
    if (this == SPACE) {
      return ConllCells.of(line);
    }
    List<String> literal = Arrays.asList(line.split(Pattern.quote(String.valueOf(mark)), -1));
    return (isQuoted(line, literal) ? unquoted(line, literal) : literal)
        .stream().map(Unicode::trim).toList();
  }

  /** A quotation mark is also a word, which not every writer escapes. */
  private boolean isQuoted(String line, List<String> literal) {
    long quotes = line.chars().filter(c -> c == '"').count();
    boolean bare = literal.contains("\"") && (this == TAB || !line.contains("\"" + mark + "\""));
    return quotes > 0 && quotes % 2 == 0 && !bare;
  }

  private List<String> unquoted(String line, List<String> literal) {
    try {
      return CsvReader.builder()
          .fieldSeparator(mark)
          .trimWhitespacesAroundQuotes(this != TAB)
          .ofSingleCsvRecord(line)
          .getFields();
    } catch (CsvParseException notQuoting) {
      return literal;
    }
  }
}
