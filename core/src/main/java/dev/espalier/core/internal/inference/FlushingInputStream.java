package dev.espalier.core.internal.inference;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** The same bytes, with an action before each read that may have to wait. */
final class FlushingInputStream extends FilterInputStream {
  private final Runnable action;

  FlushingInputStream(InputStream in, Runnable action) {
    super(in);
    this.action = action;
  }

  @Override
  public int read() throws IOException {
    actIfIdle();
    return in.read();
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    actIfIdle();
    return in.read(bytes, offset, length);
  }

  @Override
  public int available() {
    try {
      return in.available();
    } catch (IOException namedPipesCannotTell) {
      return 0;
    }
  }

  private void actIfIdle() {
    if (available() == 0) {
      action.run();
    }
  }
}
