package dev.espalier.formats.series;

import dev.espalier.api.Option;

/** How a table is read as a series. A column is given by its name, or by its number from 1. */
public record SeriesOptions(
    @Option(value = "", help = "The input columns, with commas between; all numeric ones if empty.")
        String features,
    @Option(value = "", help = "The column that orders the rows, or none; inferred if empty.")
        String timeColumn,
    @Option(
            value = "",
            help = "The column that groups rows into sequences, or none; inferred if empty.")
        String idColumn,
    @Option(value = "", help = "A column that is never an input, or none; 'label' if empty.")
        String labelColumn,
    @Option(value = "16", min = 1, max = 100_000, help = "Rows in a window, if there are no ids.")
        int window,
    @Option(value = "auto", help = "Whether to keep the file's order, or read it all and sort it.")
        Order order,
    @Option(value = "auto", help = "How to read a date such as 01/02/2024.") Dates dates,
    @Option(value = "auto", help = "The decimal mark.") Decimal decimal,
    @Option(value = "fill", help = "Whether a missing input repeats the one before, or is refused.")
        Missing missing) {

  /** How rows come to be in order. */
  public enum Order {
    /** Sorts a file whose first rows are out of order, and streams any other. */
    AUTO,
    FILE,
    SORT
  }

  /** The order of day and month, where both are numbers and the year comes last. */
  public enum Dates {
    AUTO,
    DAY_FIRST,
    MONTH_FIRST
  }

  /** What parts a number's whole from its fraction. */
  public enum Decimal {
    AUTO,
    POINT,
    COMMA
  }

  /** What becomes of a missing input. */
  public enum Missing {
    FILL,
    REFUSE
  }
}
