package dev.espalier.formats;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.formats.internal.io.Bound;
import dev.espalier.formats.internal.io.ByteInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An IDX file of unsigned bytes, as MNIST has: items of one shape. Memory is taken as bytes arrive,
 * never on the word of the header. Not for several threads.
 */
public final class Idx implements AutoCloseable {
  private static final int UNSIGNED_BYTES = 0x08;
  private static final int LAST_TYPE = 0x0e;
  private static final String FETCH_AGAIN = "copy or download it again";

  private final String name;
  private final ByteInput bytes;
  private final int count;
  private final List<Integer> shape = new ArrayList<>();
  private int itemSize = 1;
  private int taken;

  private Idx(String name, ByteInput bytes) throws IOException {
    this.name = name;
    this.bytes = bytes;
    if (!isIdx(bytes)) {
      throw error("it does not start as an IDX file does", "name an IDX file, plain or gzip");
    }
    DataInputStream header = new DataInputStream(bytes);
    int magic = header.readInt();
    if (magic >> Byte.SIZE != UNSIGNED_BYTES) {
      throw error("its values are not unsigned bytes", "convert them to IDX's type 0x08");
    }
    int dimensions = magic & 0xff;
    count = dimensions > 0 ? header.readInt() : -1;
    for (int i = 1; i < dimensions; i++) {
      shape.add(header.readInt());
    }
    if (count < 0 || shape.stream().anyMatch(size -> size < 1)) {
      throw error("its header gives impossible sizes", FETCH_AGAIN);
    }
    for (int size : shape) {
      if ((long) itemSize * size > Math.min(Bound.TOKENS.value(), Integer.MAX_VALUE)) {
        throw error(
                "its items of " + shape + " values make " + Bound.TOKENS.cause(),
                Bound.TOKENS.remedy())
            .as(BadInputException.Kind.LIMIT);
      }
      itemSize *= size;
    }
  }

  /** Opens a source that must be IDX. */
  public static Idx open(Source source) {
    return ByteInput.open(source, bytes -> new Idx(source.name(), bytes));
  }

  /** As {@link Lines#read}, for a source whose first bytes tell whether it is IDX or text. */
  public static <T> Stream<T> read(
      Source source, Function<Idx, Stream<T>> items, Function<Lines, Stream<T>> text) {
    if (!source.files().isEmpty()) {
      return source.files().stream().flatMap(file -> read(file, items, text));
    }
    return ByteInput.open(
        source,
        bytes -> {
          if (isIdx(bytes)) {
            Idx idx = new Idx(source.name(), bytes);
            return items.apply(idx).onClose(idx::close);
          }
          Lines lines = new Lines(source, bytes);
          return text.apply(lines).onClose(lines::close);
        });
  }

  private static boolean isIdx(ByteInput bytes) throws IOException {
    if (!bytes.startsWith(0, 0)) {
      return false;
    }
    byte[] start = bytes.peek(3);
    return start.length == 3 && start[2] >= UNSIGNED_BYTES && start[2] <= LAST_TYPE;
  }

  public String name() {
    return name;
  }

  /** How many items the header promises. */
  public int count() {
    return count;
  }

  /** The sizes of one item; none if it is a single value. */
  public List<Integer> shape() {
    return List.copyOf(shape);
  }

  /** Returns an item's values row by row, or null after the last. */
  public byte @Nullable [] next() {
    try {
      if (taken == count) {
        if (bytes.read() >= 0) {
          throw error("there is more after the " + count + " items of its header", FETCH_AGAIN);
        }
        return null;
      }
      byte[] item = bytes.readNBytes(itemSize);
      if (item.length < itemSize) {
        throw error(
            "the file is cut short after " + taken + " of its " + count + " items", FETCH_AGAIN);
      }
      taken++;
      return item;
    } catch (IOException e) {
      throw ByteInput.failure(name, e);
    }
  }

  private BadInputException error(String cause, String remedy) {
    return BadInputException.in(name, cause, remedy);
  }

  @Override
  public void close() {
    try {
      bytes.close();
    } catch (IOException e) {
      throw ByteInput.failure(name, e);
    }
  }
}
