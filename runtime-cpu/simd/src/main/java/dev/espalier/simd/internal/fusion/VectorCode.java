package dev.espalier.simd.internal.fusion;

import static dev.espalier.simd.internal.loops.VectorExponentials.LN2;
import static dev.espalier.simd.internal.loops.VectorExponentials.LN2_REST;
import static dev.espalier.simd.internal.loops.VectorExponentials.LOG2_E;
import static dev.espalier.simd.internal.loops.VectorExponentials.MANTISSA_BITS;
import static dev.espalier.simd.internal.loops.VectorExponentials.ROUNDER;

import dev.espalier.api.Elementwise;
import dev.espalier.simd.internal.loops.VectorLoops;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.Vector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes each element-wise operation as calls to the Vector API. They repeat the steps of {@link
 * VectorLoops} and {@code VectorExponentials} exactly, so that fusing a loop changes no bit.
 */
final class VectorCode {
  private final MethodVisitor code;
  private final Map<Float, Value> constants = new HashMap<>();
  private int nextVariable;

  VectorCode(MethodVisitor code, int firstVariable) {
    this.code = code;
    this.nextVariable = firstVariable;
  }

  /** A function of one argument ignores y. */
  Value apply(Elementwise function, Value x, Value y) {
    return switch (function) {
      case NEGATE -> x.then("neg");
      case ABS -> x.then("abs");
      case SQRT -> x.then("sqrt");
      case SIGN -> x.blend(1, of(0), x).blend(-1, x, of(0));
      case EXP -> exp(x);
      case SIGMOID -> logistic(x, 0);
      case TANH -> logistic(x.then("mul", of(2)), -1);
      case ADD -> x.then("add", y);
      case SUBTRACT -> x.then("sub", y);
      case MULTIPLY -> x.then("mul", y);
      case DIVIDE -> x.then("div", y);
      case MAX -> x.then("max", y);
      case GREATER -> of(0).blend(1, y, x);
      case SIGMOID_SLOPE -> x.then("mul", y).then("mul", of(1).then("sub", y));
      case TANH_SLOPE -> x.then("mul", of(1).then("sub", y.then("mul", y)));
      case SOFTPLUS -> softplus(x);
      case KEEP -> x.blend(0, y, "eq", of(0));
      case LOG, SINE, COSINE -> throw new IllegalArgumentException(function + " is never fused");
    };
  }

  private Value softplus(Value x) {
    Value e = exp(x.then("abs").then("neg"));
    Value s = e.then("div", e.then("add", of(2)));
    Value square = s.then("mul", s);
    Value p = of(2f / 13);
    for (int power = 11; power > 0; power -= 2) {
      p = p.then("fma", square, of(2f / power));
    }
    return p.then("fma", s, x.blend(0, x, of(0)));
  }

  private Value logistic(Value scaled, float shift) {
    Value x = scaled.blend(-80, scaled, of(-80)).blend(80, of(80), scaled);
    Value rounded = x.then("fma", of(LOG2_E), of(ROUNDER));
    Value p = series(rounded.then("sub", of(ROUNDER)).then("fma", of(-LN2), x));
    Value power = rounded.asExponent();
    Value numerator = p.then("fma", power, shift == 0 ? power : power.then("add", of(shift)));
    return numerator.then("div", p.then("fma", power, power.then("add", of(1))));
  }

  private Value exp(Value raw) {
    Value x = raw.blend(-88, raw, of(-87)).blend(89, of(89), raw);
    Value rounded = x.then("fma", of(LOG2_E), of(ROUNDER));
    Value whole = rounded.then("sub", of(ROUNDER));
    Value r = whole.then("fma", of(-LN2_REST), whole.then("fma", of(-LN2), x));
    return series(r).then("add", of(1)).then("mul", rounded.asExponent());
  }

  private Value series(Value r) {
    Value p = r.then("fma", of(1f / 720), of(1f / 120));
    p = p.then("fma", r, of(1f / 24));
    p = p.then("fma", r, of(1f / 6));
    p = p.then("fma", r, of(1f / 2));
    return p.then("fma", r.then("mul", r), r);
  }

  private Value of(float constant) {
    return constants.computeIfAbsent(constant, key -> broadcast(() -> code.visitLdcInsn(key)));
  }

