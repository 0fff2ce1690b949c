package dev.espalier.formats.series;

import dev.espalier.api.Option;

/** How a table is read as many series. A column is given by its name, or by its number from 1. */
public record PanelOptions(
    @Option(
            value = "",
            help = "The columns to forecast, with commas between, or all; inferred if empty.")
        String target,
    @Option(value = "", help = "The columns whose future is given, with commas between.")
        String known,
    @Option(value = "", help = "The column of times, or none; inferred if empty.")
        String timeColumn,
    @Option(value = "", help = "The columns that tell series apart, or none; inferred if empty.")
        String idColumn,
    @Option(value = "auto", help = "How to read a date such as 01/02/2024.")
        SeriesOptions.Dates dates,
    @Option(value = "auto", help = "The decimal mark.") SeriesOptions.Decimal decimal) {}
