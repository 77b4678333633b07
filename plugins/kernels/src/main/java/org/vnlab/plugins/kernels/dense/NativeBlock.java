package org.vnlab.plugins.kernels.dense;

import java.util.Objects;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * Numbers of either precision outside the heap. It calls malloc itself, because JavaCPP's allocator
 * measures the whole process at each call and leaves freeing to the garbage collector.
 */
final class NativeBlock implements AutoCloseable {
  /** A cache line. Equal alignment in every run also means equal rounding. */
  private static final int ALIGNMENT = 64;

  private @Nullable Pointer memory;
  private long capacity;
  private long start;
  private boolean single;

  /** Makes room for {@code count} numbers, whose values are undefined. */
  void reserve(long count, Precision precision) {
    single = precision == Precision.SINGLE;
    long bytes = count * (single ? Float.BYTES : Double.BYTES);
    if (bytes <= capacity) {
      return;
    }
    close();
    Pointer allocated = Pointer.malloc(bytes + ALIGNMENT);
    if (allocated == null || allocated.isNull()) {
      throw new OutOfMemoryError("cannot allocate " + (bytes >> 20) + " MB of native memory");
    }
    memory = allocated;
    capacity = bytes;
    start = (allocated.address() + ALIGNMENT - 1) & -ALIGNMENT;
  }

  DoublePointer doubles(long offset) {
    return new Doubles(address(offset * Double.BYTES));
  }

  FloatPointer floats(long offset) {
    return new Floats(address(offset * Float.BYTES));
  }

  private long address(long byteOffset) {
    return start + Objects.checkIndex(byteOffset, capacity);
  }

  /** Copies the first {@code count} values to {@code offset}. */
  void write(long offset, double[] values, int count) {
    write(offset, values, count, new float[single ? count : 0]);
  }

  /** Does the same with a buffer for rounding, for callers that write often. */
  void write(long offset, double[] values, int count, float[] buffer) {
    if (single) {
      for (int k = 0; k < count; k++) {
        buffer[k] = (float) values[k];
      }
      floats(offset).put(buffer, 0, count);
    } else {
      doubles(offset).put(values, 0, count);
    }
  }

  /** Copies numbers from {@code offset} on into a part of {@code values}. */
  void read(long offset, double[] values, Span part) {
    if (single) {
      float[] buffer = new float[part.length()];
      floats(offset).get(buffer);
      for (int k = 0; k < buffer.length; k++) {
        values[part.start() + k] = buffer[k];
      }
    } else {
      doubles(offset).get(values, part.start(), part.length());
    }
  }

  @Override
  public void close() {
    if (memory != null) {
      Pointer.free(memory);
      memory = null;
      capacity = 0;
    }
  }

  private static final class Doubles extends DoublePointer {
    Doubles(long at) {
      address = at;
    }
  }

  private static final class Floats extends FloatPointer {
    Floats(long at) {
      address = at;
    }
  }
}