  /** The argument writes code that pushes an array and an index. */
  Value load(Runnable address) {
    field(VectorLoops.class, "FLOATS", VectorSpecies.class);
    address.run();
    call(
        Opcodes.INVOKESTATIC,
        FloatVector.class,
        FloatVector.class,
        "fromArray",
        VectorSpecies.class,
        float[].class,
        int.class);
    return new Value();
  }

  /** The argument writes code that pushes a float. */
  Value broadcast(Runnable number) {
    field(VectorLoops.class, "FLOATS", VectorSpecies.class);
    number.run();
    call(
        Opcodes.INVOKESTATIC,
        FloatVector.class,
        FloatVector.class,
        "broadcast",
        VectorSpecies.class,
        float.class);
    return new Value();
  }

  private void field(Class<?> owner, String name, Class<?> type) {
    code.visitFieldInsn(
        Opcodes.GETSTATIC, Type.getInternalName(owner), name, Type.getDescriptor(type));
  }

  /**
   * Tells the JIT the exact class of the vector on the stack, which is in that field of {@link
   * VectorLoops}. Without it, some runs of JDK 17 leave the whole loop boxed.
   */
  private void cast(String exact, Class<?> declared) {
    field(VectorLoops.class, exact, Class.class);
    code.visitInsn(Opcodes.SWAP);
    call(Opcodes.INVOKEVIRTUAL, Class.class, Object.class, "cast", Object.class);
    code.visitTypeInsn(Opcodes.CHECKCAST, Type.getInternalName(declared));
  }

  private void onFloats(Class<?> result, String name, Class<?>... parameters) {
    call(Opcodes.INVOKEVIRTUAL, FloatVector.class, result, name, parameters);
  }

  private void call(
      int opcode, Class<?> owner, Class<?> result, String name, Class<?>... parameters) {
    Type[] types = Arrays.stream(parameters).map(Type::getType).toArray(Type[]::new);
    code.visitMethodInsn(
        opcode,
        Type.getInternalName(owner),
        name,
        Type.getMethodDescriptor(Type.getType(result), types),
        false);
  }

  /** A vector in a local variable. */
  final class Value {
    private final int variable = nextVariable++;

    /** Takes the vector from the top of the stack. */
    private Value() {
      cast("VECTOR", FloatVector.class);
      code.visitVarInsn(Opcodes.ASTORE, variable);
    }

    void store(Runnable address) {
      push();
      address.run();
      onFloats(void.class, "intoArray", float[].class, int.class);
    }

    /** Calls the method of this name that takes vectors and returns one. */
    private Value then(String method, Value... arguments) {
      push();
      Arrays.stream(arguments).forEach(Value::push);
      onFloats(
          FloatVector.class,
          method,
          Collections.nCopies(arguments.length, Vector.class).toArray(Class<?>[]::new));
      return new Value();
    }

    /** This vector, with the constant in the lanes where {@code less < greater}. */
    private Value blend(float constant, Value less, Value greater) {
      return blend(constant, less, "lt", greater);
    }

    /** This vector, with the constant in the lanes where the comparison of this name holds. */
    private Value blend(float constant, Value left, String comparison, Value right) {
      Value replacement = of(constant);
      push();
      replacement.push();
      left.push();
      right.push();
      onFloats(VectorMask.class, comparison, Vector.class);
      onFloats(FloatVector.class, "blend", Vector.class, VectorMask.class);
      return new Value();
    }

    /** Shifts the low bits into the exponent field. */
    private Value asExponent() {
      push();
      onFloats(IntVector.class, "reinterpretAsInts");
      cast("INT_VECTOR", IntVector.class);
      field(VectorOperators.class, "LSHL", VectorOperators.Binary.class);
      code.visitLdcInsn(MANTISSA_BITS);
      call(
          Opcodes.INVOKEVIRTUAL,
          IntVector.class,
          IntVector.class,
          "lanewise",
          VectorOperators.Binary.class,
          int.class);
      cast("INT_VECTOR", IntVector.class);
      call(Opcodes.INVOKEVIRTUAL, IntVector.class, FloatVector.class, "reinterpretAsFloats");
      return new Value();
    }

    private void push() {
      code.visitVarInsn(Opcodes.ALOAD, variable);
    }
  }
}
