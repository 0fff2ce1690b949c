package dev.espalier.formats.internal.io;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Finds where lines end. That is at LF, and at a lone CR only in a file whose first lines end so;
 * in any other, a CR stays in its line. It judges by what has arrived, and never waits to decide.
 */
final class LineCutter {
  private static final int CHUNK = 8192;
  private static final int LOOKAHEAD = 1 << 20;

  /**
   * Lines that end in CR may still have a few LFs: in a spreadsheet's cells, or at the very end.
   */
  private static final int RETURNS_PER_FEED = 8;

  private enum Ending {
    UNKNOWN,
    LINE_FEED,
    CARRIAGE_RETURN
  }

  private final Reader reader;
  private final BooleanSupplier moreHasArrived;
  private char[] buffer = new char[CHUNK];
  private int position;
  private int end;
  private boolean exhausted;
  private boolean afterReturn;
  private Ending ending;

  /** A text that is known to be one line is not cut at any CR. */
  LineCutter(Reader reader, BooleanSupplier moreHasArrived, boolean oneLine) {
    this.reader = reader;
    this.moreHasArrived = moreHasArrived;
    ending = oneLine ? Ending.LINE_FEED : Ending.UNKNOWN;
  }

  /**
   * Appends the rest of a line, and tells whether it met the line's break. It stops short at the
   * end of the input, and once the text is longer than {@code most}.
   */
  boolean appendLine(StringBuilder text, long most) throws IOException {
    while (text.length() <= most && (position < end || fill())) {
      if (afterReturn && buffer[position] == '\n') {
        position++;
        ending = ending == Ending.UNKNOWN ? Ending.LINE_FEED : ending;
      }
      afterReturn = false;
      int start = position;
      char other = ending == Ending.LINE_FEED ? '\n' : '\r';
      while (position < end && buffer[position] != '\n' && buffer[position] != other) {
        position++;
      }
      text.append(buffer, start, position - start);
      if (position < end && text.length() <= most && takeBreak()) {
        return true;
      }
    }
    return false;
  }

  /** The character that ended the last line. */
  char lastBreak() {
    return afterReturn ? '\r' : '\n';
  }

  /** Whether more text is at hand. */
  boolean hasArrived() {
    boolean halfABreak = afterReturn && position < end && buffer[position] == '\n';
    return position + (halfABreak ? 1 : 0) < end || moreHasArrived.getAsBoolean();
  }

  /** Passes over the LF or CR that is next, unless it turns out to end no line. */
  private boolean takeBreak() throws IOException {
    if (ending == Ending.UNKNOWN) {
      ending = buffer[position] == '\n' ? Ending.LINE_FEED : judge();
    }
    boolean carriageReturn = buffer[position] == '\r';
    if (carriageReturn && ending == Ending.LINE_FEED) {
      return false;
    }
    afterReturn = carriageReturn;
    position++;
    return true;
  }

  /** Decides at a CR, by what follows it. If nothing does yet, it ends this line at least. */
  private Ending judge() throws IOException {
    boolean more = true;
    while (more && end - position < LOOKAHEAD && !isFullBreak(position)) {
      more = moreHasArrived.getAsBoolean() && fill();
    }
    if (end - position == 1) {
      return Ending.UNKNOWN;
    }
    long feeds = 0;
    long returns = 0;
    for (int i = position; i < end; i++) {
      feeds += buffer[i] == '\n' ? 1 : 0;
      returns += buffer[i] == '\r' && !isFullBreak(i) ? 1 : 0;
    }
    long needed = buffer[end - 1] == '\r' ? feeds : RETURNS_PER_FEED * feeds;
    return returns > needed ? Ending.CARRIAGE_RETURN : Ending.LINE_FEED;
  }

  private boolean isFullBreak(int index) {
    return index + 1 < end && buffer[index + 1] == '\n';
  }

  /** Reads more, after whatever is still unread. */
  private boolean fill() throws IOException {
    if (position == end) {
      position = 0;
      end = 0;
    } else if (buffer.length - end < CHUNK) {
      buffer = Arrays.copyOf(buffer, 2 * buffer.length);
    }
    int read = exhausted ? -1 : reader.read(buffer, end, CHUNK);
    exhausted = read < 0;
    end += Math.max(read, 0);
    return !exhausted;
  }
}
