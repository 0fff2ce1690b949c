package dev.espalier.core.internal.io;

import com.google.common.collect.Sets;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.Set;

/** The element types that can be read, under their names in a safetensors header. */
enum ElementType {
  F64(8),
  F32(4),
  F16(2),
  BF16(2),
  I64(8),
  I32(4),
  /** Only in Espalier's own files, which say what it is to be multiplied by. */
  I8(1);

  static final Set<ElementType> UNSCALED = Sets.immutableEnumSet(EnumSet.range(F64, I32));
  static final Set<ElementType> ALL = Sets.immutableEnumSet(EnumSet.allOf(ElementType.class));

  private final int bytes;

  ElementType(int bytes) {
    this.bytes = bytes;
  }

  int bytes() {
    return bytes;
  }

  double next(ByteBuffer data) {
    return switch (this) {
      case F64 -> data.getDouble();
      case F32 -> data.getFloat();
      case F16 -> half(data.getShort());
      case BF16 -> Float.intBitsToFloat(data.getShort() << 16);
      case I64 -> (double) data.getLong();
      case I32 -> data.getInt();
      case I8 -> data.get();
    };
  }

  // Float.float16ToFloat needs Java 20.
  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1F;
    int fraction = bits & 0x3FF;
    double magnitude =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb((double) (fraction | 0x400), exponent - 25);
        };
    return bits < 0 ? -magnitude : magnitude;
  }
}
