package dev.espalier.formats.series;

/**
 * One row of a series.
 *
 * @param line where it starts in its file
 * @param time as the file spells it, or "" if there is no time column
 * @param moment what orders the rows: seconds since 1970, or the time column's own number, or
 *     without such a column the line
 * @param id of its sequence, or ""
 * @param values the features, in the data's units, which nobody may change. One is NaN only if it
 *     is missing both here and in every earlier row.
 * @param target NaN if it is missing, or if there is no such column
 * @param label as the file spells it, or "" if it is missing or there is no such column
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and shared by many windows.
public record Reading(
    long line,
    String time,
    double moment,
    String id,
    double[] values,
    double target,
    String label) {}
